#include "ui/tools/navigation_tools.h"

#include <imgui.h>

#include <glm/geometric.hpp>

#include "families/camera_moves.h"
#include "scene/view/common_parameters.h"
#include "scene/view/framing.h"
#include "ui/tools/chaos_game_overlay.h"

namespace descant::ui {
namespace {

constexpr double degreesPerHalfHeight = 100;
constexpr double clickPixels = 4;
/// The digits kept for a clicked point. They are few, because the music infers the zoom depth from their number.
constexpr int clickDigits = 10;

bool hasLeft(const Shell& shell, ScreenPoint point) {
    return glm::distance(point, shell.cursor) * shell.window.size().height / 2 > clickPixels;
}

void chooseMusicPoint(Shell& shell) {
    if (usesCamera(shell.scene())) return;
    const View view = View::of(shell.scene());
    shell.session.document.edit().set(params::musicPoint, view.pointValue(view.pointAt(shell.cursor), clickDigits));
    if (!shell.get<ChaosGameOverlay>().isOpen) shell.session.playMusic();
}

}  // namespace

bool PanTool::press(Shell& shell, unsigned) {
    clickedAt_ = usesCamera(shell.scene()) ? std::nullopt : std::optional(shell.cursor);
    return true;
}

void PanTool::drag(Shell& shell, ScreenPoint from) {
    if (clickedAt_ && !hasLeft(shell, *clickedAt_)) return;
    shell.session.viewController.pan(shell.session.document.edit(), clickedAt_.value_or(from), shell.cursor);
    clickedAt_.reset();
}

void PanTool::release(Shell& shell) {
    if (clickedAt_ && shell.offerToTools([&](Tool& tool) { return tool.click(shell); }) == nullptr)
        chooseMusicPoint(shell);
}

bool BoxZoomTool::press(Shell& shell, unsigned modifiers) {
    corner_ = (modifiers & KMOD_SHIFT) != 0 && !usesCamera(shell.scene()) ? std::optional(shell.cursor) : std::nullopt;
    return corner_.has_value();
}

void BoxZoomTool::release(Shell& shell) {
    Session& session = shell.session;
    if (const auto corner = std::exchange(corner_, std::nullopt); corner && hasLeft(shell, *corner))
        session.viewController.zoomToBox(session.document.edit(), *corner, shell.cursor, shell.window.size().aspect());
}

void BoxZoomTool::draw(Shell& shell, Frame&) {
    if (!corner_) return;
    const glm::vec2 a = pixelAt(*corner_, shell.window.size());
    const glm::vec2 b = pixelAt(shell.cursor, shell.window.size());
    const ImVec2 from(std::min(a.x, b.x), std::min(a.y, b.y));
    const ImVec2 to(std::max(a.x, b.x), std::max(a.y, b.y));
    ImGui::GetBackgroundDrawList()->AddRect(from, to, IM_COL32(0, 0, 0, 160), 0, 0, 4.0F);
    ImGui::GetBackgroundDrawList()->AddRect(from, to, IM_COL32_WHITE, 0, 0, 1.5F);
}

bool GlideTool::press(Shell& shell, unsigned modifiers) {
    if ((modifiers & KMOD_CTRL) == 0 || usesCamera(shell.scene())) return false;
    chooseMusicPoint(shell);
    return true;
}

void GlideTool::drag(Shell& shell, ScreenPoint) {
    chooseMusicPoint(shell);
}

bool CameraOrbitTool::press(Shell& shell, unsigned modifiers) {
    return (modifiers & KMOD_SHIFT) == 0 && usesCamera(shell.scene());
}

void CameraOrbitTool::drag(Shell& shell, ScreenPoint from) {
    if (usesCamera(shell.scene()))
        flight::orbit(shell.session.document.edit(), (shell.cursor - from) * degreesPerHalfHeight);
}

}  // namespace descant::ui
