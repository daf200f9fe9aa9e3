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
constexpr double longestWaitAtEnd = 300;
constexpr double longestWaitWithin = 7200;
/// The longest plausible gap if there are several tracks and all end together, which damage would not cause.
constexpr double longestAgreedWait = 86'400;

struct Wait {
    Tick end = 0;
    double seconds = 0;
};

bool isNote(const MidiFile::Entry& entry) {
    return entry.message.startsNote() || entry.message.endsNote();
}

/// Finds the first implausibly long gap in `tracks`, which play simultaneously.
std::optional<Wait> firstEndlessWait(const MidiFile& file, std::span<const MidiFile::Track> tracks) {
    std::vector<const MidiFile::Entry*> entries;
    Tick lastNote = -1;
    for (const MidiFile::Track& track : tracks) {
        for (const MidiFile::Entry& entry : track) {
            entries.push_back(&entry);
            if (isNote(entry)) lastNote = std::max(lastNote, entry.tick);
        }
    }
    std::ranges::stable_sort(entries, {}, &MidiFile::Entry::tick);
    const bool endsAgree = tracks.size() > 1 && std::ranges::all_of(tracks, [&](const MidiFile::Track& track) {
                               return track.back().tick == entries.back()->tick;
                           });
    double tickSeconds = file.firstTickSeconds();
    Tick tick = 0;
    for (const MidiFile::Entry* entry : entries) {
        const double seconds = static_cast<double>(entry->tick - std::exchange(tick, entry->tick)) * tickSeconds;
        const double longest = entry->tick > lastNote ? longestWaitAtEnd : longestWaitWithin;
        if (seconds > (endsAgree ? longestAgreedWait : longest)) return Wait{entry->tick, seconds};
        tickSeconds = file.tickSecondsAfter(*entry, tickSeconds);
    }
    return std::nullopt;
}

/// Closes the gap before tick `end`, if the track has an event there, by moving that and all later events back. If the
/// event ends a note, up to `beat` ticks of the gap are kept so that the note can sound.
void removeWait(MidiFile::Track& track, Tick end, Tick beat) {
    const auto first = std::ranges::lower_bound(track, end, {}, &MidiFile::Entry::tick);
    if (first == track.end() || first->tick != end) return;
    const Tick wait = end - (first == track.begin() ? 0 : std::prev(first)->tick);
    const Tick removed = wait - (first->message.endsNote() ? std::min(beat, wait / 2) : 0);
    for (MidiFile::Entry& entry : std::span(first, track.end())) entry.tick -= removed;
}

}  // namespace

void MidiFile::repairTiming() {
    for (Track& track : tracks) {
        if (std::erase_if(track, [&](const Entry& entry) { return tickSecondsAfter(entry, 1) == 0; }) != 0)
            noteRepair("a tempo of 0 was left out");
    }
    // Each search sorts all events, so their number is limited in case the file is damaged throughout.
    int searchesLeft = 16;
    const Tick beat = hasTimecode() ? std::llround(timecodeTicksPerSecond() / 2) : division;
    const std::size_t together = format == 2 ? 1 : tracks.size();
    for (std::size_t first = 0; first < tracks.size(); first += together) {
        const std::span<Track> group = std::span(tracks).subspan(first, together);
        for (auto wait = firstEndlessWait(*this, group); wait && searchesLeft-- > 0;
             wait = firstEndlessWait(*this, group)) {
            for (Track& track : group) removeWait(track, wait->end, beat);
            noteRepair(fmt::format("a wait of {} was left out", duration(wait->seconds)));
        }
    }
}

}  // namespace descant::music
