#include <random>

#include "base/decimal.h"
#include "base/error.h"
#include "base/text.h"
#include "scene/music_keys.h"
#include "support/catch.h"
#include "support/seeded.h"
#include "support/tunes.h"

namespace descant::test {
namespace {

using namespace music;
using namespace std::string_literals;

std::string fileOf(char format, const std::string& division, const Words& tracks) {
    std::string bytes = "MThd\0\0\0\6\0"s + format + '\0' + static_cast<char>(tracks.size()) + division;
    for (const std::string& track : tracks) bytes += "MTrk\0\0\0"s + static_cast<char>(track.size()) + track;
    return bytes;
}

Timeline timelineOf(const std::string& bytes) {
    return Timeline::of(MidiFile::read(bytes));
}

}  // namespace

TEST_CASE("midi file: midicsv reads every style, as format 1 with named tracks and the same notes") {
    const Scratch folder;
    writeFile(folder / "t.scl", "19 equal\n3\n189.47\n694.74\n2/1\n");
    for (const std::string& style : keys::musicStyle.choices) {
        Words arguments =
            withSettings({"music", "julia", "-o", folder / "new/A.MID", "--bars", "5"}, {"music.style=" + style});
        if (style == "jazz") arguments.insert(arguments.end(), {"--tuning", folder / "t.scl"});
        REQUIRE(runDescant(arguments).status == 0);
        const Outcome csv = Process({"midicsv", folder / "new/A.MID"}).wait();
        CHECK(csv.status == 0);
        CHECK(csv.err.empty());
        CHECK_THAT(csv.out, Contains("Header, 1, ") && Contains("2, 0, Title_t, \"lead\"") &&
                                Contains("Title_t, \"bass\"") && Contains("Tempo, ") && !Contains("Unknown"));
        CHECK((csv.out.find("Pitch_bend_c") != std::string::npos) == (style == "jazz"));

        const std::string bytes = readFile(folder / "new/A.MID");
        const MidiFile file = MidiFile::read(bytes);
        CHECK(file.bytes() == bytes);
        CHECK(notesArePaired(messagesOf(file)));
        const auto isNote = [](std::string_view line) { return line.find("Note_on_c") != std::string_view::npos; };
        CHECK(std::ranges::count_if(split(csv.out, '\n'), isNote) ==
              std::ranges::count_if(messagesOf(file), &MidiMessage::startsNote));
        const Settings settings = Settings::of(sceneWith({"music.style=" + style}));
        CHECK(Timeline::of(file).seconds == Approx(5 * settings.beatsPerBar * 60 / settings.tempo));
    }
}

TEST_CASE("midi file: running status, tempo changes, time code, format 2 and wrappers are read") {
    // A beat, a meta event and a system-exclusive one, then a note-off and a note in running status.
    const std::string notes = "\0\x90\x3C\x40\x60\xFF\x7A\1x\0\xF0\2\1\xF7\0\x3C\0\0\x3E\x40\x60\x80\x3E\0"s;
    const std::string slower = "\x60\xFF\x51\3\x0F\x42\x40"s;
    const Timeline plain = timelineOf(fileOf(0, "\0\x60"s, {notes}));
    REQUIRE(plain.messages.size() == 4);
    CHECK(plain.messages[1].message.endsNote());
    CHECK(plain.messages[2].seconds == Approx(0.5));
    CHECK(plain.seconds == Approx(1));
    CHECK(timelineOf(fileOf(1, "\0\x60"s, {slower, "", notes})).seconds == Approx(1.5));
    CHECK(timelineOf(fileOf(2, "\0\x60"s, {notes, notes})).seconds == Approx(2));
    CHECK(timelineOf(fileOf(1, "\xE7\x28"s, {slower, notes})).seconds == Approx(0.192));
    std::string odd = fileOf(0, "\0\x60"s, {notes});
    odd.insert(14, "Junk\0\0\0\2hi"s);
    CHECK(
        timelineOf("RIFF\0\0\0\0RMIDnote\1\0\0\0x\0data"s + static_cast<char>(odd.size()) + "\0\0\0"s + odd).seconds ==
        Approx(1));
}

TEST_CASE("midi file: a damaged one is refused with its place, and nothing else") {
    CHECK_THROWS_WITH(MidiFile::read("hello"), Contains("not a MIDI file"));
    CHECK_THROWS_WITH(MidiFile::read(fileOf(0, "\0\0"s, {""})), Contains("0 ticks"));
    CHECK_THROWS_WITH(MidiFile::read(fileOf(1, "\0\x60"s, {"", "\0\x3C\x40"s})), Contains("track 2 of 2: byte 1"));
    const std::string good = Take::of(materialOf(sceneWith({period3})), 1).file().bytes();
    std::mt19937 random = seededRandom(2);
    int refused = 0;
    for (int round = 0; round < 3000; ++round) {
        std::string bytes = good.substr(0, round % 5 == 0 ? 1 + random() % good.size() : good.size());
        for (int flips = 0; flips < 3; ++flips) bytes[random() % bytes.size()] = static_cast<char>(random());
        try {
            const double seconds = timelineOf(bytes).seconds;
            REQUIRE(std::isfinite(seconds));
        } catch (const InputError&) {
            ++refused;
        }
    }
    CHECK(refused > 1000);
}

TEST_CASE("midi file: public samples have the notes and lengths that other readers find") {
    const Path folder = DESCANT_ROOT "/../shared/samples/midi";
    if (!exists(folder)) {
        WARN("SKIPPED: the public samples are not here");
        return;
    }
    const std::string table = readFile(folder / "expected.tsv");
    for (const std::string_view row : split(trim(std::string_view(table).substr(table.find('\n'))), '\n')) {
        const auto fields = split(row, '\t');
        const std::string json = runDescant({"measure", folder / fields[0]}).out;
        CAPTURE(row, json);
        REQUIRE(json.starts_with(fmt::format("{{\"notes\": {}, \"seconds\": ", fields[1])));
        CHECK(parseReal(split(split(json, ':').back(), '}').front()) == Approx(parseReal(fields[2])).margin(0.001));
    }
}

}  // namespace descant::test
