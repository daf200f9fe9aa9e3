#pragma once

#include <imgui.h>

#include <optional>
#include <span>

#include "midi/midi_file.h"
#include "session/live/live_music.h"

namespace descant::ui {

/// A piano roll of notes in seconds.
struct NoteRoll {
    /// Widens the range of keys to hold these.
    void include(std::span<const music::TimedNote> notes);
    /// `lead` is the channel that stands out. Returns the time that was clicked.
    // NOLINTNEXTLINE(modernize-use-nodiscard): not every roll takes clicks
    std::optional<double> draw(std::span<const music::TimedNote> notes, ImVec2 size, int lead,
                               std::optional<double> playhead) const;

    double from = 0;
    double to = 1;
    int low = 127;
    int high = 0;
    std::vector<double> barLines;
};

using Rendition = std::shared_ptr<const music::MidiSequence>;

/// Where it has got to, if it is what is playing.
std::optional<double> playheadIn(const session::LiveMusic& studio, const Rendition& music);
void toggleRecital(session::LiveMusic& studio, const Rendition& music);
/// Play or Stop.
void drawRecitalButton(session::LiveMusic& studio, const Rendition& music, const char* id);

}  // namespace descant::ui
