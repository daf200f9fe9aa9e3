#include <set>

#include "base/text.h"
#include "fixtures/variation.h"
#include "midi/midi_text.h"
#include "scene/animation/tunes.h"
#include "support/catch.h"
#include "support/tunes.h"

namespace descant::test {
namespace {

using namespace music;

}  // namespace

TEST_CASE("variation: lengths of 1 and 4 cross to 1, 2, 3 and 4 with chances 1/8, 3/8, 3/8 and 1/8") {
    const int unit = GENERATE(1, 2);
    const TempFolder folder;
    writeFile(folder / "in.mid", songOf({{60, unit}, {64, 4 * unit}, {0, 16 - 5 * unit}}, 2000).file().bytes());
    REQUIRE(runDescant({"vary", folder / "in.mid", "-o", folder / "out.mid", "--mode", "rhythm", "--raw"}).status == 0);
    const Song varied = Song::of(openMidi(folder / "out.mid"));
    std::map<Tick, double> counts;
    for (const SongNote& note : varied.parts.at(0).notes) ++counts[(note.end - note.start) / unit];
    REQUIRE(counts.size() == 4);
    double chiSquare = 0;
    for (const auto& [length, expected] : {std::pair{24, 500.0}, {48, 1500.0}, {72, 1500.0}, {96, 500.0}})
        chiSquare += std::pow(counts[length] - expected, 2) / expected;
    CHECK(chiSquare < 11.34);  // Three degrees of freedom, at 1%.
}

TEST_CASE("variation: a seed repeats exactly, and the best ranked is the one written") {
    const TempFolder folder;
    const auto bytesWith = [&](const Strings& options) {
        Strings command{"vary", "greensleeves", "-o", folder / "a.mid", "--counter", "--accompaniment"};
        command.insert(command.end(), options.begin(), options.end());
        const Outcome outcome = runDescant(command);
        REQUIRE(outcome.status == 0);
        return std::pair(readFile(folder / "a.mid"), outcome.out);
    };
    CHECK(bytesWith({"--seed", "7"}) == bytesWith({"--seed", "7"}));
    CHECK(bytesWith({"--seed", "7"}) != bytesWith({"--seed", "8"}));
    const auto [best, table] = bytesWith({"--rank", "12"});
    const std::vector<std::string_view> rows = split(trim(table), '\n');
    REQUIRE(rows.size() == 13);
    CHECK(split(rows[1], '\t')[1] >= split(rows[12], '\t')[1]);
    CHECK(bytesWith({"--seed", std::string(split(rows[1], '\t')[0])}).first == best);
    CHECK(Process({"midicsv", folder / "a.mid"}).wait().status == 0);
    CHECK(notesArePaired(messagesOf(MidiFile::read(best))));
}

TEST_CASE("variation: bad input is refused, and the output is left alone") {
    const TempFolder folder;
    writeFile(folder / "out.mid", "precious");
    writeFile(folder / "cut.mid", openTune("greensleeves").bytes().substr(0, 16));
    writeFile(folder / "silent.mid", Song().file().bytes());
    for (const auto& [tune, option, cause] :
         {std::array<std::string, 3>{folder / "cut.mid", "--seed=1", "cut.mid: it has no tracks"},
          {folder / "silent.mid", "--seed=1", "no notes"},
          {"greensleves", "--seed=1", "greensleeves"},
          {"greensleeves", "--ratio=1", "--ratio"},
          {"greensleeves", "--mode=pich", "\"pitch\""},
          {"greensleeves", "--seed=-1", "--seed"}}) {
        const Outcome outcome = runDescant({"vary", tune, "-o", folder / "out.mid", option});
        CHECK(outcome.status == 2);
        CHECK_THAT(outcome.err, Contains(cause));
    }
    CHECK(readFile(folder / "out.mid") == "precious");
}

}  // namespace descant::test
