#include "ui/tools/mouse_router.h"

#include <glm/geometric.hpp>

#include "families/camera_moves.h"
#include "scene/view/camera.h"
#include "scene/view/common_parameters.h"
#include "scene/view/framing.h"
#include "ui/widgets/theme.h"
#include "ui/workspace.h"

namespace descant::ui {
namespace {

constexpr double octavesPerNotch = 0.5;
constexpr double octavesPerPinch = 8;
constexpr double degreesPerHalfHeight = 100;
constexpr double clickPixels = 4;
/// The digits kept for a clicked point. They are few, because the music infers the zoom depth from their number.
constexpr int clickDigits = 10;

/// Converts a mouse position to a ScreenPoint, taking the mouse to be at the centre of its pixel.
ScreenPoint pointOfMouse(const Workspace& workspace, int x, int y) {
    return screenPointAt({x + 0.5, y + 0.5}, workspace.window.size());
}

double pixelsBetween(const Workspace& workspace, ScreenPoint a, ScreenPoint b) {
    return glm::distance(a, b) * workspace.window.size().height / 2;
}

void chooseMusicPoint(Workspace& workspace) {
    if (usesCamera(workspace.scene())) return;
    const View view = View::of(workspace.scene());
    workspace.document.edit().set(params::musicPoint, view.pointValue(view.pointAt(workspace.cursor), clickDigits));
    if (!workspace.chaosGame.isShown()) workspace.playMusic();
}

}  // namespace

void MouseRouter::handle(Workspace& workspace, const SDL_Event& event) {
    const bool onPicture = !ImGui::GetIO().WantCaptureMouse;
    switch (event.type) {
        case SDL_KEYDOWN:
        case SDL_KEYUP: modifiers_ = event.key.keysym.mod; break;
        case SDL_MOUSEMOTION: move(workspace, pointOfMouse(workspace, event.motion.x, event.motion.y)); break;
        case SDL_MOUSEBUTTONDOWN:
            move(workspace, pointOfMouse(workspace, event.button.x, event.button.y));
            if (!onPicture) break;
            workspace.document.commit();
            if (event.button.button == SDL_BUTTON_LEFT) press(workspace);
            if (event.button.button == SDL_BUTTON_RIGHT) rightHeld_ = true;
            break;
        case SDL_MOUSEBUTTONUP:
            if (event.button.button == SDL_BUTTON_LEFT) release(workspace);
            if (event.button.button == SDL_BUTTON_RIGHT) rightHeld_ = false;
            break;
        case SDL_MOUSEWHEEL:
            if (onPicture) workspace.viewController.zoomAt(workspace.cursor, event.wheel.preciseY * octavesPerNotch);
            break;
        case SDL_MULTIGESTURE:
            if (!onPicture || event.mgesture.numFingers != 2) break;
            drag_ = Drag::None;
            workspace.viewController.zoomAt(workspace.cursor, event.mgesture.dDist * octavesPerPinch);
            break;
        case SDL_WINDOWEVENT:
            // End any drag, because the button-up event may go to another window.
            if (event.window.event == SDL_WINDOWEVENT_FOCUS_LOST) *this = {};
            break;
        default: break;
    }
}

void MouseRouter::press(Workspace& workspace) {
    pressedAt_ = workspace.cursor;
    const bool shifted = (modifiers_ & KMOD_SHIFT) != 0;
    drag_ = shifted ? Drag::Box : Drag::Click;
    if (workspace.morphTool.isOn()) {
        drag_ = Drag::MorphPath;
        workspace.morphTool.press(pressedAt_, shifted);
    } else if (!shifted && workspace.showsPanels && workspace.gizmos.grab(workspace.scene(), pressedAt_)) {
        drag_ = Drag::Handle;
    } else if (!shifted && workspace.drawTool.isOn(workspace.scene())) {
        drag_ = Drag::DrawTool;
        workspace.drawTool.move(workspace.scene(), pressedAt_);
    } else if (usesCamera(workspace.scene())) {
        drag_ = shifted ? Drag::Pan : Drag::Orbit;
    } else if ((modifiers_ & KMOD_CTRL) != 0) {
        drag_ = Drag::Glide;
        chooseMusicPoint(workspace);
    }
}

void MouseRouter::move(Workspace& workspace, ScreenPoint to) {
    ScreenPoint from = std::exchange(workspace.cursor, to);
    if (drag_ == Drag::Click && pixelsBetween(workspace, pressedAt_, to) > clickPixels) {
        drag_ = Drag::Pan;
        from = pressedAt_;
    }
    if (drag_ == Drag::Pan) workspace.viewController.pan(workspace.document.edit(), from, to);
    if (drag_ == Drag::Glide) chooseMusicPoint(workspace);
    if (from == to) return;
    if (drag_ == Drag::MorphPath) workspace.morphTool.move(to);
    if (drag_ == Drag::DrawTool) workspace.drawTool.move(workspace.scene(), to);
    if (drag_ == Drag::Handle) workspace.gizmos.drag(workspace.document.edit(), to);
    if (!usesCamera(workspace.scene())) return;
    if (drag_ == Drag::Orbit) flight::orbit(workspace.document.edit(), (to - from) * degreesPerHalfHeight);
    if (rightHeld_) flight::look(workspace.document.edit(), (to - from) * workspace.scene()[params::cameraFov]);
}

void MouseRouter::release(Workspace& workspace) {
    const Drag drag = std::exchange(drag_, Drag::None);
    if (drag == Drag::Box && pixelsBetween(workspace, pressedAt_, workspace.cursor) > clickPixels) {
        workspace.viewController.zoomToBox(workspace.document.edit(), pressedAt_, workspace.cursor,
                                           workspace.window.size().aspect());
    }
    if (drag == Drag::MorphPath) workspace.morphTool.release(workspace.scene());
    if (drag == Drag::DrawTool) workspace.drawTool.release(workspace);
    if (drag != Drag::Click) return;
    if (workspace.awaitsFinderClick) {
        workspace.startFinder(workspace.cursor);
    } else if (workspace.preview.isShown()) {
        workspace.jumpTo(workspace.preview.enter(workspace.scene(), workspace.cursor));
    } else {
        chooseMusicPoint(workspace);
    }
}

void MouseRouter::update(Workspace& workspace) {
    const int direction = (modifiers_ & KMOD_SHIFT) != 0 ? -1 : 1;
    workspace.viewController.dive(rightHeld_ && !usesCamera(workspace.scene()) ? direction : 0, workspace.cursor);
    if (drag_ != Drag::Box) return;
    const glm::vec2 a = pixelAt(pressedAt_, workspace.window.size());
    const glm::vec2 b = pixelAt(workspace.cursor, workspace.window.size());
    const ImVec2 from(std::min(a.x, b.x), std::min(a.y, b.y));
    const ImVec2 to(std::max(a.x, b.x), std::max(a.y, b.y));
    ImGui::GetBackgroundDrawList()->AddRect(from, to, IM_COL32(0, 0, 0, 160), 0, 0, 4.0F);
    ImGui::GetBackgroundDrawList()->AddRect(from, to, IM_COL32_WHITE, 0, 0, 1.5F);
}

}  // namespace descant::ui
