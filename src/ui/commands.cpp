#include "ui/commands.h"

#include <imgui.h>
#include <imgui_internal.h>

#include <memory>

#include "base/error.h"
#include "families/capabilities/construction.h"
#include "families/capabilities/feature_finder.h"
#include "families/capabilities/julia_mapping.h"
#include "families/capabilities/map_editing.h"
#include "families/common/family.h"
#include "families/growth/seed_strokes.h"
#include "scene/animation/evaluate.h"
#include "scene/animation/keyframe_edits.h"
#include "scene/animation/note_modulation.h"
#include "scene/file/scene_file.h"
#include "scene/view/common_parameters.h"
#include "session/bookmarks.h"
#include "ui/opening.h"
#include "ui/saving.h"
#include "ui/widgets/theme.h"
#include "ui/window/keyboard.h"
#include "ui/workspace.h"

namespace descant::ui {
namespace {

using Button = Command::Button;

/// Toggles one panel. If all panels are hidden, it shows this one and restores the others.
void togglePanel(Workspace& workspace, bool& shown) {
    shown = !(shown && workspace.showsPanels);
    workspace.showsPanels = true;
}

void copy(Workspace& workspace) {
    if (SDL_SetClipboardText(writeScene(workspace.scene()).c_str()) != 0)
        throw RuntimeError("Cannot copy: {}", SDL_GetError());
    workspace.notices.info("Scene copied");
}

void paste(Workspace& workspace) {
    const std::unique_ptr<char, decltype(&SDL_free)> text(SDL_GetClipboardText(), SDL_free);
    withErrorContext("The clipboard", [&] { openPasted(workspace, text ? text.get() : ""); });
}

void bookmark(Workspace& workspace) {
    session::addBookmark(workspace.scene());
    workspace.gallery.refresh();
    workspace.notices.info(
        fmt::format("Bookmarked. It is at the top of the gallery ({}).", shortcutName(SDLK_g, workspace.scene())));
}

/// Handles Escape by ending one activity: the help, MIDI learn, a tool, any motion, or lastly the music.
void dismiss(Workspace& workspace) {
    if (workspace.showsHelp) {
        workspace.showsHelp = false;
    } else if (workspace.liveMusic.learning().parameter != nullptr) {
        workspace.liveMusic.learn({});
    } else if (workspace.drawTool.isOn(workspace.scene())) {
        workspace.drawTool.turnOff();
    } else if (workspace.chaosGame.isShown()) {
        workspace.chaosGame.toggle();
    } else if (workspace.preview.isShown() || workspace.awaitsFinderClick || workspace.finderTask.isBusy() ||
               workspace.viewController.isMoving() || workspace.playhead.isPlaying()) {
        workspace.morphTool.cancel();
        workspace.preview.hide();
        workspace.stopMoving();
    } else {
        workspace.liveMusic.stop();
        workspace.showsMusic = workspace.showsCompose = false;
        workspace.document.edit().reset(params::musicPoint);
    }
}

void addFileCommands(Workspace& workspace, std::vector<Command>& all) {
    all.push_back({"Gallery", "Show or hide presets, bookmarks and recent scenes", SDLK_g, false, Button::Left,
                   [&] {
                       togglePanel(workspace, workspace.showsGallery);
                       workspace.gallery.refresh();
                   },
                   true, workspace.showsGallery});
    all.push_back(
        {"Open", "Open a file (or drop it on the window)", SDLK_o, true, Button::Left, [&] { askToOpen(workspace); }});
    all.push_back({"Save", "Save the scene", SDLK_s, true, Button::Left, [&] { askToSave(workspace); }});
    all.push_back({"Export", "Export a picture, a film, a drawing or a mesh", SDLK_e, true, Button::Left,
                   [&] { workspace.askToExport(); }, !workspace.exporter.isBusy()});
    all.push_back({"Bookmark", "Bookmark this scene", SDLK_b, false, Button::Left, [&] { bookmark(workspace); }});
    all.push_back({"Copy", "Copy the scene", SDLK_c, true, Button::None, [&] { copy(workspace); }});
    all.push_back({"Paste", "Paste a scene or a location", SDLK_v, true, Button::None, [&] { paste(workspace); }});
}

void addNavigationCommands(Workspace& workspace, std::vector<Command>& all) {
    const Family& family = familyOf(workspace.scene());
    const auto historyAction = [&workspace](void (session::Document::*step)()) {
        return [&workspace, step] {
            workspace.stopMoving();
            (workspace.document.*step)();
            workspace.playhead.resync();
        };
    };
    all.push_back({"Undo", "Undo", SDLK_z, true, Button::Middle, historyAction(&session::Document::undo),
                   workspace.document.canUndo(), false, true});
    all.push_back({"Redo", "Redo", SDLK_y, true, Button::Middle, historyAction(&session::Document::redo),
                   workspace.document.canRedo(), false, true});
    all.push_back({"Home", "Reset the view", SDLK_HOME, false, Button::Middle,
                   [&] { workspace.jumpTo(family.fitToView(workspace.scene())); }});
    if (const auto* julia = family.get<JuliaMapping>(workspace.scene())) {
        all.push_back(
            {julia->name, "Preview the " + julia->name + ", or return from it", SDLK_j, false, Button::Middle,
             [&] {
                 workspace.morphTool.cancel();
                 if (const auto back = workspace.preview.toggle(workspace.scene())) workspace.jumpTo(*back);
             },
             true, (workspace.preview.isShown() && !workspace.morphTool.isOn()) || julia->isShown(workspace.scene())});
        all.push_back({"Morph", "Draw a path for the " + julia->name + " to follow", SDLK_r, false, Button::Middle,
                       [&] { workspace.toggleMorphTool(); }, true, workspace.morphTool.isOn()});
    }
    if (const auto* finder = family.get<FeatureFinder>(workspace.scene())) {
        all.push_back({"Find " + finder->name, "Fly to the " + finder->name + " under the cursor", SDLK_m, false,
                       Button::Middle,
                       [&] {
                           // A click on the toolbar gives no point in the picture, so wait for a second click.
                           if (!ImGui::GetIO().WantCaptureMouse) return workspace.startFinder(workspace.cursor);
                           workspace.awaitsFinderClick = !workspace.awaitsFinderClick;
                       },
                       true, workspace.awaitsFinderClick || workspace.finderTask.isBusy()});
    }
}

void addToolCommands(Workspace& workspace, std::vector<Command>& all) {
    if (MapGizmos::canShowMaps(workspace.scene())) {
        all.push_back({"Handles", "Show or hide the maps' handles", SDLK_h, false, Button::Middle,
                       [&] { workspace.gizmos.toggleMaps(); }, true, workspace.gizmos.showsMaps()});
    }
    if (capabilityOf<MapEditing>(workspace.scene()) != nullptr) {
        all.push_back({"Slow", "Watch the cloud grow, one jump at a time", SDLK_l, false, Button::Middle,
                       [&] { workspace.chaosGame.toggle(); }, true, workspace.chaosGame.isShown()});
    }
    if (const auto* construction = capabilityOf<Construction>(workspace.scene())) {
        all.push_back({"Watch", construction->help, SDLK_l, false, Button::Middle,
                       [&] { workspace.toggleConstruction(); }, true, construction->isOn(workspace.scene())});
    }
    if (const Parameter* parameter = DrawTool::targetIn(workspace.scene())) {
        all.push_back({"Draw",
                       parameter->type == &types::strokes ? "Draw seeds with the mouse" : "Place points with the mouse",
                       SDLK_u, false, Button::Middle, [&] { workspace.drawTool.toggle(workspace); }, true,
                       workspace.drawTool.isOn(workspace.scene())});
    }
    all.push_back({"Measure", "Show or hide dimensions and exponents", SDLK_n, false, Button::Middle,
                   [&] { togglePanel(workspace, workspace.showsMeasures); }, true, workspace.showsMeasures});
}

void addAnimationCommands(Workspace& workspace, std::vector<Command>& all) {
    session::Playhead& playhead = workspace.playhead;
    const Scene& scene = workspace.scene();
    all.push_back({"Dive here", "Dive here from home", SDLK_v, false, Button::Middle,
                   [&] { workspace.jumpAndPlay(diveFrom(familyOf(scene).fitToView(scene), scene)); }});
    all.push_back({"Timeline", "Show or hide the timeline", SDLK_t, false, Button::Right,
                   [&] { togglePanel(workspace, workspace.showsTimeline); }, true, workspace.showsTimeline});
    all.push_back({playhead.isPlaying() ? "Pause###run" : "Run###run", "Run or pause the animation", SDLK_RETURN, false,
                   Button::Timeline, [&] { workspace.toggleAnimation(); }, secondsOf(scene) > 0, playhead.isPlaying()});
    all.push_back({"Add key", "Add this view as the last keyframe", SDLK_c, false, Button::Timeline, [&] {
                       workspace.changeAnimation([&](Scene& changed) { appendKeyframe(changed, playhead.shown()); });
                   }});
    all.push_back({"Set key", "Make this the keyframe at the playhead", SDLK_x, false, Button::Timeline,
                   [&] {
                       workspace.changeAnimation(
                           [&](Scene& changed) { setKeyframe(changed, playhead.shown(), shownTime(changed)); });
                   },
                   !scene.animation().keyframes.empty()});
}

void addMusicCommands(Workspace& workspace, std::vector<Command>& all) {
    const bool playing = workspace.liveMusic.isPlaying();
    all.push_back({playing ? "Stop###play" : "Play###play", "Play or stop the music", SDLK_SPACE, false, Button::Strip,
                   [&workspace, playing] {
                       if (playing) return workspace.liveMusic.stop();
                       if (workspace.showsCompose &&
                           (workspace.compose.page != ComposePanel::Page::Modulation || hasTune(workspace.scene())))
                           return workspace.compose.toggleSound(workspace);
                       hasTune(workspace.scene()) ? workspace.toggleAnimation() : workspace.playMusic();
                   },
                   true, playing});
    all.push_back({"Keep\u2026", "Keep what I just heard", SDLK_k, false, Button::Strip,
                   [&] { workspace.fileDialog.open(workspace.musicSaver.dialogRequest(workspace.liveMusic)); },
                   workspace.liveMusic.player().status().tick > 0 && !workspace.musicSaver.isBusy()});
    all.push_back({"Music", "Show or hide the piano roll", SDLK_p, false, Button::Right,
                   [&] {
                       togglePanel(workspace, workspace.showsMusic);
                       workspace.showsCompose = false;
                   },
                   true, workspace.showsMusic});
    all.push_back({"Compose", "Variations, signatures, and pictures from music", SDLK_o, false, Button::Right,
                   [&] {
                       togglePanel(workspace, workspace.showsCompose);
                       workspace.showsMusic = false;
                   },
                   true, workspace.showsCompose});
}

void addWindowCommands(Workspace& workspace, std::vector<Command>& all) {
    all.push_back({"Inspector", "Show or hide the parameters", SDLK_i, false, Button::Right,
                   [&] { togglePanel(workspace, workspace.showsInspector); }, true, workspace.showsInspector});
    all.push_back({"Help", "List the controls", SDLK_F1, false, Button::Right,
                   [&] { workspace.showsHelp = !workspace.showsHelp; }, true, workspace.showsHelp});
    all.push_back({"Panels", "Hide or show all panels", SDLK_TAB, false, Button::None,
                   [&] { workspace.showsPanels = !workspace.showsPanels; }});
    all.push_back(
        {"Full screen", "Full screen", SDLK_F11, false, Button::None, [&] { workspace.window.toggleFullScreen(); }});
    all.push_back(
        {"Dismiss", "Stop moving; put the music away", SDLK_ESCAPE, false, Button::None, [&] { dismiss(workspace); }});
    all.push_back(
        {"Quit", "Quit", SDLK_q, true, Button::None, [&] { workspace.quitDialog.request(workspace.exporter); }});
}

/// Pans with the arrow keys and zooms with plus and minus, for users without a mouse.
void moveByKey(Workspace& workspace, SDL_Keycode key) {
    constexpr double stride = 0.1;
    const ScreenPoint step(static_cast<int>(key == SDLK_RIGHT) - static_cast<int>(key == SDLK_LEFT),
                           static_cast<int>(key == SDLK_UP) - static_cast<int>(key == SDLK_DOWN));
    if (step != ScreenPoint(0)) workspace.viewController.pan(workspace.document.edit(), step * stride, {});
    if (key == SDLK_PLUS || key == SDLK_EQUALS || key == SDLK_KP_PLUS) workspace.viewController.zoomAt({}, 0.5);
    if (key == SDLK_MINUS || key == SDLK_KP_MINUS) workspace.viewController.zoomAt({}, -0.5);
}

}  // namespace

std::string Command::shortcut() const {
    return std::string(control ? "Ctrl+" : "") + (alt ? "Alt+" : "") + SDL_GetKeyName(key);
}

std::vector<Command> commandsOf(Workspace& workspace) {
    std::vector<Command> all;
    addFileCommands(workspace, all);
    addNavigationCommands(workspace, all);
    addToolCommands(workspace, all);
    addAnimationCommands(workspace, all);
    addMusicCommands(workspace, all);
    addWindowCommands(workspace, all);
    for (Command& command : all) command.alt = !command.control && isTakenByFlight(command.key, workspace.scene());
    return all;
}

bool commandButton(const Command& command, float width, bool framed) {
    ImGui::BeginDisabled(!command.enabled);
    const bool clicked = toggleButton(command.label.c_str(), command.on, width, framed);
    ImGui::EndDisabled();
    tooltip(fmt::format("{} ({})", command.help, command.shortcut()));
    return clicked;
}

void pressKey(Workspace& workspace, const SDL_KeyboardEvent& event) {
    SDL_Keycode key = event.keysym.sym;
    const bool control = (event.keysym.mod & (KMOD_CTRL | KMOD_GUI)) != 0;
    if (control && key == SDLK_z && (event.keysym.mod & KMOD_SHIFT) != 0) key = SDLK_y;
    if (workspace.fileDialog.isOpen() && key == SDLK_ESCAPE) return workspace.fileDialog.close();
    if (workspace.quitDialog.isAsking() && key == SDLK_ESCAPE) return workspace.quitDialog.cancel();
    if (key == SDLK_ESCAPE && ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup))
        return ImGui::ClosePopupToLevel(0, false);
    const bool typing =
        ImGui::GetIO().WantTextInput || workspace.fileDialog.isOpen() || workspace.quitDialog.isAsking();
    if (typing && (!control || key != SDLK_q)) return;
    for (const Command& command : commandsOf(workspace)) {
        if (command.alt && (event.keysym.mod & KMOD_ALT) == 0) continue;
        const bool pressed = command.key == key && command.control == control && (event.repeat == 0 || command.repeats);
        if (pressed && command.enabled) return command.run();
    }
    moveByKey(workspace, key);
}

}  // namespace descant::ui
