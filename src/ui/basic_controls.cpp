#include "ui/basic_controls.h"

#include <imgui.h>
#include <imgui_internal.h>

#include "base/error.h"
#include "families/capabilities/camera_collision.h"
#include "families/common/family.h"
#include "import/importers.h"
#include "scene/file/scene_file.h"
#include "scene/view/common_parameters.h"
#include "scene/view/framing.h"
#include "session/saving.h"
#include "ui/panels/quit_dialog.h"
#include "ui/panels/transport/music_strip.h"
#include "ui/tools/julia_preview.h"
#include "ui/window/keyboard.h"

namespace descant::ui {
namespace {

void askToOpen(Shell& shell) {
    shell.fileDialog.open({"Open a scene, a picture, a location, a palette, a tuning or a tune", "Open",
                           openableExtensions(), "", [&shell](const Path& path) { shell.session.open(path); }});
}

void askToSave(Shell& shell) {
    Session& session = shell.session;
    const auto save = [&session](const Path& path) {
        session.notices.info(session::saveScene(session.scene(), path));
        session.savePath = path;
    };
    const Path& path = session.savePath;
    shell.fileDialog.open(
        {"Save the scene", "Save", {".toml"}, path.filename().string(), save, {}, path.parent_path()});
}

void copy(Shell& shell) {
    if (SDL_SetClipboardText(writeScene(shell.scene()).c_str()) != 0)
        throw RuntimeError("Cannot copy: {}", SDL_GetError());
    shell.session.notices.info("Scene copied");
}

void paste(Shell& shell) {
    const std::unique_ptr<char, decltype(&SDL_free)> text(SDL_GetClipboardText(), SDL_free);
    withErrorContext("The clipboard", [&] { shell.session.paste(text ? text.get() : ""); });
}

/// Pans with the arrow keys and zooms with plus and minus, for users without a mouse.
void moveByKey(Shell& shell, SDL_Keycode key) {
    constexpr double stride = 0.1;
    const ScreenPoint step(static_cast<int>(key == SDLK_RIGHT) - static_cast<int>(key == SDLK_LEFT),
                           static_cast<int>(key == SDLK_UP) - static_cast<int>(key == SDLK_DOWN));
    if (step != ScreenPoint(0)) shell.session.viewController.pan(shell.session.document.edit(), step * stride, {});
    if (key == SDLK_PLUS || key == SDLK_EQUALS || key == SDLK_KP_PLUS) shell.session.viewController.zoomAt({}, 0.5);
    if (key == SDLK_MINUS || key == SDLK_KP_MINUS) shell.session.viewController.zoomAt({}, -0.5);
}

}  // namespace

void BasicControls::addCommands(Shell& shell, Commands& commands) {
    commands.add({.id = "open", .label = "Open", .key = SDLK_o, .control = true, .place = Place::Left},
                 "Open a file (or drop it on the window)", [&] { askToOpen(shell); });
    commands.add({.id = "save", .label = "Save", .key = SDLK_s, .control = true, .place = Place::Left},
                 "Save the scene", [&] { askToSave(shell); });
    commands.add({.id = "copy", .label = "Copy", .key = SDLK_c, .control = true}, "Copy the scene",
                 [&] { copy(shell); });
    commands.add({.id = "paste", .label = "Paste", .key = SDLK_v, .control = true}, "Paste a scene or a location",
                 [&] { paste(shell); });
    Session& session = shell.session;
    const auto addStep = [&](const char* id, const char* label, SDL_Keycode key, bool can, auto step) {
        commands.add({.id = id,
                      .label = label,
                      .key = key,
                      .control = true,
                      .place = Place::Middle,
                      .enabled = can,
                      .repeats = true},
                     label, [&session, step] {
                         session.stopMoving();
                         (session.document.*step)();
                         session.playhead.resync();
                     });
    };
    addStep("undo", "Undo", SDLK_z, session.document.canUndo(), &session::Document::undo);
    addStep("redo", "Redo", SDLK_y, session.document.canRedo(), &session::Document::redo);
    commands.add({.id = "home", .label = "Home", .key = SDLK_HOME, .place = Place::Middle}, "Reset the view",
                 [&] { session.jumpTo(familyOf(session.scene()).fitToView(session.scene())); });
    commands.add({.id = "panels", .label = "Panels", .key = SDLK_TAB}, "Hide or show all panels",
                 [&] { shell.showsPanels = !shell.showsPanels; });
    commands.add({.id = "full-screen", .label = "Full screen", .key = SDLK_F11}, "Full screen",
                 [&] { shell.window.toggleFullScreen(); });
    commands.add({.id = "dismiss", .label = "Dismiss", .key = SDLK_ESCAPE}, "Stop moving; put the music away",
                 [&] { shell.dismiss(); });
    commands.add({.id = "quit", .label = "Quit", .key = SDLK_q, .control = true}, "Quit",
                 [&] { shell.get<QuitDialog>().request(shell); });
}

void BasicControls::update(Shell& shell) {
    if (shell.isMoving()) (usesCamera(shell.scene()) ? hasMovedIn3d_ : hasMovedIn2d_) = true;
}

std::string BasicControls::hint(const Shell& shell) const {
    const auto key = [&](SDL_Keycode letter) { return shortcutName(letter, shell.scene()); };
    const bool isNewTo3d = usesCamera(shell.scene()) && !hasMovedIn3d_;
    if (isNewTo3d && capabilityOf<CameraCollision>(shell.scene()) != nullptr) {
        return fmt::format(
            "Scroll to dive \u00B7 drag to turn \u00B7 {} {} {} {} to fly \u00B7 Space to listen \u00B7 F1 for more",
            keyNameAt(SDL_SCANCODE_W), keyNameAt(SDL_SCANCODE_A), keyNameAt(SDL_SCANCODE_S), keyNameAt(SDL_SCANCODE_D));
    }
    if (isNewTo3d) return "Drag to turn \u00B7 scroll to approach \u00B7 Space to listen \u00B7 F1 for more";
    if (!usesCamera(shell.scene()) && !hasMovedIn2d_)
        return "Hold the right button to dive \u00B7 scroll to zoom \u00B7 click to listen \u00B7 F1 for more";
    if (shell.session.liveMusic.isPlaying() && !shell.get<MusicStrip>().isOpen)
        return fmt::format("Space stops the music \u00B7 {} shows its notes", key(SDLK_p));
    if (shell.get<JuliaPreview>().leadsBackFrom(shell.scene())) return key(SDLK_j) + " returns to where you were";
    return {};
}

Layer BasicControls::layer(const Shell& shell) const {
    const Session& session = shell.session;
    if (session.liveMusic.learning().parameter != nullptr) return Layer::Prompt;
    const bool moves =
        session.finder.isSearching() || session.viewController.isMoving() || session.playhead.isPlaying();
    return moves ? Layer::Motion : Layer::Music;
}

void BasicControls::dismiss(Shell& shell) {
    if (layer(shell) == Layer::Prompt) return shell.session.liveMusic.learn({});
    if (layer(shell) == Layer::Motion) return shell.session.stopMoving();
    shell.session.liveMusic.stop();
    shell.session.document.edit().reset(params::musicPoint);
}

void pressKey(Shell& shell, const SDL_KeyboardEvent& event) {
    auto& quitDialog = shell.get<QuitDialog>();
    SDL_Keycode key = event.keysym.sym;
    const bool control = (event.keysym.mod & (KMOD_CTRL | KMOD_GUI)) != 0;
    if (control && key == SDLK_z && (event.keysym.mod & KMOD_SHIFT) != 0) key = SDLK_y;
    if (shell.fileDialog.isOpen() && key == SDLK_ESCAPE) return shell.fileDialog.close();
    if (quitDialog.isAsking() && key == SDLK_ESCAPE) return quitDialog.cancel();
    if (key == SDLK_ESCAPE && ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup))
        return ImGui::ClosePopupToLevel(0, false);
    const bool typing = ImGui::GetIO().WantTextInput || shell.fileDialog.isOpen() || quitDialog.isAsking();
    if (typing && (!control || key != SDLK_q)) return;
    for (const Command& command : shell.commands()) {
        if (command.alt && (event.keysym.mod & KMOD_ALT) == 0) continue;
        const bool pressed = command.key == key && command.control == control && (event.repeat == 0 || command.repeats);
        if (pressed && command.enabled) return command.run();
    }
    moveByKey(shell, key);
}

}  // namespace descant::ui
