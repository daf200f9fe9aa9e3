#pragma once

#include <imgui.h>

#include <optional>
#include <span>

#include "midi/midi_file.h"
#include "session/live/live_music.h"

namespace descant::ui {

/// NoteRoll draws a fixed list of notes as a piano roll, with time in seconds along x and pitch along y.
struct NoteRoll {
    /// Widens the pitch range to include these notes.
    void include(std::span<const music::TimedNote> notes);
    /// Draws the roll, highlighting the notes of `leadChannel`. Returns the time that was clicked, if any.
    // NOLINTNEXTLINE(modernize-use-nodiscard): not every roll takes clicks
    std::optional<double> draw(std::span<const music::TimedNote> notes, ImVec2 size, int leadChannel,
                               std::optional<double> playhead) const;

    double from = 0;  ///< The visible time range, in seconds.
    double to = 1;
    int low = 127;  ///< The visible pitch range, as MIDI key numbers.
    int high = 0;
    std::vector<double> barLines;  ///< Their times, in seconds.
};

using MidiSequencePtr = std::shared_ptr<const music::MidiSequence>;

/// The playback position in seconds if `sequence` is the one that is playing, and otherwise nothing.
std::optional<double> playbackTime(const session::LiveMusic& liveMusic, const MidiSequencePtr& sequence);
void togglePlayback(session::LiveMusic& liveMusic, const MidiSequencePtr& sequence);
/// Draws a button that plays or stops `sequence`.
void drawPlayButton(session::LiveMusic& liveMusic, const MidiSequencePtr& sequence, const char* id);

}  // namespace descant::ui
