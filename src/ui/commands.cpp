#include "ui/commands.h"

#include <imgui.h>
#include <imgui_internal.h>

#include <memory>

#include "base/error.h"
#include "music/note_modulation.h"
#include "scene/animation/evaluate.h"
#include "scene/animation/keyframe_edits.h"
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
void togglePanel(Workspace& space, bool& shown) {
    shown = !(shown && space.showsPanels);
    space.showsPanels = true;
}

void copy(Workspace& space) {
    if (SDL_SetClipboardText(writeScene(space.scene()).c_str()) != 0)
        throw RuntimeError("Cannot copy: {}", SDL_GetError());
    space.notices.info("Scene copied");
}

void paste(Workspace& space) {
    const std::unique_ptr<char, decltype(&SDL_free)> text(SDL_GetClipboardText(), SDL_free);
    withErrorContext("The clipboard", [&] { openPasted(space, text ? text.get() : ""); });
}

void bookmark(Workspace& space) {
    session::addBookmark(space.scene());
    space.gallery.refresh();
    space.notices.info(
        fmt::format("Bookmarked. It is at the top of the gallery ({}).", shortcutName(SDLK_g, space.scene())));
}

/// Handles Escape by ending one activity: the help, MIDI learn, a tool, any motion, or lastly the music.
void dismiss(Workspace& space) {
    if (space.showsHelp) {
        space.showsHelp = false;
    } else if (space.studio.learning().parameter != nullptr) {
        space.studio.learn({});
    } else if (space.pencil.isOn(space.scene())) {
        space.pencil.putAway();
    } else if (space.jumps.isShown()) {
        space.jumps.toggle();
    } else if (space.preview.isShown() || space.awaitsFinderClick || space.finding.isBusy() ||
               space.navigator.isMoving() || space.playhead.isPlaying()) {
        space.sketch.cancel();
        space.preview.hide();
        space.stopMoving();
    } else {
        space.studio.stop();
        space.showsMusic = space.showsCompose = false;
        space.document.edit().reset(params::musicPoint);
    }
}

void addFileCommands(Workspace& space, std::vector<Command>& all) {
    all.push_back({"Gallery", "Show or hide presets, bookmarks and recent scenes", SDLK_g, false, Button::Left,
                   [&] {
                       togglePanel(space, space.showsGallery);
                       space.gallery.refresh();
                   },
                   true, space.showsGallery});
    all.push_back(
        {"Open", "Open a file (or drop it on the window)", SDLK_o, true, Button::Left, [&] { askToOpen(space); }});
    all.push_back({"Save", "Save the scene", SDLK_s, true, Button::Left, [&] { askToSave(space); }});
    all.push_back({"Export", "Export a picture, a film, a drawing or a mesh", SDLK_e, true, Button::Left,
                   [&] { space.askToExport(); }, !space.exporter.isBusy()});
    all.push_back({"Bookmark", "Bookmark this scene", SDLK_b, false, Button::Left, [&] { bookmark(space); }});
    all.push_back({"Copy", "Copy the scene", SDLK_c, true, Button::None, [&] { copy(space); }});
    all.push_back({"Paste", "Paste a scene or a location", SDLK_v, true, Button::None, [&] { paste(space); }});
}

void addTravelCommands(Workspace& space, std::vector<Command>& all) {
    const Family& family = familyOf(space.scene());
    const auto stopped = [&space](void (session::Document::*step)()) {
        return [&space, step] {
            space.stopMoving();
            (space.document.*step)();
            space.playhead.adopt();
        };
    };
    all.push_back({"Undo", "Undo", SDLK_z, true, Button::Middle, stopped(&session::Document::undo),
                   space.document.canUndo(), false, true});
    all.push_back({"Redo", "Redo", SDLK_y, true, Button::Middle, stopped(&session::Document::redo),
                   space.document.canRedo(), false, true});
    all.push_back({"Home", "Reset the view", SDLK_HOME, false, Button::Middle,
                   [&] { space.jumpTo(family.home(space.scene())); }});
    if (const auto& companion = family.companion) {
        all.push_back({companion->name, "Preview the " + companion->name + ", or return from it", SDLK_j, false,
                       Button::Middle,
                       [&] {
                           space.sketch.cancel();
                           if (const auto back = space.preview.toggle(space.scene())) space.jumpTo(*back);
                       },
                       true, (space.preview.isShown() && !space.sketch.isOn()) || companion->isShown(space.scene())});
        all.push_back({"Morph", "Draw a path for the " + companion->name + " to follow", SDLK_r, false, Button::Middle,
                       [&] { space.toggleSketch(); }, true, space.sketch.isOn()});
    }
    if (const auto& finder = family.finder) {
        all.push_back({"Find " + finder->name, "Fly to the " + finder->name + " under the cursor", SDLK_m, false,
                       Button::Middle,
                       [&] {
                           // A click on the toolbar gives no point in the picture, so wait for a second click.
                           if (!ImGui::GetIO().WantCaptureMouse) return space.search(space.cursor);
                           space.awaitsFinderClick = !space.awaitsFinderClick;
                       },
                       true, space.awaitsFinderClick || space.finding.isBusy()});
    }
}

void addStudyCommands(Workspace& space, std::vector<Command>& all) {
    if (MapGizmos::suitMaps(space.scene())) {
        all.push_back({"Handles", "Show or hide the maps' handles", SDLK_h, false, Button::Middle,
                       [&] { space.handles.toggleMaps(); }, true, space.handles.showMaps()});
    }
    if (familyOf(space.scene()).bounds) {
        all.push_back({"Slow", "Watch the cloud grow, one jump at a time", SDLK_l, false, Button::Middle,
                       [&] { space.jumps.toggle(); }, true, space.jumps.isShown()});
    }
    if (const auto& unfolding = familyOf(space.scene()).unfolding) {
        all.push_back({"Watch", unfolding->help, SDLK_l, false, Button::Middle, [&] { space.toggleUnfolding(); }, true,
                       unfolding->isOn(space.scene())});
    }
    if (const Parameter* key = DrawTool::targetIn(space.scene())) {
        all.push_back({"Draw", key->type == Type::Strokes ? "Draw seeds with the mouse" : "Place points with the mouse",
                       SDLK_u, false, Button::Middle, [&] { space.pencil.toggle(space); }, true,
                       space.pencil.isOn(space.scene())});
    }
    all.push_back({"Measure", "Show or hide dimensions and exponents", SDLK_n, false, Button::Middle,
                   [&] { togglePanel(space, space.showsMeasures); }, true, space.showsMeasures});
}

void addAnimationCommands(Workspace& space, std::vector<Command>& all) {
    session::Playhead& playhead = space.playhead;
    const Scene& scene = space.scene();
    all.push_back({"Dive here", "Dive here from home", SDLK_v, false, Button::Middle,
                   [&] { space.present(diveFrom(familyOf(scene).home(scene), scene)); }});
    all.push_back({"Timeline", "Show or hide the timeline", SDLK_t, false, Button::Right,
                   [&] { togglePanel(space, space.showsTimeline); }, true, space.showsTimeline});
    all.push_back({playhead.isPlaying() ? "Pause###run" : "Run###run", "Run or pause the animation", SDLK_RETURN, false,
                   Button::Timeline, [&] { space.toggleAnimation(); }, secondsOf(scene) > 0, playhead.isPlaying()});
    all.push_back({"Add key", "Add this view as the last keyframe", SDLK_c, false, Button::Timeline,
                   [&] { space.changeAnimation([&](Scene& changed) { appendKeyframe(changed, playhead.shown()); }); }});
    all.push_back({"Set key", "Make this the keyframe at the playhead", SDLK_x, false, Button::Timeline,
                   [&] {
                       space.changeAnimation(
                           [&](Scene& changed) { setKeyframe(changed, playhead.shown(), shownTime(changed)); });
                   },
                   !scene.animation().keyframes.empty()});
}

void addMusicCommands(Workspace& space, std::vector<Command>& all) {
    const bool playing = space.studio.isPlaying();
    all.push_back({playing ? "Stop###play" : "Play###play", "Play or stop the music", SDLK_SPACE, false, Button::Strip,
                   [&space, playing] {
                       if (playing) return space.studio.stop();
                       if (space.showsCompose &&
                           (space.compose.page != ComposePanel::Page::Steer || hasTune(space.scene())))
                           return space.compose.toggleSound(space);
                       hasTune(space.scene()) ? space.toggleAnimation() : space.play();
                   },
                   true, playing});
    all.push_back({"Keep\u2026", "Keep what I just heard", SDLK_k, false, Button::Strip,
                   [&] { space.files.ask(space.keeper.question(space.studio)); },
                   space.studio.player().status().tick > 0 && !space.keeper.isBusy()});
    all.push_back({"Music", "Show or hide the piano roll", SDLK_p, false, Button::Right,
                   [&] {
                       togglePanel(space, space.showsMusic);
                       space.showsCompose = false;
                   },
                   true, space.showsMusic});
    all.push_back({"Compose", "Variations, signatures, and pictures from music", SDLK_o, false, Button::Right,
                   [&] {
                       togglePanel(space, space.showsCompose);
                       space.showsMusic = false;
                   },
                   true, space.showsCompose});
}

void addWindowCommands(Workspace& space, std::vector<Command>& all) {
    all.push_back({"Inspector", "Show or hide the parameters", SDLK_i, false, Button::Right,
                   [&] { togglePanel(space, space.showsInspector); }, true, space.showsInspector});
    all.push_back({"Help", "List the controls", SDLK_F1, false, Button::Right,
                   [&] { space.showsHelp = !space.showsHelp; }, true, space.showsHelp});
    all.push_back({"Panels", "Hide or show all panels", SDLK_TAB, false, Button::None,
                   [&] { space.showsPanels = !space.showsPanels; }});
    all.push_back(
        {"Full screen", "Full screen", SDLK_F11, false, Button::None, [&] { space.window.toggleFullScreen(); }});
    all.push_back(
        {"Dismiss", "Stop moving; put the music away", SDLK_ESCAPE, false, Button::None, [&] { dismiss(space); }});
    all.push_back({"Quit", "Quit", SDLK_q, true, Button::None, [&] { space.quitting.request(space.exporter); }});
}

/// Pans with the arrow keys and zooms with plus and minus, for users without a mouse.
void moveByKey(Workspace& space, SDL_Keycode key) {
    constexpr double stride = 0.1;
    const ScreenPoint step(static_cast<int>(key == SDLK_RIGHT) - static_cast<int>(key == SDLK_LEFT),
                           static_cast<int>(key == SDLK_UP) - static_cast<int>(key == SDLK_DOWN));
    if (step != ScreenPoint(0)) space.navigator.pan(space.document.edit(), step * stride, {});
    if (key == SDLK_PLUS || key == SDLK_EQUALS || key == SDLK_KP_PLUS) space.navigator.zoomAt({}, 0.5);
    if (key == SDLK_MINUS || key == SDLK_KP_MINUS) space.navigator.zoomAt({}, -0.5);
}

}  // namespace

std::string Command::shortcut() const {
    return std::string(control ? "Ctrl+" : "") + (alt ? "Alt+" : "") + SDL_GetKeyName(key);
}

std::vector<Command> commandsOf(Workspace& workspace) {
    std::vector<Command> all;
    addFileCommands(workspace, all);
    addTravelCommands(workspace, all);
    addStudyCommands(workspace, all);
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
    if (workspace.files.isOpen() && key == SDLK_ESCAPE) return workspace.files.close();
    if (workspace.quitting.isAsking() && key == SDLK_ESCAPE) return workspace.quitting.cancel();
    if (key == SDLK_ESCAPE && ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup))
        return ImGui::ClosePopupToLevel(0, false);
    const bool typing = ImGui::GetIO().WantTextInput || workspace.files.isOpen() || workspace.quitting.isAsking();
    if (typing && (!control || key != SDLK_q)) return;
    for (const Command& command : commandsOf(workspace)) {
        if (command.alt && (event.keysym.mod & KMOD_ALT) == 0) continue;
        const bool pressed = command.key == key && command.control == control && (event.repeat == 0 || command.repeats);
        if (pressed && command.enabled) return command.run();
    }
    moveByKey(workspace, key);
}

}  // namespace descant::ui
