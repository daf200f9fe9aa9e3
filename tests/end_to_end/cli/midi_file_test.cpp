#include <random>

#include <fmt/format.h>
#include "base/text.h"
#include "fixtures/midi_file.h"
#include "math/decimal.h"
#include "music/parameters.h"
#include "support/catch.h"
#include "support/tunes.h"

namespace descant::test {
namespace {

using namespace music;

using namespace std::string_literals;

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
