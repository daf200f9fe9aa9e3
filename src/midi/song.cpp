#include "midi/song.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <map>

#include "base/error.h"
#include "base/text.h"
#include "platform/text_encoding.h"

namespace descant::music {
namespace {

void checkSongLength(Tick end) {
    if (end > maxDeltaTicks) throw InputError("it is too long: a tune may have {} ticks", withThousands(maxDeltaTicks));
}

/// Splits a track into one part for each channel. Its times must already be in the song's ticks.
void addParts(const MidiFile::Track& track, int number, Song& song) {
    std::map<int, Song::Part> parts;
    std::map<std::pair<int, int>, std::deque<std::size_t>> sounding;
    std::string name;
    for (const MidiFile::Event& event : track) {
        const MidiMessage message = event.message;
        if (event.is(MidiFile::TrackName) && name.empty()) name = event.data;
        if (event.is(MidiFile::Tempo) || event.is(MidiFile::Meter) || event.is(MidiFile::KeySignature))
            song.conductor.push_back(event);
        if (!message.isForChannel()) continue;
        Song::Part& part = parts[message.channel()];
        if (message.startsNote()) {
            sounding[{message.channel(), message.first()}].push_back(part.notes.size());
            part.notes.push_back(
                {event.tick, std::max(track.back().tick, event.tick + 1), message.first(), message.second()});
        } else if (message.endsNote()) {
            std::deque<std::size_t>& open = sounding[{message.channel(), message.first()}];
            if (open.empty()) continue;
            SongNote& note = part.notes[open.front()];
            note.end = std::max(event.tick, note.start + 1);
            open.pop_front();
        } else if (message.kind() == MidiMessage::Program && part.notes.empty()) {
            part.program = message.first();
        } else {
            part.controls.push_back(event);
        }
    }
    // Names are bytes in any encoding, and may contain control codes meant for an instrument's display.
    std::ranges::replace_if(name, [](char letter) { return static_cast<std::uint8_t>(letter) < ' '; }, ' ');
    for (auto& [channel, part] : parts) {
        part.name = trim(decodeText(" " + name));
        part.channel = channel;
        part.track = number;
        if (!part.notes.empty()) song.parts.push_back(std::move(part));
    }
}

}  // namespace

Song Song::of(const MidiFile& file) {
    Song song{.division = file.hasTimecode() ? static_cast<int>(ticksPerBeat) : file.division};
    const double scale = file.hasTimecode() ? 2 * ticksPerBeat / file.timecodeTicksPerSecond() : 1;
    for (int number = 0; MidiFile::Track track : file.tracks) {
        const Tick start = file.format == 2 ? song.end : 0;
        if (file.hasTimecode()) std::erase_if(track, [](const auto& event) { return event.is(MidiFile::Tempo); });
        if (start > 0 && !file.hasTimecode()) song.conductor.push_back(MidiFile::Event::tempo(start, 500'000));
        for (MidiFile::Event& event : track) {
            event.tick = start + std::llround(static_cast<double>(event.tick) * scale);
            song.end = std::max(song.end, event.tick);
        }
        checkSongLength(song.end);
        addParts(track, ++number, song);
    }
    std::ranges::stable_sort(song.conductor, {}, &MidiFile::Event::tick);
    return song;
}

void Song::scaleResolution(int factor) {
    checkSongLength(end * factor);
    division *= factor;
    end *= factor;
    for (MidiFile::Event& event : conductor) event.tick *= factor;
    for (Part& part : parts) {
        for (MidiFile::Event& event : part.controls) event.tick *= factor;
        for (SongNote& note : part.notes) note = {note.start * factor, note.end * factor, note.key, note.velocity};
    }
}

MidiFile Song::file() const {
    MidiFile file{.division = division, .tracks = {conductor}};
    for (const Part& part : parts) {
        MidiFile::Track& track = file.tracks.emplace_back();
        track.push_back(MidiFile::Event::meta(0, MidiFile::TrackName, part.name));
        track.push_back({0, MidiMessage::of(MidiMessage::Program, part.channel, part.program)});
        track.insert(track.end(), part.controls.begin(), part.controls.end());
        // Note-offs come first, so that a key is released before it is struck again at the same tick.
        for (const SongNote& note : part.notes)
            track.push_back({note.end, MidiMessage::of(MidiMessage::NoteOff, part.channel, note.key, 64)});
        for (const SongNote& note : part.notes)
            track.push_back({note.start, MidiMessage::of(MidiMessage::NoteOn, part.channel, note.key, note.velocity)});
    }
    for (MidiFile::Track& track : file.tracks) {
        MidiFile::finish(track, end);
        checkSongLength(track.back().tick);
    }
    return file;
}

SongNotes topVoiceOf(const SongNotes& notes, int division) {
    // Human players spread a chord a little in time, and hold one note into the next.
    const Tick spread = division / 16;
    SongNotes top;
    for (const SongNote& note : notes) {
        if (!top.empty()) {
            SongNote& last = top.back();
            if (note.start <= last.start + spread &&
                (note.start == last.start || 2 * note.start < last.start + last.end)) {
                if (note.key > last.key) last = note;
                continue;
            }
            const Tick overlap = last.end - note.start;
            if (note.key < last.key && overlap > 2 * spread && 3 * overlap > 2 * (note.end - note.start)) continue;
            last.end = std::min(last.end, note.start);
        }
        top.push_back(note);
    }
    return top;
}

}  // namespace descant::music
