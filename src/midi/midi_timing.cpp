// Repairs implausible times in a MIDI file. One wrong byte can turn a gap of a beat between events into one of weeks.
#include <algorithm>
#include <cmath>
#include <optional>

#include "base/error.h"
#include "base/text.h"
#include "midi/midi_file.h"

namespace descant::music {
namespace {

/// The longest plausible gaps without any event, in seconds: after the last note, and before it.
constexpr double maxGapAtEnd = 300;
constexpr double maxGapWithin = 7200;
/// The longest plausible gap if there are several tracks and all end together, which damage would not cause.
constexpr double maxGapIfEndsAgree = 86'400;

struct Gap {
    Tick end = 0;
    double seconds = 0;
};

bool isNote(const MidiFile::Event& event) {
    return event.message.startsNote() || event.message.endsNote();
}

/// Finds the first implausibly long gap in `tracks`, which play simultaneously.
std::optional<Gap> firstImplausibleGap(const MidiFile& file, std::span<const MidiFile::Track> tracks) {
    std::vector<const MidiFile::Event*> events;
    Tick lastNote = -1;
    for (const MidiFile::Track& track : tracks) {
        for (const MidiFile::Event& event : track) {
            events.push_back(&event);
            if (isNote(event)) lastNote = std::max(lastNote, event.tick);
        }
    }
    std::ranges::stable_sort(events, {}, &MidiFile::Event::tick);
    const bool endsAgree = tracks.size() > 1 && std::ranges::all_of(tracks, [&](const MidiFile::Track& track) {
                               return track.back().tick == events.back()->tick;
                           });
    double tickSeconds = file.firstTickSeconds();
    Tick tick = 0;
    for (const MidiFile::Event* event : events) {
        const double seconds = static_cast<double>(event->tick - std::exchange(tick, event->tick)) * tickSeconds;
        const double longest = event->tick > lastNote ? maxGapAtEnd : maxGapWithin;
        if (seconds > (endsAgree ? maxGapIfEndsAgree : longest)) return Gap{event->tick, seconds};
        tickSeconds = file.tickSecondsAfter(*event, tickSeconds);
    }
    return std::nullopt;
}

/// Closes the gap before tick `end`, if the track has an event there, by moving that and all later events back. If the
/// event ends a note, up to `beat` ticks of the gap are kept so that the note can sound.
void removeGap(MidiFile::Track& track, Tick end, Tick beat) {
    const auto first = std::ranges::lower_bound(track, end, {}, &MidiFile::Event::tick);
    if (first == track.end() || first->tick != end) return;
    const Tick gap = end - (first == track.begin() ? 0 : std::prev(first)->tick);
    const Tick removed = gap - (first->message.endsNote() ? std::min(beat, gap / 2) : 0);
    for (MidiFile::Event& event : std::span(first, track.end())) event.tick -= removed;
}

}  // namespace

void MidiFile::repairTiming() {
    for (Track& track : tracks) {
        if (std::erase_if(track, [&](const Event& event) { return tickSecondsAfter(event, 1) == 0; }) != 0)
            addRepair("a tempo of 0 was left out");
    }
    // Each search sorts all events, so their number is limited in case the file is damaged throughout.
    int searchesLeft = 16;
    const Tick beat = hasTimecode() ? std::llround(timecodeTicksPerSecond() / 2) : division;
    const std::size_t groupSize = format == 2 ? 1 : tracks.size();
    for (std::size_t first = 0; first < tracks.size(); first += groupSize) {
        const std::span<Track> group = std::span(tracks).subspan(first, groupSize);
        for (auto gap = firstImplausibleGap(*this, group); gap && searchesLeft-- > 0;
             gap = firstImplausibleGap(*this, group)) {
            for (Track& track : group) removeGap(track, gap->end, beat);
            addRepair(fmt::format("a wait of {} was left out", duration(gap->seconds)));
        }
    }
}

}  // namespace descant::music
