#include "music/compose/take.h"

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "base/text.h"
#include "music/parameters.h"

namespace descant::music {
namespace {

constexpr long long maxEvents = 5'000'000;

MidiFile::Track tempoTrackOf(const Take& take) {
    MidiFile::Track track{MidiFile::Event::meta(0, MidiFile::TrackName, "Descant")};
    long microseconds = 0;
    int beats = 0;
    for (const Take::Change& change : take.changes) {
        if (const int now = change.source->settings.beatsPerBar; std::exchange(beats, now) != now) {
            track.push_back(MidiFile::Event::meter(change.tick, beats, 4));
        }
        if (const long now = std::lround(6e7 / change.tempo); std::exchange(microseconds, now) != now) {
            track.push_back(MidiFile::Event::tempo(change.tick, now));
        }
    }
    return track;
}

}  // namespace

void checkEventCount(std::size_t events, int bars) {
    if (std::cmp_greater(events, maxEvents))
        throw InputError("{} bars of this have over {} MIDI events; ask for fewer", bars, withThousands(maxEvents));
}

Take Take::of(const std::shared_ptr<const Score>& score, int bars) {
    Performer performer;
    performer.setScore(score);
    std::vector<Event> events;
    for (int bar = 1; bar <= bars; ++bar) {
        performer.advance(bar * score->settings.ticksPerBar(), events);
        checkEventCount(events.size(), bars);
    }
    performer.endAllNotes(events);
    return {{events.begin(), events.end()}, {{0, score, score->settings.tempo}}, performer.position()};
}

void Take::dropBefore(Tick tick) {
    std::map<std::pair<int, int>, Event> state;
    for (; !events.empty() && events.front().tick < tick; events.pop_front()) {
        const MidiMessage message = events.front().message;
        const int number =
            message.kind() == MidiMessage::Program || message.kind() == MidiMessage::Bend ? 0 : message.first();
        // Data entry, which sets the bend range, means nothing outside its RPN sequence. The range is the default one.
        const bool isDataEntry = message.kind() == MidiMessage::Control &&
                                 (number == MidiMessage::DataEntry || number == MidiMessage::DataEntryFine);
        if (message.endsNote()) {
            state.erase({MidiMessage::NoteOn + message.channel(), number});
        } else if (!isDataEntry) {
            state[{message.bytes[0], number}] = {tick, events.front().voice, message};
        }
    }
    // Notes that are still sounding are restarted after the channel settings, unless they end exactly at `tick`.
    for (auto event = events.begin(); event != events.end() && event->tick == tick;) {
        const MidiMessage message = event->message;
        const bool ends =
            message.endsNote() && state.erase({MidiMessage::NoteOn + message.channel(), message.first()}) != 0;
        event = ends ? events.erase(event) : event + 1;
    }
    for (const auto& [key, event] : state) events.push_front(event);
    while (changes.size() > 1 && changes[1].tick <= tick) changes.pop_front();
    if (!changes.empty()) changes.front().tick = std::max(changes.front().tick, tick);
}

Take Take::last(int bars) const {
    if (changes.empty()) return {};
    const Tick bar = changes.back().source->settings.ticksPerBar();
    const Tick start = std::max(changes.front().tick / bar, (end + bar - 1) / bar - bars) * bar;
    Take kept = *this;
    kept.dropBefore(start);
    kept.end -= start;
    for (Change& change : kept.changes) change.tick -= start;
    kept.changes.front().tick = 0;
    std::map<std::pair<int, int>, Voice> sounding;
    for (Event& event : kept.events) {
        event.tick -= start;
        const std::pair key(event.message.channel(), event.message.first());
        if (event.message.startsNote()) sounding[key] = event.voice;
        if (event.message.endsNote()) sounding.erase(key);
    }
    for (const auto& [key, voice] : sounding) {
        kept.events.push_back({kept.end, voice, MidiMessage::of(MidiMessage::NoteOff, key.first, key.second, 64)});
    }
    return kept;
}

MidiFile Take::file() const {
    MidiFile file{.tracks = {tempoTrackOf(*this)}};
    for (const Voice voice : allVoices) {
        MidiFile::Track track{MidiFile::Event::meta(0, MidiFile::TrackName, params::voices[voice].name)};
        for (const Event& event : events) {
            if (event.voice == voice) track.push_back({event.tick, event.message});
        }
        if (track.size() > 1) file.tracks.push_back(std::move(track));
    }
    for (MidiFile::Track& track : file.tracks) track.push_back(MidiFile::Event::meta(end, MidiFile::EndOfTrack));
    return file;
}

double Take::secondsAt(Tick tick) const {
    double seconds = 0;
    for (std::size_t at = 0; at < changes.size() && changes[at].tick < tick; ++at) {
        const Tick until = at + 1 < changes.size() ? std::min(changes[at + 1].tick, tick) : tick;
        seconds += static_cast<double>(until - changes[at].tick) * 60 / changes[at].tempo / ticksPerBeat;
    }
    return seconds;
}

}  // namespace descant::music
