#include "ui/panels/orbit_overlay.h"

#include <algorithm>
#include <glm/glm.hpp>

#include "families/capabilities/camera_collision.h"
#include "families/common/family.h"
#include "ui/tools/chaos_game_overlay.h"
#include "ui/tools/morph_path_tool.h"
#include "ui/viewport/overlay_canvas.h"
#include "ui/widgets/theme.h"

namespace descant::ui {
namespace {

constexpr std::size_t shownPoints = 400;
constexpr double glowSeconds = 0.35;

/// A Highlight is an orbit point that sounded recently, with a glow that decays from 1 to 0.
struct Highlight {
    std::size_t sample = 0;
    float glow = 0;
};

/// A Trail is an orbit and its highlights, oldest first. The last highlight is the point that is sounding now.
struct Trail {
    std::shared_ptr<const OrbitSequence> orbit;
    std::vector<Highlight> highlights;
};

Trail trailOf(const session::LiveMusic& liveMusic) {
    const session::RealtimePlayer::Status status = liveMusic.player().status();
    Trail trail{liveMusic.scoreUpdater().score()->orbit};
    // During a glide the drawn orbit follows the mouse, while the music switches to it only on the beat.
    if (!status.playing || !status.composer || status.composer->score()->orbit != trail.orbit) return trail;
    const music::Settings& settings = status.composer->settings();
    const auto top = std::ranges::find(settings.voices, false, &music::VoiceSettings::mute) - settings.voices.begin();
    const auto since = static_cast<music::Tick>(status.tick) - 3 * settings.ticksPerBar();
    for (const music::Event& event : liveMusic.player().eventsSince(std::max(since, status.composer->origin()))) {
        if (!event.message.startsNote() || event.voice != top || event.sample >= trail.orbit->points.size()) continue;
        const double age = (status.tick - static_cast<double>(event.tick)) / music::ticksPerBeat * 60 / status.tempo;
        trail.highlights.push_back({event.sample, static_cast<float>(std::exp(-std::max(age, 0.0) / glowSeconds))});
    }
    return trail;
}

/// Draws the orbit and its highlights. Lines fade along the orbit, so that a long one does not hide the picture.
template <class ToScreen>
void drawOrbitTrail(ImDrawList& list, const Trail& trail, float dotSize, std::size_t shown, const ToScreen& toScreen) {
    const OrbitSequence& orbit = *trail.orbit;
    const auto positionOf = [&](std::size_t index) {
        return toScreen(
            glm::clamp(orbit.positionOf(index), orbit.centre - 4 * orbit.radius, orbit.centre + 4 * orbit.radius));
    };
    std::vector<ImVec2> positions;
    for (std::size_t n = 0; n < std::min(orbit.points.size(), shown); ++n) positions.push_back(positionOf(n));
    for (std::size_t n = 0; n < std::min<std::size_t>(positions.size(), 100); ++n) {
        list.AddLine(positions[n], positions[orbit.nextIndex(n)], IM_COL32(255, 255, 255, 10 + 1300 / (n + 7)));
    }
    for (const ImVec2& position : positions) list.AddCircleFilled(position, dotSize + 1, IM_COL32(0, 0, 0, 150), 8);
    for (const ImVec2& position : positions) list.AddCircleFilled(position, dotSize, accentColour, 8);

    for (std::size_t n = 0; n < trail.highlights.size(); ++n) {
        const auto [sample, glow] = trail.highlights[n];
        if (glow < 0.02F) continue;
        if (n > 0)
            list.AddLine(positionOf(trail.highlights[n - 1].sample), positionOf(sample), withAlpha(accentColour, glow),
                         2);
        list.AddCircleFilled(positionOf(sample), dotSize * (8 - 4 * glow), withAlpha(accentColour, 0.55F * glow), 24);
    }
    if (trail.highlights.empty()) return;
    list.AddCircleFilled(positionOf(trail.highlights.back().sample), dotSize * 2.2F + 1, IM_COL32(0, 0, 0, 150), 16);
    list.AddCircleFilled(positionOf(trail.highlights.back().sample), dotSize * 2.2F, IM_COL32_WHITE, 16);
}

void drawInset(ImDrawList& list, const Trail& trail, ImVec2 corner) {
    const float side = em(12);
    const ImVec2 from(corner.x, corner.y - side);
    const ImVec2 to(from.x + side, corner.y);
    list.AddRectFilled(from, to, panelColour, em(0.5F));
    list.PushClipRect(from, to);
    const auto toScreen = [&](const glm::dvec3& point) {
        const glm::vec2 unit = (point - trail.orbit->centre) / (2 * trail.orbit->radius);
        return ImVec2(from.x + (0.5F + unit.x) * side, from.y + (0.5F - unit.y) * side);
    };
    const ImVec2 origin = toScreen({});
    list.AddLine({from.x, origin.y}, {to.x, origin.y}, IM_COL32(255, 255, 255, 30));
    list.AddLine({origin.x, from.y}, {origin.x, to.y}, IM_COL32(255, 255, 255, 30));
    drawOrbitTrail(list, trail, em(0.1F), shownPoints, toScreen);
    list.AddText({from.x + em(0.6F), from.y + em(0.4F)}, ImGui::GetColorU32(ImGuiCol_TextDisabled), "Orbit");
    list.PopClipRect();
}

}  // namespace

bool OrbitOverlay::isShown(const Shell& shell) const {
    return (shell.session.liveMusic.isPlaying() || hasMusicPoint(shell.scene())) &&
           !shell.get<MorphPathTool>().isShown(shell) && !shell.get<ChaosGameOverlay>().isOpen;
}

void OrbitOverlay::draw(Shell& shell, Frame& frame) {
    const Scene& scene = shell.scene();
    const session::LiveMusic& liveMusic = shell.session.liveMusic;
    const ImVec2 corner(frame.left, frame.bottom);
    const OverlayCanvas canvas(scene);
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    if (liveMusic.scoreUpdater().score()) {
        const Trail trail = trailOf(liveMusic);
        const bool isFullOrbit = trail.orbit->excerpt.empty();
        const FloatExp relativeRadius = canvas.radius() / trail.orbit->radius;
        // The overlay has no depth test, so an orbit drawn over a solid would seem to lie in front of it.
        const bool isHidden = capabilityOf<CameraCollision>(scene) != nullptr && canvas.is3d();
        if (isFullOrbit && relativeRadius > 0.005 && !isHidden) {
            drawOrbitTrail(
                list, trail, em(0.16F), trail.orbit->isInPicture ? 0 : shownPoints,
                [&](const glm::dvec3& point) { return canvas.positionOf(point).value_or(ImVec2(-1e4F, -1e4F)); });
        }
        if (isHidden ||
            (!canvas.is3d() && (!isFullOrbit || relativeRadius < (trail.orbit->positions.empty() ? 0.24 : 0.03))))
            drawInset(list, trail, corner);
    }
    if (canvas.is3d()) return;
    const View view = View::of(scene);
    const ImVec2 chosen = OverlayCanvas::positionOf(view.screenPointOf(pointOf(chosenPoint(scene), view.bits())));
    list.AddCircle(chosen, em(0.5F), IM_COL32(0, 0, 0, 170), 24, 4);
    list.AddCircle(chosen, em(0.5F), IM_COL32_WHITE, 24, 2);
}

}  // namespace descant::ui
