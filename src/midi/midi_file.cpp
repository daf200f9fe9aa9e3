#include "midi/midi_file.h"

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "base/text.h"

namespace descant::music {
namespace {

void putBigEndian(std::string& out, std::size_t value, int width) {
    while (width-- > 0) out += static_cast<char>(value >> static_cast<unsigned>(8 * width));
}

void putVariableLength(std::string& out, std::size_t value, bool last = true) {
    if (value >= 128) putVariableLength(out, value / 128, false);
    out += static_cast<char>(value % 128 + (last ? 0 : 128));
}

/// Appends `events`, which must be sorted and on one time axis, converting ticks to seconds by their tempo changes.
void addToSequence(const MidiFile::Track& events, const MidiFile& file, MidiSequence& sequence) {
    double secondsPerTick = file.firstTickSeconds();
    Tick tick = 0;
    for (const MidiFile::Event& event : events) {
        sequence.seconds += static_cast<double>(event.tick - tick) * secondsPerTick;
        tick = event.tick;
        if (event.message.isForChannel()) sequence.messages.push_back({sequence.seconds, event.message});
        secondsPerTick = file.tickSecondsAfter(event, secondsPerTick);
    }
}

}  // namespace

MidiFile::Event MidiFile::Event::tempo(Tick tick, long long microsecondsPerBeat) {
    std::string data;
    putBigEndian(data, static_cast<std::size_t>(microsecondsPerBeat), 3);
    return meta(tick, Tempo, data);
}

MidiFile::Event MidiFile::Event::meter(Tick tick, int beats, int denominator) {
    return meta(tick, Meter, {static_cast<char>(beats), static_cast<char>(std::ilogb(denominator)), 24, 8});
}

void MidiFile::finish(Track& track, Tick end) {
    std::ranges::stable_sort(track, {}, &Event::tick);
    if (!track.empty()) end = std::max(end, track.back().tick);
    std::erase_if(track, [](const Event& event) { return event.is(EndOfTrack); });
    track.push_back(Event::meta(end, EndOfTrack));
}

double MidiFile::timecodeTicksPerSecond() const {
    const int frames = 256 - division / 256;
    return (frames == 29 ? 30000.0 / 1001 : frames) * (division % 256);
}

double MidiFile::firstTickSeconds() const {
    return hasTimecode() ? 1 / timecodeTicksPerSecond() : 0.5 / division;
}

double MidiFile::tickSecondsAfter(const Event& event, double before) const {
    if (!event.is(Tempo) || event.data.size() < 3 || hasTimecode()) return before;
    const std::uint32_t microseconds = fromBigEndian(event.data.substr(0, 3));
    return microseconds * 1e-6 / division;
}

void MidiFile::addRepair(const std::string& fault) {
    constexpr std::size_t maxRecorded = 100;
    if (repairs.size() < maxRecorded && std::ranges::count(repairs, fault) == 0) repairs.push_back(fault);
}

std::string MidiFile::describeRepairs() const {
    constexpr std::size_t maxShown = 3;
    if (repairs.empty()) return {};
    long long notes = 0;
    for (const Track& track : tracks) notes += std::ranges::count_if(track, &MidiMessage::startsNote, &Event::message);
    return fmt::format("it is damaged, and was read with {} note{}: {}{}", withThousands(notes), notes == 1 ? "" : "s",
                       join(std::span(repairs).first(std::min(repairs.size(), maxShown)), "; "),
                       repairs.size() > maxShown ? "; and more" : "");
}

std::string MidiFile::bytes() const {
    std::string out = "MThd";
    putBigEndian(out, 6, 4);
    for (const std::size_t field :
         {static_cast<std::size_t>(format), tracks.size(), static_cast<std::size_t>(division)})
        putBigEndian(out, field, 2);
    for (const Track& track : tracks) {
        std::string body;
        Tick tick = 0;
        for (const Event& event : track) {
            if (event.tick - tick > maxDeltaTicks) throw InputError("two events are further apart than MIDI allows");
            putVariableLength(body, static_cast<std::size_t>(event.tick - std::exchange(tick, event.tick)));
            const bool isMeta = event.message.bytes[0] == MidiFile::metaStatus;
            body.append(event.message.bytes.begin(), event.message.bytes.begin() + (isMeta ? 2 : event.message.size()));
            if (isMeta) putVariableLength(body, event.data.size());
            body += event.data;
        }
        out += "MTrk";
        putBigEndian(out, body.size(), 4);
        out += body;
    }
    return out;
}

MidiSequence MidiSequence::of(const MidiFile& file) {
    MidiSequence sequence;
    MidiFile::Track merged;
    for (const MidiFile::Track& track : file.tracks) {
        if (file.format == 2) {
            addToSequence(track, file, sequence);
        } else {
            merged.insert(merged.end(), track.begin(), track.end());
        }
    }
    std::ranges::stable_sort(merged, {}, &MidiFile::Event::tick);
    addToSequence(merged, file, sequence);
    NoteTracker tracker;
    for (const TimedMessage& message : sequence.messages) tracker.process(message);
    tracker.endAll(sequence.seconds);
    sequence.notes = tracker.notes();
    return sequence;
}

}  // namespace descant::music
