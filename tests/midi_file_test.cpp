#include <random>

#include "base/error.h"
#include "base/text.h"
#include "math/decimal.h"
#include "music/parameters.h"
#include "support/catch.h"
#include "support/seeded.h"
#include "support/tunes.h"

namespace descant::test {
namespace {

using namespace music;
using namespace std::string_literals;

std::string fileOf(char format, const std::string& division, const Strings& tracks) {
    std::string bytes = "MThd\0\0\0\6\0"s + format + '\0' + static_cast<char>(tracks.size()) + division;
    for (const std::string& track : tracks) bytes += "MTrk\0\0\0"s + static_cast<char>(track.size()) + track;
    return bytes;
}

/// A conductor track, and two that each set their volume and play the keys 60 to 67, a beat each, in 4 seconds.
std::string twoScales() {
    const std::string end = "\0\xFF\x2F\0"s;
    Strings tracks{"\0\xFF\x51\3\x07\xA1\x20"s + end};
    for (const char channel : {'\0', '\1'}) {
        const auto status = [&](int kind) { return static_cast<char>(kind + channel); };
        std::string track{0, status(0xB0), 7, 100};
        for (char key = 60; key < 68; ++key) track += {0, status(0x90), key, 64, 96, status(0x80), key, 0};
        tracks.push_back(track + end);
    }
    return fileOf(1, "\0\x60"s, tracks);
}

MidiSequence sequenceOf(const std::string& bytes) {
    return MidiSequence::of(MidiFile::read(bytes));
}

}  // namespace

TEST_CASE("midi file: midicsv reads every style, as format 1 with named tracks and the same notes") {
    const TempFolder folder;
    writeFile(folder / "t.scl", "19 equal\n3\n189.47\n694.74\n2/1\n");
    for (const std::string& style : params::musicStyle.choices) {
        Strings arguments =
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
        CHECK(MidiSequence::of(file).seconds == Approx(5 * settings.beatsPerBar * 60 / settings.tempo));
    }
}

TEST_CASE("midi file: running status, tempo changes, time code, format 2 and wrappers are read") {
    // A beat, a meta event and a system-exclusive one, then a note-off and a note in running status.
    const std::string notes = "\0\x90\x3C\x40\x60\xFF\x7A\1x\0\xF0\2\1\xF7\0\x3C\0\0\x3E\x40\x60\x80\x3E\0"s;
    const std::string slower = "\x60\xFF\x51\3\x0F\x42\x40"s;
    const MidiSequence plain = sequenceOf(fileOf(0, "\0\x60"s, {notes}));
    REQUIRE(plain.messages.size() == 4);
    CHECK(plain.messages[1].message.endsNote());
    CHECK(plain.messages[2].seconds == Approx(0.5));
    CHECK(plain.seconds == Approx(1));
    CHECK(sequenceOf(fileOf(1, "\0\x60"s, {slower, "", notes})).seconds == Approx(1.5));
    CHECK(sequenceOf(fileOf(2, "\0\x60"s, {notes, notes})).seconds == Approx(2));
    CHECK(sequenceOf(fileOf(1, "\xE7\x28"s, {slower, notes})).seconds == Approx(0.192));
    std::string odd = fileOf(0, "\0\x60"s, {notes});
    odd.insert(14, "Junk\0\0\0\2hi"s);
    CHECK(
        sequenceOf("RIFF\0\0\0\0RMIDnote\1\0\0\0x\0data"s + static_cast<char>(odd.size()) + "\0\0\0"s + odd).seconds ==
        Approx(1));
}

TEST_CASE("midi file: every note that damage has left is read, and the damage is named") {
    const std::string good = twoScales();
    const std::size_t second = good.find("MTrk", 15);
    const std::size_t third = good.rfind("MTrk");
    const auto edited = [&](std::size_t at, std::size_t removed, const std::string& added) {
        return std::string(good).replace(at, removed, added);
    };
    const auto [bytes, fault] = GENERATE_COPY(table<std::string, std::string>({
        {edited(second + 11, 1, "\xFF"), "track 2 has values over 127"},
        {edited(second + 15, 1, "\x80"), "track 2 has values over 127"},
        {edited(second + 14, 1, "\xBC"), "track 2 has values over 127"},
        {edited(11, 1, "\2"), "promises 2 tracks, and it has 3"},
        {edited(11, 1, "\4"), "promises 4 tracks, and it has 3"},
        {edited(11, 1, "\0"s), "promises 0 tracks"},
        {edited(9, 1, "\7"), "format 7"},
        {edited(7, 1, "\0"s), "header has a wrong length"},
        {edited(12, 2, "\0\0"s), "0 ticks"},
        {edited(0, 4, "Mthd"), "header has a wrong name"},
        {std::string(128, '\0') + good, "before its header"},
        {edited(third + 6, 1, "\1"), "track 3 has a wrong length"},
        {edited(third + 7, 1, "\x20"), "track 3 has a wrong length"},
        {edited(second + 7, 1, "\0"s), "track 2 has a wrong length"},
        {edited(second + 7, 1, "\x53"), "track 2 has a wrong length"},
        {edited(second + 7, 1, {static_cast<char>(good.size() - second - 8)}), "track 2 has a wrong length"},
        {edited(second + 4, 4, "\xFF\xFF\xFF\xFF"), "track 2 has a wrong length"},
        {edited(second, 4, "MTr?"), "track 2 has a wrong name"},
        {edited(third, 0, "\0\0\0"s), "stray bytes stand before track 3"},
        {good.substr(0, good.size() - 1), "track 3 is cut short"},
        {edited(third + 8, 4, "\0\xF8\0\xFE"s), "do not belong"},
        {edited(third + 8, 4, "\0\x3C\x40\0"s), "make no event"},
        {edited(third + 8, 4, "\0\xFF\1\x7F"s), "make no event"},
        {edited(third + 8, 4, "\0\xFF\x2F\0"s), "notes after its end"},
    }));
    CAPTURE(fault);
    const MidiFile file = MidiFile::read(bytes);
    CHECK_THAT(file.describeRepairs(), Contains(fault) && Contains("16 notes"));
    const MidiSequence sequence = MidiSequence::of(file);
    CHECK(sequence.seconds == Approx(4));
    REQUIRE(sequence.notes.size() == 16);
    for (const TimedNote& note : sequence.notes) CHECK(note.key == 60 + std::lround(2 * note.start));
    CHECK(MidiFile::read(file.bytes()).repairs.empty());
}

TEST_CASE("midi file: padding and other kinds of chunk are no damage, and what has no tracks is refused") {
    for (const std::string& more :
         {""s, "\x1A\x1A\x1A"s, std::string(100, '\0'), "XFKM\0\0\0\4\0\xFF\x2F\0"s, twoScales()}) {
        const MidiFile file = MidiFile::read(twoScales() + more);
        CHECK(file.repairs.empty());
        CHECK(file.bytes() == twoScales());
    }
    CHECK_THROWS_WITH(MidiFile::read("hello"), Contains("not a MIDI file"));
    CHECK_THROWS_WITH(MidiFile::read(twoScales().substr(0, 10)), Contains("cut short"));
    CHECK_THROWS_WITH(MidiFile::read(twoScales().substr(0, 18)), Contains("no tracks"));
}

TEST_CASE("midi file: a wrong byte after the header never costs another track its notes") {
    const std::string good = twoScales();
    std::mt19937 random = seededRandom(2);
    for (int round = 0; round < 3000; ++round) {
        std::string bytes = good;
        const std::size_t at = 14 + random() % (good.size() - 14);
        bytes[at] = static_cast<char>(random());
        CAPTURE(at, static_cast<int>(bytes[at]));
        const MidiSequence sequence = sequenceOf(bytes);
        REQUIRE(std::isfinite(sequence.seconds));
        REQUIRE(sequence.notes.size() >= 8);
    }
}

TEST_CASE("midi file: a wait of weeks is left out with a notice, and one of minutes is kept") {
    const TempFolder folder;
    const std::string note = "\0\x90\x3C\x40\x60\x80\x3C\0"s;
    const std::string weeks = "\xFF\xFF\xFF\x7F";
    const std::string tenMinutes = "\x87\x84\0"s;
    const auto [track, json, isDamaged] = GENERATE_COPY(table<std::string, std::string, bool>({
        {note + weeks + "\xFF\x2F\0"s, "1, \"seconds\": 0.5}", true},
        {note + weeks + note.substr(1), "2, \"seconds\": 1}", true},
        {"\0\x90\x3C\x40"s + weeks + "\x80\x3C\0"s, "1, \"seconds\": 0.5}", true},
        {"\0\xFF\x51\3\0\0\0"s + note, "1, \"seconds\": 0.5}", true},
        {"\0\x90\x3C\x40"s + tenMinutes + "\x80\x3C\0"s, "1, \"seconds\": 600}", false},
    }));
    writeFile(folder / "a.mid", fileOf(0, "\0\x60"s, {track}));
    const Outcome outcome = runDescant({"measure", folder / "a.mid"});
    CHECK_THAT(outcome.out, Contains(json));
    CHECK((outcome.err.find("left out") != std::string::npos) == isDamaged);
}

TEST_CASE("midi file: every command that reads a damaged one says so") {
    const TempFolder folder;
    const std::string path = folder / "a.mid";
    writeFile(path, twoScales().replace(11, 1, "\2"));
    for (const Strings& command : {Strings{"vary", path, "-o", folder / "b.mid"},
                                   {"music", path, "-o", folder / "c.mid"},
                                   {"show", "julia", "--midi", path},
                                   {"identify", path}}) {
        const Outcome outcome = runDescant(command);
        CHECK(outcome.status == 0);
        CHECK_THAT(outcome.err, Contains("a.mid: it is damaged, and was read with 16 notes"));
    }
    CHECK(readFile(folder / "c.mid") == twoScales());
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
