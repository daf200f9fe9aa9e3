#include <fmt/core.h>

#include "families/capabilities/camera_collision.h"
#include "families/capabilities/feature_finder.h"
#include "families/common/family.h"
#include "scene/animation/keyframe_edits.h"
#include "scene/view/camera.h"
#include "scene/view/framing.h"
#include "ui/panels/panels.h"
#include "ui/widgets/theme.h"
#include "ui/window/keyboard.h"
#include "ui/workspace.h"

namespace descant::ui {
namespace {

/// Returns a hint on what the user can do now, or an empty string.
std::string prompt(const Workspace& workspace) {
    const auto key = [&](SDL_Keycode letter) { return shortcutName(letter, workspace.scene()); };
    const auto* finder = capabilityOf<FeatureFinder>(workspace.scene());
    if (finder && workspace.awaitsFinderClick) return "Click the centre of a pattern to find its " + finder->name;
    if (finder && workspace.finderTask.isBusy())
        return fmt::format("Looking for a {}\u2026 Escape stops.", finder->name);
    if (workspace.morphTool.isOn())
        return "Draw a path \u00B7 click a bulb for its rim \u00B7 Shift + drag for a circle";
    if (workspace.showsTimeline && !workspace.playhead.isPlaying() && hasUnkeyedEdits(workspace.scene())) {
        return fmt::format("This is not on the timeline yet: Add key ({}) puts it last, Set key ({}) at the playhead",
                           key(SDLK_c), key(SDLK_x));
    }
    if (workspace.gizmos.showsMaps() && MapGizmos::canShowMaps(workspace.scene()) && !usesCamera(workspace.scene())) {
        return "Drag a number to move its map, a side to stretch it, the corner to turn it";
    }
    const bool isNewTo3d = usesCamera(workspace.scene()) && !workspace.hasMovedIn3d;
    if (isNewTo3d && capabilityOf<CameraCollision>(workspace.scene()) != nullptr) {
        return fmt::format(
            "Scroll to dive \u00B7 drag to turn \u00B7 {} {} {} {} to fly \u00B7 Space to listen \u00B7 F1 for more",
            keyNameAt(SDL_SCANCODE_W), keyNameAt(SDL_SCANCODE_A), keyNameAt(SDL_SCANCODE_S), keyNameAt(SDL_SCANCODE_D));
    }
    if (isNewTo3d) return "Drag to turn \u00B7 scroll to approach \u00B7 Space to listen \u00B7 F1 for more";
    if (!usesCamera(workspace.scene()) && !workspace.hasMovedIn2d)
        return "Hold the right button to dive \u00B7 scroll to zoom \u00B7 click to listen \u00B7 F1 for more";
    if (workspace.liveMusic.isPlaying() && !workspace.showsMusic)
        return fmt::format("Space stops the music \u00B7 {} shows its notes", key(SDLK_p));
    if (workspace.preview.leadsBackFrom(workspace.scene())) return key(SDLK_j) + " returns to where you were";
    return {};
}

std::pair<std::string, ImU32> message(const Workspace& workspace) {
    if (!workspace.viewport.error().empty()) return {workspace.viewport.error(), errorColour};
    if (!workspace.viewport.warning().empty()) return {workspace.viewport.warning(), accentColour};
    return {prompt(workspace), textColour};
}

}  // namespace

void drawStatusLine(const Workspace& workspace) {
    const ImVec2 display = ImGui::GetIO().DisplaySize;
    const float top = display.y - statusHeight();
    const float textTop = std::round(top + (statusHeight() - em(1)) / 2);
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    list.AddRectFilled({0, top}, display, panelColour);

    const Viewport& viewport = workspace.viewport;
    const Scene& scene = workspace.scene();
    std::string facts = usesCamera(scene) ? "Distance " + toText(Camera::of(scene).distance, 3)
                                          : "Radius " + toText(View::of(scene).radius, 3);
    if (!viewport.note().empty()) facts += "  \u00B7  " + viewport.note();
    facts += viewport.engine() == Engine::Gpu ? "  \u00B7  GPU" : "  \u00B7  CPU";
    if (!viewport.isFinished() && !workspace.isMoving()) {
        facts += viewport.isSharp() ? "  \u00B7  smoothing" : "  \u00B7  drawing";
        list.AddRectFilled({0, top}, {display.x * static_cast<float>(viewport.progress()), top + 2}, accentColour);
    }
    list.AddText({margin() + em(0.25F), textTop}, ImGui::GetColorU32(ImGuiCol_TextDisabled), facts.c_str());

    const auto [text, colour] = message(workspace);
    if (text.empty()) return;
    const ImVec2 size = ImGui::CalcTextSize(text.c_str());
    const float left = std::round(display.x - size.x - margin() - em(0.25F));
    // In a narrow window the message gets an opaque background, since it overlaps the text on the left.
    list.AddRectFilled({left - em(1), top + 2}, display, left < em(25) ? IM_COL32(14, 16, 22, 255) : 0);
    list.AddText({std::max(left, margin()), textTop}, colour, text.c_str());
}

}  // namespace descant::ui
