#include "ui/widgets/note_roll.h"

#include <algorithm>
#include <cmath>

#include "ui/widgets/piano_roll.h"
#include "ui/widgets/theme.h"

namespace descant::ui {

void NoteRoll::include(std::span<const music::TimedNote> notes) {
    for (const music::TimedNote& note : notes) {
        low = std::min(low, note.key);
        high = std::max(high, note.key);
    }
}

std::optional<double> NoteRoll::draw(std::span<const music::TimedNote> notes, ImVec2 size, int leadChannel,
                                     std::optional<double> playhead) const {
    size = {std::max(size.x, 1.0F), std::max(size.y, 1.0F)};
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const ImVec2 far(corner.x + size.x, corner.y + size.y);
    ImGui::Dummy(size);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(corner, far, IM_COL32(255, 255, 255, 8), em(0.25F));
    list.PushClipRect(corner, far, true);
    const auto xOf = [&](double time) {
        return corner.x + size.x * static_cast<float>(std::clamp((time - from) / (to - from), -1.0, 2.0));
    };
    for (const double line : barLines)
        list.AddRectFilled({xOf(line), corner.y}, {xOf(line) + 1, far.y}, IM_COL32(255, 255, 255, 22));
    const float lane = size.y / static_cast<float>(std::max(high - low, 11) + 3);
    const float thickness = std::clamp(lane, em(0.14F), em(0.4F));
    // Limit the number of notes, because a Dear ImGui draw list holds a limited number of vertices.
    int notesLeft = 6000;
    for (const bool leads : {false, true}) {
        for (const music::TimedNote& note : notes) {
            if (note.end < from || note.start > to || (note.channel == leadChannel) != leads || --notesLeft < 0)
                continue;
            const std::size_t other =
                note.channel == music::drumChannel ? 3 : 1 + static_cast<std::size_t>(note.channel + 1) % 2;
            const bool sounds = playhead && note.start <= *playhead && *playhead < note.end;
            const ImU32 colour = leads ? voiceColours[0] : withAlpha(voiceColours[other], sounds ? 1 : 0.6F);
            const float y = std::round(corner.y + size.y / 2 -
                                       lane * static_cast<float>(2 * note.key - low - high) / 2 - thickness / 2);
            list.AddRectFilled({xOf(note.start), y},
                               {std::max(xOf(note.end) - 1, xOf(note.start) + 1.5F), y + thickness},
                               sounds && leads ? IM_COL32_WHITE : colour);
        }
    }
    if (playhead)
        list.AddRectFilled({xOf(*playhead), corner.y}, {xOf(*playhead) + 1, far.y}, IM_COL32(255, 255, 255, 190));
    list.PopClipRect();
    if (!ImGui::IsItemClicked()) return std::nullopt;
    return std::lerp(from, to, (ImGui::GetMousePos().x - corner.x) / size.x);
}

std::optional<double> playbackTime(const session::LiveMusic& liveMusic, const MidiSequencePtr& sequence) {
    return sequence && liveMusic.filePlayer().sequence() == sequence ? std::optional(liveMusic.filePlayer().seconds())
                                                                     : std::nullopt;
}

void togglePlayback(session::LiveMusic& liveMusic, const MidiSequencePtr& sequence) {
    playbackTime(liveMusic, sequence) || !sequence ? liveMusic.stop() : liveMusic.playFile(sequence);
}

void drawPlayButton(session::LiveMusic& liveMusic, const MidiSequencePtr& sequence, const char* id) {
    const bool plays = playbackTime(liveMusic, sequence).has_value();
    ImGui::PushID(id);
    if (toggleButton(plays ? "Stop###play" : "Play###play", plays, em(3.6F), true)) togglePlayback(liveMusic, sequence);
    ImGui::PopID();
}

}  // namespace descant::ui
