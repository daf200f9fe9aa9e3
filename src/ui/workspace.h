#pragma once

#include "import/source.h"
#include "platform/task.h"
#include "session/playhead.h"
#include "session/view_controller.h"
#include "ui/panels/compose/compose_panel.h"
#include "ui/panels/gallery.h"
#include "ui/panels/measure_panel.h"
#include "ui/panels/transport/save_music.h"
#include "ui/persistent_state.h"
#include "ui/quitting.h"
#include "ui/tools/draw_tool.h"
#include "ui/tools/fly_controller.h"
#include "ui/tools/julia_preview.h"
#include "ui/tools/map_gizmos.h"
#include "ui/tools/morph_path_tool.h"
#include "ui/viewport/chaos_game_overlay.h"
#include "ui/viewport/morph_map.h"
#include "ui/viewport/viewport.h"
#include "ui/widgets/file_dialog.h"
#include "ui/widgets/notices.h"
#include "ui/window/window.h"

namespace descant::ui {

inline constexpr const char* unnamedScene = "scene.toml";

enum class Tab : std::uint8_t { Picture, Music, Devices };

/// Whether it has more of an animation than being watched as it comes about, which the timeline would only hide.
bool needsTimeline(const Scene& scene);

/// What commands, the mouse and the panels act on. All of it belongs to the window's thread.
struct Workspace {
    Workspace(Window& shownIn, PersistentState& state, EngineChoice engine, int samples);

    [[nodiscard]] const Scene& scene() const { return document.scene(); }
    /// Goes to another scene as one step of undo, and ends whatever was under way in this one.
    void jumpTo(const Scene& scene);
    /// The same, and plays any animation from its start.
    void present(const Scene& scene);
    /// `source` is the file that it came from, if any.
    void open(const Opened& opened, const Path& source = {});
    /// Call it before going to an unrelated scene. The present one joins the recent scenes if the user has changed it.
    void leaveFor(const Scene& next, const Path& nextSavePath);
    /// Puts a file's entries at the top of the gallery.
    void showEntries(const std::vector<Entry>& entries);
    void stopMoving();
    [[nodiscard]] bool isMoving() const { return navigator.isMoving() || pilot.isMoving() || playhead.isPlaying(); }
    /// Starts the family's finder at a spot; the flight follows when it has found something.
    void search(ScreenPoint spot);
    void showTab(Tab chosen);

    /// As one step of undo.
    void changeAnimation(const std::function<void(Scene&)>& change);
    void toggleSketch();
    /// Shows the fractal coming about, with its music from the start, or else finished.
    void toggleUnfolding();
    void askToExport();

    void toggleAnimation();
    /// Gives the scene a tune, and plays it from its start.
    void steerBy(const Value& tune);
    /// The scene as notes have moved it.
    [[nodiscard]] Scene drawnScene() const;
    /// Keeps the scene's tune sounding in step with the playhead.
    void followTune();
    void showCompose(ComposePanel::Page page);

    void play();
    void learnKnob(session::LiveMusic::Target target);
    [[nodiscard]] bool hasKnob(const Parameter& parameter) const;
    [[nodiscard]] bool showsOrbit() const;

    Window& window;
    EngineSelector engines;
    session::Document& document;
    session::Playhead playhead;
    session::ViewController navigator;
    FlyController pilot;
    MapGizmos handles;
    DrawTool pencil;
    ChaosGameOverlay jumps;
    MeasurePanel measures;
    Viewport live;
    JuliaPreview preview;
    MorphPathTool sketch;
    MorphMap map;
    ExportPanel& exporter;
    session::LiveMusic& studio;
    SaveMusicDialog keeper;
    ComposePanel compose;
    Gallery gallery;
    FileDialog files;
    Notices notices;
    Quitting quitting;
    Task<std::optional<FoundLocation>> finding;

    ScreenPoint cursor{};
    Path savePath = unnamedScene;  ///< What Save offers.
    Scene asOpened;
    bool showsPanels = true;
    bool showsGallery = false;
    bool showsInspector = true;
    Tab tab = Tab::Picture;
    bool showsMusic = false;
    bool showsCompose = false;
    bool showsTimeline = false;
    bool showsMeasures = false;
    bool showsHelp = false;
    /// The hint on how to move stays until the user has done so, in the plane and in space.
    bool hasMovedInPlane = false;
    bool hasMovedInSpace = false;
    bool steersDives = true;
    bool awaitsFinderClick = false;
    Rendition tuneHeard;
};

}  // namespace descant::ui
