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
std::vector<int> allowedKeys(const Theme& theme, int low, int high) {
    std::set<int> used;
    for (const SongNote& note : theme.melody) {
        if (theme.key.contains(note.key)) used.insert(note.key % 12);
    }
    std::vector<int> keys;
    for (int key = low; key <= high; ++key) {
        if (used.size() >= 5 ? used.contains(key % 12) : theme.key.contains(key)) keys.push_back(key);
    }
    return keys;
}

void playChaosGame(const Theme& theme, const VariationSettings& settings, SongNotes& melody) {
    const auto [lowest, highest] = std::ranges::minmax(theme.melody, {}, &SongNote::key);
    const double middle = (lowest.key + highest.key) / 2.0;
    const double ratio = settings.ratio;
    const int low = settings.raw ? 0 : std::clamp(std::min(lowest.key - 3, static_cast<int>(middle) - 6), 0, 115);
    const int high = settings.raw ? 127 : std::clamp(highest.key + 3, low + 12, 127);
    const std::vector<int> keys = allowedKeys(theme, low, high);
    const int warmUp = static_cast<int>(std::min(std::ceil(-7 / std::log(ratio)), 1000.0));
    for (std::uint64_t number = 0; const auto& [first, count] : notesByBar(theme)) {
        Random random(settings.seed, 2 * number++);
        const std::span bar = std::span(theme.melody).subspan(first, count);
        const auto vertex = [&] { return middle + (bar[random.bits() % bar.size()].key - middle) / ratio; };
        double pitch = vertex();
        for (int step = 0; step < warmUp; ++step) pitch = ratio * pitch + (1 - ratio) * vertex();
        const std::span varied = std::span(melody).subspan(first, count);
        std::vector<double> pitches(count);
        for (double& each : pitches) each = pitch = ratio * pitch + (1 - ratio) * vertex();
        // A bar that leaves the tune's range is shifted back as a whole, so that it keeps its shape.
        const auto [least, most] = std::ranges::minmax(pitches);
        const double shift = settings.raw ? 0 : std::max(low - least, 0.0) - std::max(most - high, 0.0);
        for (std::size_t at = 0; at < count; ++at) {
            const double within = foldedInto(pitches[at] + shift, low - 1e-6, high + 1e-6);
            varied[at].key = settings.raw ? static_cast<int>(std::lround(within))
                                          : std::ranges::min(keys, {}, [&](int key) { return std::abs(key - within); });
        }
    }
    // The variation ends on the tune's last note, in the nearest octave.
    if (settings.raw || melody.size() < 2 || !theme.key.contains(theme.melody.back().key)) return;
    const int before = std::clamp(melody[melody.size() - 2].key, low + 6, high - 6);
    melody.back().key = static_cast<int>(foldedInto(theme.melody.back().key, before - 6, before + 6));
}

/// Moves the changes of tempo and meter so that they fall on the same notes in the new melody as in the old.
void followMelody(MidiFile::Track& conductor, const SongNotes& from, const SongNotes& to) {
    Tick last = 0;
    for (MidiFile::Event& entry : conductor) {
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

SongNotes variedMelody(const Theme& theme, const VariationSettings& settings) {
    SongNotes melody = settings.mode == VariationSettings::Mode::Pitch
                           ? theme.melody
                           : crossedRhythm(theme, settings.seed, !settings.raw);
    if (settings.mode != VariationSettings::Mode::Rhythm) playChaosGame(theme, settings, melody);
    return melody;
}

Song variationOf(const Theme& theme, const VariationSettings& settings) {
    constexpr int cello = 42;
    constexpr int harp = 46;
    constexpr int bass = 32;
    const Song::Part& source = theme.song.parts[theme.part];
    const SongNotes melody = variedMelody(theme, settings);
    Song song{
        theme.song.division, theme.song.conductor, {{"lead", source.channel, source.program, melody}}, theme.song.end};
    if (settings.raw) {
        followMelody(song.conductor, theme.melody, melody);
        song.end += melody.back().end - theme.melody.back().end;
        return song;
    }
    for (Song::Part other : settings.otherParts ? theme.song.parts : std::vector<Song::Part>()) {
        if (other.track == source.track && other.channel == source.channel) {
            std::erase_if(other.notes, [&](const SongNote& note) {
                const auto top = std::ranges::lower_bound(theme.melody, note.start, {}, &SongNote::start);
                return top != theme.melody.end() && top->start == note.start && top->key == note.key;
            });
        }
        if (other.name == "lead") other.name = "source";
        if (!other.notes.empty()) song.parts.push_back(std::move(other));
    }
    if (!settings.counterMelody && !settings.accompaniment) return song;
    const Accompaniment accompaniment(theme, melody);
    if (settings.counterMelody)
        song.parts.push_back({"counter", freeChannel(song), cello, accompaniment.counterMelody()});
    if (settings.accompaniment) {
        song.parts.push_back({"chords", freeChannel(song), harp, accompaniment.chords()});
        song.parts.push_back({"bass", freeChannel(song), bass, accompaniment.bass()});
    }
    return song;
}

}  // namespace descant::music
