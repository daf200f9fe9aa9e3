#include "ui/shell/mouse_router.h"

#include <imgui.h>

#include "families/camera_moves.h"
#include "scene/view/camera.h"
#include "scene/view/framing.h"

namespace descant::ui {
namespace {

constexpr double octavesPerNotch = 0.5;
constexpr double octavesPerPinch = 8;

}  // namespace

void MouseRouter::handle(Shell& shell, const SDL_Event& event) {
    const bool onPicture = !ImGui::GetIO().WantCaptureMouse;
    switch (event.type) {
        case SDL_KEYDOWN:
        case SDL_KEYUP: modifiers_ = event.key.keysym.mod; break;
        case SDL_MOUSEMOTION: move(shell, event.motion.x, event.motion.y); break;
        case SDL_MOUSEBUTTONDOWN:
            move(shell, event.button.x, event.button.y);
            if (!onPicture) break;
            shell.session.document.commit();
            if (event.button.button == SDL_BUTTON_LEFT)
                dragged_ = shell.offerToTools([&](Tool& tool) { return tool.press(shell, modifiers_); });
            if (event.button.button == SDL_BUTTON_RIGHT) rightHeld_ = true;
            break;
        case SDL_MOUSEBUTTONUP:
            if (event.button.button == SDL_BUTTON_LEFT && dragged_ != nullptr)
                std::exchange(dragged_, nullptr)->release(shell);
            if (event.button.button == SDL_BUTTON_RIGHT) rightHeld_ = false;
            break;
        case SDL_MOUSEWHEEL:
            if (onPicture) shell.session.viewController.zoomAt(shell.cursor, event.wheel.preciseY * octavesPerNotch);
            break;
        case SDL_MULTIGESTURE:
            if (!onPicture || event.mgesture.numFingers != 2) break;
            cancelDrag();
            shell.session.viewController.zoomAt(shell.cursor, event.mgesture.dDist * octavesPerPinch);
            break;
        case SDL_WINDOWEVENT:
            // End any drag, because the button-up event may go to another window.
            if (event.window.event != SDL_WINDOWEVENT_FOCUS_LOST) break;
            cancelDrag();
            *this = {};
            break;
        default: break;
    }
}

void MouseRouter::cancelDrag() {
    if (dragged_ != nullptr) std::exchange(dragged_, nullptr)->cancel();
}

void MouseRouter::move(Shell& shell, int x, int y) {
    // The mouse is taken to be at the centre of its pixel.
    const ScreenPoint from = std::exchange(shell.cursor, screenPointAt({x + 0.5, y + 0.5}, shell.window.size()));
    if (from == shell.cursor) return;
    if (dragged_ != nullptr) dragged_->drag(shell, from);
    if (rightHeld_ && usesCamera(shell.scene()))
        flight::look(shell.session.document.edit(), (shell.cursor - from) * shell.scene()[params::cameraFov]);
}

void MouseRouter::update(Shell& shell) const {
    const int direction = (modifiers_ & KMOD_SHIFT) != 0 ? -1 : 1;
    shell.session.viewController.dive(rightHeld_ && !usesCamera(shell.scene()) ? direction : 0, shell.cursor);
}

}  // namespace descant::ui
