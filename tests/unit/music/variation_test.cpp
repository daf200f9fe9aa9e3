#include <set>

#include "fixtures/variation.h"
#include "midi/midi_text.h"
#include "scene/animation/tunes.h"
#include "support/catch.h"
#include "support/tunes.h"

namespace descant::test {
namespace {

using namespace music;

using Mode = VariationSettings::Mode;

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
