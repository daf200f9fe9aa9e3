#include "midi/midi_file.h"

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "base/text.h"

namespace descant::music {
namespace {

void putNumber(std::string& out, std::size_t value, int width) {
    while (width-- > 0) out += static_cast<char>(value >> static_cast<unsigned>(8 * width));
}

void putVariable(std::string& out, std::size_t value, bool last = true) {
    if (value >= 128) putVariable(out, value / 128, false);
    out += static_cast<char>(value % 128 + (last ? 0 : 128));
}

/// Appends `events`, which must be sorted and on one time axis, converting ticks to seconds by their tempo changes.
void addToTimeline(const MidiFile::Track& entries, const MidiFile& file, MidiSequence& timeline) {
    double secondsPerTick = file.firstTickSeconds();
    Tick tick = 0;
    for (const MidiFile::Entry& entry : entries) {
        timeline.seconds += static_cast<double>(entry.tick - tick) * secondsPerTick;
        tick = entry.tick;
        if (entry.message.isForChannel()) timeline.messages.push_back({timeline.seconds, entry.message});
        secondsPerTick = file.tickSecondsAfter(entry, secondsPerTick);
    }
}

}  // namespace

MidiFile::Entry MidiFile::Entry::tempo(Tick tick, long long microsecondsPerBeat) {
    std::string data;
    putNumber(data, static_cast<std::size_t>(microsecondsPerBeat), 3);
    return meta(tick, Tempo, data);
}

MidiFile::Entry MidiFile::Entry::meter(Tick tick, int beats, int value) {
    return meta(tick, Meter, {static_cast<char>(beats), static_cast<char>(std::ilogb(value)), 24, 8});
}

void MidiFile::finish(Track& track, Tick end) {
    std::ranges::stable_sort(track, {}, &Entry::tick);
    if (!track.empty()) end = std::max(end, track.back().tick);
    std::erase_if(track, [](const Entry& entry) { return entry.is(EndOfTrack); });
    track.push_back(Entry::meta(end, EndOfTrack));
}

double MidiFile::timecodeTicksPerSecond() const {
    const int frames = 256 - division / 256;
    return (frames == 29 ? 30000.0 / 1001 : frames) * (division % 256);
}

double MidiFile::firstTickSeconds() const {
    return hasTimecode() ? 1 / timecodeTicksPerSecond() : 0.5 / division;
}

double MidiFile::tickSecondsAfter(const Entry& entry, double before) const {
    if (!entry.is(Tempo) || entry.data.size() < 3 || hasTimecode()) return before;
    unsigned microseconds = 0;
    for (const char byte : entry.data.substr(0, 3)) microseconds = microseconds * 256 + static_cast<std::uint8_t>(byte);
    return microseconds * 1e-6 / division;
}

void MidiFile::noteRepair(const std::string& fault) {
    constexpr std::size_t mostNoted = 100;
    if (repairs.size() < mostNoted && std::ranges::count(repairs, fault) == 0) repairs.push_back(fault);
}

std::string MidiFile::describeRepairs() const {
    constexpr std::size_t mostTold = 3;
    if (repairs.empty()) return {};
    long long notes = 0;
    for (const Track& track : tracks) notes += std::ranges::count_if(track, &MidiMessage::startsNote, &Entry::message);
    return fmt::format("it is damaged, and was read with {} note{}: {}{}", grouped(notes), notes == 1 ? "" : "s",
                       join(std::span(repairs).first(std::min(repairs.size(), mostTold)), "; "),
                       repairs.size() > mostTold ? "; and more" : "");
}

std::string MidiFile::bytes() const {
    std::string out = "MThd";
    putNumber(out, 6, 4);
    for (const std::size_t field :
         {static_cast<std::size_t>(format), tracks.size(), static_cast<std::size_t>(division)})
        putNumber(out, field, 2);
    for (const Track& track : tracks) {
        std::string body;
        Tick tick = 0;
        for (const Entry& entry : track) {
            if (entry.tick - tick > longestDelta) throw InputError("two events are further apart than MIDI allows");
            putVariable(body, static_cast<std::size_t>(entry.tick - std::exchange(tick, entry.tick)));
            const bool isMeta = entry.message.bytes[0] == MidiFile::metaStatus;
            body.append(entry.message.bytes.begin(), entry.message.bytes.begin() + (isMeta ? 2 : entry.message.size()));
            if (isMeta) putVariable(body, entry.data.size());
            body += entry.data;
        }
        out += "MTrk";
        putNumber(out, body.size(), 4);
        out += body;
    }
    return out;
}

MidiSequence MidiSequence::of(const MidiFile& file) {
    MidiSequence timeline;
    MidiFile::Track together;
    for (const MidiFile::Track& track : file.tracks) {
        if (file.format == 2) {
            addToTimeline(track, file, timeline);
        } else {
            together.insert(together.end(), track.begin(), track.end());
        }
    }
    std::ranges::stable_sort(together, {}, &MidiFile::Entry::tick);
    addToTimeline(together, file, timeline);
    NoteTracker keeper;
    for (const TimedMessage& message : timeline.messages) keeper.take(message);
    keeper.endAll(timeline.seconds);
    timeline.notes = keeper.notes();
    return timeline;
}

}  // namespace descant::music
