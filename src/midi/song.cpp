#include "midi/song.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <map>

#include "base/error.h"
#include "base/text.h"
#include "base/text_encoding.h"

namespace descant::music {
namespace {

void checkSongLength(Tick end) {
    if (end > longestDelta) throw InputError("it is too long: a tune may have {} ticks", grouped(longestDelta));
}

/// Splits a track into one part for each channel. Its times must already be in the song's ticks.
void addParts(const MidiFile::Track& track, int number, Song& song) {
    std::map<int, Song::Part> parts;
    std::map<std::pair<int, int>, std::deque<std::size_t>> sounding;
    std::string name;
    for (const MidiFile::Entry& entry : track) {
        const MidiMessage message = entry.message;
        if (entry.is(MidiFile::TrackName) && name.empty()) name = entry.data;
        if (entry.is(MidiFile::Tempo) || entry.is(MidiFile::Meter) || entry.is(MidiFile::KeySignature))
            song.conductor.push_back(entry);
        if (!message.isForChannel()) continue;
        Song::Part& part = parts[message.channel()];
        if (message.startsNote()) {
            sounding[{message.channel(), message.first()}].push_back(part.tones.size());
            part.tones.push_back(
                {entry.tick, std::max(track.back().tick, entry.tick + 1), message.first(), message.second()});
        } else if (message.endsNote()) {
            std::deque<std::size_t>& open = sounding[{message.channel(), message.first()}];
            if (open.empty()) continue;
            SongNote& tone = part.tones[open.front()];
            tone.end = std::max(entry.tick, tone.start + 1);
            open.pop_front();
        } else if (message.kind() == MidiMessage::Program && part.tones.empty()) {
            part.program = message.first();
        } else {
            part.controls.push_back(entry);
        }
    }
    // Names are bytes in any encoding, and may contain control codes meant for an instrument's display.
    std::ranges::replace_if(
        name, [](char letter) { return static_cast<std::uint8_t>(letter) < ' '; }, ' ');
    for (auto& [channel, part] : parts) {
        part.name = trim(decodeText(" " + name));
        part.channel = channel;
        part.track = number;
        if (!part.tones.empty()) song.parts.push_back(std::move(part));
    }
}

}  // namespace

Song Song::of(const MidiFile& file) {
    Song song{.division = file.hasTimecode() ? static_cast<int>(ticksPerBeat) : file.division};
    const double scale = file.hasTimecode() ? 2 * ticksPerBeat / file.timecodeTicksPerSecond() : 1;
    for (int number = 0; MidiFile::Track track : file.tracks) {
        const Tick start = file.format == 2 ? song.end : 0;
        if (file.hasTimecode()) std::erase_if(track, [](const auto& entry) { return entry.is(MidiFile::Tempo); });
        if (start > 0 && !file.hasTimecode()) song.conductor.push_back(MidiFile::Entry::tempo(start, 500'000));
        for (MidiFile::Entry& entry : track) {
            entry.tick = start + std::llround(static_cast<double>(entry.tick) * scale);
            song.end = std::max(song.end, entry.tick);
        }
        checkSongLength(song.end);
        addParts(track, ++number, song);
    }
    std::ranges::stable_sort(song.conductor, {}, &MidiFile::Entry::tick);
    return song;
}

void Song::refine(int factor) {
    checkSongLength(end * factor);
    division *= factor;
    end *= factor;
    for (MidiFile::Entry& entry : conductor) entry.tick *= factor;
    for (Part& part : parts) {
        for (MidiFile::Entry& entry : part.controls) entry.tick *= factor;
        for (SongNote& tone : part.tones) tone = {tone.start * factor, tone.end * factor, tone.key, tone.velocity};
    }
}

MidiFile Song::file() const {
    MidiFile file{.division = division, .tracks = {conductor}};
    for (const Part& part : parts) {
        MidiFile::Track& track = file.tracks.emplace_back();
        track.push_back(MidiFile::Entry::meta(0, MidiFile::TrackName, part.name));
        track.push_back({0, MidiMessage::of(MidiMessage::Program, part.channel, part.program)});
        track.insert(track.end(), part.controls.begin(), part.controls.end());
        // Note-offs come first, so that a key is released before it is struck again at the same tick.
        for (const SongNote& tone : part.tones)
            track.push_back({tone.end, MidiMessage::of(MidiMessage::NoteOff, part.channel, tone.key, 64)});
        for (const SongNote& tone : part.tones)
            track.push_back({tone.start, MidiMessage::of(MidiMessage::NoteOn, part.channel, tone.key, tone.velocity)});
    }
    for (MidiFile::Track& track : file.tracks) {
        MidiFile::finish(track, end);
        checkSongLength(track.back().tick);
    }
    return file;
}

SongNotes topVoiceOf(const SongNotes& tones, int division) {
    // Human players spread a chord a little in time, and hold one note into the next.
    const Tick spread = division / 16;
    SongNotes top;
    for (const SongNote& tone : tones) {
        if (!top.empty()) {
            SongNote& last = top.back();
            if (tone.start <= last.start + spread &&
                (tone.start == last.start || 2 * tone.start < last.start + last.end)) {
                if (tone.key > last.key) last = tone;
                continue;
            }
            const Tick overlap = last.end - tone.start;
            if (tone.key < last.key && overlap > 2 * spread && 3 * overlap > 2 * (tone.end - tone.start)) continue;
            last.end = std::min(last.end, tone.start);
        }
        top.push_back(tone);
    }
    return top;
}

}  // namespace descant::music
