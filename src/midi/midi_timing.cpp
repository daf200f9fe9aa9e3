// Finds times in a MIDI file that can only be damage. One wrong byte can turn a wait of a beat into one of weeks.
#include <algorithm>
#include <cmath>
#include <optional>

#include "base/error.h"
#include "base/text.h"
#include "midi/midi_file.h"

namespace descant::music {
namespace {

/// In seconds: the longest waits with no event at all that are believed, after the last note and before it.
constexpr double longestWaitAtEnd = 300;
constexpr double longestWaitWithin = 7200;
/// The same where several tracks agree on the end, which damage would not make them do.
constexpr double longestAgreedWait = 86'400;

struct Wait {
    Tick end = 0;
    double seconds = 0;
};

bool isNote(const MidiFile::Entry& entry) {
    return entry.message.startsNote() || entry.message.endsNote();
}

/// The first wait that is too long in tracks that play together.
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

/// Moves the events from `end` on back to the one before them, if the track has one there. A note that they end gets
/// `beat` ticks.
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
    // Each search sorts all events, so a file that is damaged throughout is given up on.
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
