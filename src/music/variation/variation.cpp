#include "music/variation/variation.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "math/random.h"
#include "music/variation/accompaniment.h"
#include "music/variation/crossover.h"

namespace descant::music {
namespace {

/// Transposes a pitch by octaves into a range, which must span at least an octave.
double foldedInto(double pitch, double low, double high) {
    if (pitch < low) return pitch + 12 * std::ceil((low - pitch) / 12);
    return pitch > high ? pitch - 12 * std::ceil((pitch - high) / 12) : pitch;
}

/// The MIDI notes that a variation may use: those of the key, or only those that the tune uses if it has five or more.
std::vector<int> keysFor(const Theme& theme, int low, int high) {
    std::set<int> used;
    for (const SongNote& tone : theme.melody) {
        if (theme.key.has(tone.key)) used.insert(tone.key % 12);
    }
    std::vector<int> keys;
    for (int key = low; key <= high; ++key) {
        if (used.size() >= 5 ? used.contains(key % 12) : theme.key.has(key)) keys.push_back(key);
    }
    return keys;
}

void playChaosGame(const Theme& theme, const VariationSettings& recipe, SongNotes& melody) {
    const auto [lowest, highest] = std::ranges::minmax(theme.melody, {}, &SongNote::key);
    const double middle = (lowest.key + highest.key) / 2.0;
    const double ratio = recipe.ratio;
    const int low = recipe.raw ? 0 : std::clamp(std::min(lowest.key - 3, static_cast<int>(middle) - 6), 0, 115);
    const int high = recipe.raw ? 127 : std::clamp(highest.key + 3, low + 12, 127);
    const std::vector<int> keys = keysFor(theme, low, high);
    const int warmUp = static_cast<int>(std::min(std::ceil(-7 / std::log(ratio)), 1000.0));
    for (std::uint64_t number = 0; const auto& [first, count] : notesByBar(theme)) {
        Random random(recipe.seed, 2 * number++);
        const std::span bar = std::span(theme.melody).subspan(first, count);
        const auto vertex = [&] { return middle + (bar[random.bits() % bar.size()].key - middle) / ratio; };
        double pitch = vertex();
        for (int step = 0; step < warmUp; ++step) pitch = ratio * pitch + (1 - ratio) * vertex();
        const std::span varied = std::span(melody).subspan(first, count);
        std::vector<double> pitches(count);
        for (double& each : pitches) each = pitch = ratio * pitch + (1 - ratio) * vertex();
        // A bar that leaves the tune's range is shifted back as a whole, so that it keeps its shape.
        const auto [least, most] = std::ranges::minmax(pitches);
        const double shift = recipe.raw ? 0 : std::max(low - least, 0.0) - std::max(most - high, 0.0);
        for (std::size_t at = 0; at < count; ++at) {
            const double within = foldedInto(pitches[at] + shift, low - 1e-6, high + 1e-6);
            varied[at].key = recipe.raw ? static_cast<int>(std::lround(within))
                                        : std::ranges::min(keys, {}, [&](int key) { return std::abs(key - within); });
        }
    }
    // The variation ends on the tune's last note, in the nearest octave.
    if (recipe.raw || melody.size() < 2 || !theme.key.has(theme.melody.back().key)) return;
    const int before = std::clamp(melody[melody.size() - 2].key, low + 6, high - 6);
    melody.back().key = static_cast<int>(foldedInto(theme.melody.back().key, before - 6, before + 6));
}

/// Moves the changes of tempo and meter so that they fall on the same notes in the new melody as in the old.
void followMelody(MidiFile::Track& conductor, const SongNotes& from, const SongNotes& to) {
    Tick last = 0;
    for (MidiFile::Entry& entry : conductor) {
        const auto next = std::ranges::lower_bound(from, entry.tick, {}, &SongNote::start) - from.begin();
        entry.tick += next < std::ssize(from)
                          ? to[static_cast<std::size_t>(next)].start - from[static_cast<std::size_t>(next)].start
                          : to.back().end - from.back().end;
        last = entry.tick = std::max(entry.tick, last);
    }
}

int freeChannel(const Song& song) {
    for (int channel = 0; channel < channelCount; ++channel) {
        if (channel != drumChannel && std::ranges::count(song.parts, channel, &Song::Part::channel) == 0)
            return channel;
    }
    return channelCount - 1;
}

}  // namespace

SongNotes variedMelody(const Theme& theme, const VariationSettings& recipe) {
    SongNotes melody =
        recipe.mode == VariationSettings::Mode::Pitch ? theme.melody : crossedRhythm(theme, recipe.seed, !recipe.raw);
    if (recipe.mode != VariationSettings::Mode::Rhythm) playChaosGame(theme, recipe, melody);
    return melody;
}

Song variationOf(const Theme& theme, const VariationSettings& recipe) {
    constexpr int cello = 42;
    constexpr int harp = 46;
    constexpr int bass = 32;
    const Song::Part& source = theme.song.parts[theme.part];
    const SongNotes melody = variedMelody(theme, recipe);
    Song song{
        theme.song.division, theme.song.conductor, {{"lead", source.channel, source.program, melody}}, theme.song.end};
    if (recipe.raw) {
        followMelody(song.conductor, theme.melody, melody);
        song.end += melody.back().end - theme.melody.back().end;
        return song;
    }
    for (Song::Part other : recipe.otherParts ? theme.song.parts : std::vector<Song::Part>()) {
        if (other.track == source.track && other.channel == source.channel) {
            std::erase_if(other.tones, [&](const SongNote& tone) {
                const auto top = std::ranges::lower_bound(theme.melody, tone.start, {}, &SongNote::start);
                return top != theme.melody.end() && top->start == tone.start && top->key == tone.key;
            });
        }
        if (other.name == "lead") other.name = "source";
        if (!other.tones.empty()) song.parts.push_back(std::move(other));
    }
    if (!recipe.counterMelody && !recipe.accompaniment) return song;
    const Accompaniment backing(theme, melody);
    if (recipe.counterMelody) song.parts.push_back({"counter", freeChannel(song), cello, backing.counterMelody()});
    if (recipe.accompaniment) {
        song.parts.push_back({"chords", freeChannel(song), harp, backing.chords()});
        song.parts.push_back({"bass", freeChannel(song), bass, backing.bass()});
    }
    return song;
}

}  // namespace descant::music
