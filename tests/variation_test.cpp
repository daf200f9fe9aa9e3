#include <set>

#include "base/text.h"
#include "midi/midi_text.h"
#include "music/variation/ranking.h"
#include "scene/animation/tunes.h"
#include "support/catch.h"
#include "support/tunes.h"

namespace descant::test {
namespace {

using namespace music;
using Mode = VariationSettings::Mode;

/// Keys and lengths in sixteenths of 24 ticks. A key of 0 is a rest.
Song songOf(const std::vector<std::pair<int, int>>& notes, int repeats, int beats = 4, int value = 4) {
    Song song{96, {MidiFile::Event::meter(0, beats, value)}, {{"tune"}}};
    while (repeats-- > 0) {
        for (const auto& [key, length] : notes) {
            if (key != 0) song.parts[0].notes.push_back({song.end, song.end + Tick{24} * length, key});
            song.end += Tick{24} * length;
        }
    }
    return song;
}

Theme themeOfTune(const std::string& name) {
    return Theme::of(Song::of(openTune(name)), {});
}

template <class Member>
auto allOf(const SongNotes& tones, Member member) {
    std::vector<Tick> values;
    for (const SongNote& note : tones) values.push_back(note.*member);
    return values;
}

void checkVariation(const Theme& theme, std::uint64_t seed) {
    const SongNotes pitched = variedMelody(theme, {.mode = Mode::Pitch, .seed = seed});
    CHECK(allOf(pitched, &SongNote::start) == allOf(theme.melody, &SongNote::start));
    CHECK(allOf(pitched, &SongNote::end) == allOf(theme.melody, &SongNote::end));
    CHECK(std::ranges::all_of(pitched, [&](const SongNote& note) { return theme.key.contains(note.key); }));
    const SongNotes timed = variedMelody(theme, {.mode = Mode::Rhythm, .seed = seed});
    CHECK(allOf(timed, &SongNote::key) == allOf(theme.melody, &SongNote::key));
    // A note that is played early is meant for the next bar.
    const auto barOf = [&](const SongNote& note) { return theme.bars.at(note.start + theme.song.division / 19).start; };
    CHECK(std::ranges::equal(timed, theme.melody, {}, barOf, barOf));
    CHECK(topVoiceOf(timed, 1).size() == timed.size());
}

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

TEST_CASE("variation: raw pitches are a chaos game on the stretched notes of their bar") {
    // The middle is 66, so at a ratio of 1/3 the vertices are 48 and 84, and the game keeps to a Cantor set.
    const Theme theme = Theme::of(songOf({{60, 4}, {72, 4}}, 2000), {});
    const SongNotes varied = variedMelody(theme, {.mode = Mode::Pitch, .ratio = 1.0 / 3, .raw = true});
    std::set<int> keys;
    int wrong = 0;
    for (std::size_t at = 0; at < varied.size(); ++at) {
        keys.insert(varied[at].key);
        if (at % 4 != 0)
            wrong += static_cast<int>(std::abs(std::abs(varied[at].key - varied[at - 1].key / 3.0 - 44) - 12) > 0.67);
    }
    CHECK(wrong == 0);
    CHECK(keys == std::set{48, 49, 51, 52, 56, 57, 59, 60, 72, 73, 75, 76, 80, 81, 83, 84});
}

TEST_CASE("variation: each mode keeps what the other varies, in the tune's key and bars") {
    for (const std::string& name : tuneNames()) {
        CAPTURE(name);
        const Theme theme = themeOfTune(name);
        CHECK(theme.song.parts[0].notes.back().end == theme.song.parts[1].notes.back().end);
        for (std::uint64_t seed = 0; seed < 10; ++seed) checkVariation(theme, seed);
        const SongNotes both = variedMelody(theme, {});
        CHECK(allOf(both, &SongNote::key) != allOf(theme.melody, &SongNote::key));
        CHECK(allOf(both, &SongNote::start) != allOf(theme.melody, &SongNote::start));
    }
    CHECK(themeOfTune("greensleeves").key.name() == "A minor");
    CHECK(themeOfTune("scarborough-fair").key.name() == "D dorian");
    CHECK(themeOfTune("amazing-grace").key.name() == "G major");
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

TEST_CASE("variation: the melody is the top voice, through chords, upbeats and changes of meter and tempo") {
    Song song = songOf({{67, 4}, {72, 8}, {74, 2}, {76, 6}, {77, 6}, {76, 2}, {0, 4}, {72, 12}}, 1, 1);
    const SongNotes melody = song.parts[0].notes;
    song.conductor.insert(song.conductor.end(), {MidiFile::Event::meter(96, 4, 4), MidiFile::Event::meter(480, 6, 8),
                                                 MidiFile::Event::tempo(480, 300'000)});
    song.parts[0].notes.insert(song.parts[0].notes.end(), {{96, 288, 64}, {98, 288, 67}, {192, 288, 65}});
    song.parts.push_back({"left hand", 1, 0, {{96, 480, 48}, {480, 768, 53}, {768, 1056, 48}}});
    song.parts.push_back({"kit", drumChannel, 0, {{0, 10, 81}, {96, 106, 81}}});
    const Theme theme = Theme::of(Song::of(song.file()), {});
    CHECK(theme.melody == melody);
    CHECK(theme.bars.at(100).start == 96);
    CHECK(theme.bars.at(800).start == 768);
    for (std::uint64_t seed = 0; seed < 20; ++seed) checkVariation(theme, seed);
    const Song whole = variationOf(theme, {.otherParts = true});
    CHECK(MidiSequence::of(whole.file()).seconds == Approx(MidiSequence::of(song.file()).seconds));
    CHECK(MidiSequence::of(whole.file()).notes.size() == 15);
    CHECK(Theme::of(theme.song, {.track = "LEFT"}).melody.size() == 3);
    CHECK_THROWS_WITH(Theme::of(theme.song, {.track = "9"}), Contains("left hand"));

    // The same upbeat, in a file that does not mark it.
    Song unmarked = Song::of(openTune("amazing-grace"));
    for (Song::Part& part : unmarked.parts) {
        for (SongNote& note : part.notes) note = {note.start - 2 * ticksPerBeat, note.end - 2 * ticksPerBeat, note.key};
    }
    CHECK(Theme::of(unmarked, {}).upbeat == ticksPerBeat);
}

TEST_CASE("variation: added voices are in the key, and mostly consonant with the melody") {
    for (const std::string& name : tuneNames()) {
        const Theme theme = themeOfTune(name);
        const Song song = variationOf(theme, {.counterMelody = true, .accompaniment = true});
        REQUIRE(song.parts.size() == 4);
        for (const Song::Part& part : song.parts) {
            double together = 0;
            double harsh = 0;
            for (const SongNote& note : part.notes) {
                for (const SongNote& lead : song.parts[0].notes) {
                    const auto overlap = static_cast<double>(
                        std::max<Tick>(std::min(note.end, lead.end) - std::max(note.start, lead.start), 0));
                    together += overlap;
                    if (std::set{1, 6, 11}.contains(std::abs(lead.key - note.key) % 12)) harsh += overlap;
                }
            }
            CAPTURE(name, part.name);
            CHECK(harsh < 0.12 * together);
            CHECK(std::ranges::all_of(part.notes, [&](const SongNote& note) { return theme.key.contains(note.key); }));
        }
    }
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

TEST_CASE("variation: every public sample that has notes is varied") {
    for (const Path& path : publicSamples("midi")) {
        if (hasExtension(path, ".tsv")) continue;
        CAPTURE(path);
        const MidiFile file = openMidi(path);
        CHECK(readMidiText(writeMidiText(file)).bytes() == file.bytes());
        const Song song = Song::of(file);
        if (song.parts.empty()) continue;
        const Theme theme = Theme::of(song, {});
        checkVariation(theme, 1);
        const MidiFile varied = variationOf(theme, {.counterMelody = true, .accompaniment = true}).file();
        CHECK(notesArePaired(messagesOf(varied)));
        CHECK(MidiSequence::of(variationOf(theme, {}).file()).seconds ==
              Approx(MidiSequence::of(file).seconds).margin(0.3));
    }
}

}  // namespace descant::test
