#pragma once

#include "families/capabilities/feature_finder.h"
#include "import/source.h"
#include "platform/task.h"
#include "session/playhead.h"
#include "session/view_controller.h"
#include "ui/panels/compose/compose_panel.h"
#include "ui/panels/gallery.h"
#include "ui/panels/measure_panel.h"
#include "ui/panels/transport/save_music.h"
#include "ui/persistent_state.h"
#include "ui/quit_dialog.h"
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

/// True if the scene has animation besides its construction animation, so that the timeline should be shown.
bool needsTimeline(const Scene& scene);

/// Workspace is the window's shared state: the document, viewport, tools and panels that commands, the mouse and the
/// panels act on. Use it only on the window's thread.
struct Workspace {
    Workspace(Window& mainWindow, PersistentState& state, EngineChoice engine, int samples);

    [[nodiscard]] const Scene& scene() const { return document.scene(); }
    /// Switches to another scene as one undo step, and stops any motion or search in progress.
    void jumpTo(const Scene& scene);
    /// Calls `jumpTo`, and then plays the scene's animation, if any, from the start.
    void jumpAndPlay(const Scene& scene);
    /// Shows a scene that was just opened, with its notices and entries. `source` is its file, if it has one.
    void open(const Opened& opened, const Path& source = {});
    /// Call this before switching to an unrelated scene. It adds the current one to the recent scenes if it was edited.
    void prepareToLeave(const Scene& next, const Path& nextSavePath);
    /// Puts a file's entries at the top of the gallery.
    void showEntries(const std::vector<Entry>& entries);
    void stopMoving();
    [[nodiscard]] bool isMoving() const {
        return viewController.isMoving() || flyController.isMoving() || playhead.isPlaying();
    }
    /// Starts the family's finder at `point` in the background. The view flies to the result when it is ready.
    void startFinder(ScreenPoint point);
    void showTab(Tab chosen);

    /// Applies `change` to a copy of the scene and switches to the result as one undo step. Errors become notices.
    void changeAnimation(const std::function<void(Scene&)>& change);
    void toggleMorphTool();
    /// Plays the construction animation and its music from the start, or switches back to the finished fractal.
    void toggleConstruction();
    void askToExport();

    void toggleAnimation();
    /// Sets the tune whose notes modulate the picture, and plays it from the start.
    void modulateWith(const Value& tune);
    /// The scene to render: the document's scene with note modulation from its tune and from MIDI input applied.
    [[nodiscard]] Scene modulatedScene() const;
    /// Keeps playback of the scene's tune in sync with the playhead. Call it every frame.
    void syncTune();
    void showCompose(ComposePanel::Page page);

    void playMusic();
    /// Starts MIDI learn: the next controller that moves is bound to `target`.
    void learnKnob(session::LiveMusic::KnobTarget target);
    [[nodiscard]] bool hasKnob(const Parameter& parameter) const;
    [[nodiscard]] bool showsOrbit() const;

    Window& window;
    EngineSelector engines;
    session::Document& document;
    session::Playhead playhead;
    session::ViewController viewController;
    FlyController flyController;
    MapGizmos gizmos;
    DrawTool drawTool;
    ChaosGameOverlay chaosGame;
    MeasurePanel measures;
    Viewport viewport;
    JuliaPreview preview;
    MorphPathTool morphTool;
    MorphMap morphMap;
    ExportPanel& exporter;
    session::LiveMusic& liveMusic;
    SaveMusicDialog musicSaver;
    ComposePanel compose;
    Gallery gallery;
    FileDialog fileDialog;
    Notices notices;
    QuitDialog quitDialog;
    Task<std::optional<FoundLocation>> finderTask;

    ScreenPoint cursor{};          ///< The mouse position in the picture.
    Path savePath = unnamedScene;  ///< The path that Save suggests.
    Scene openedScene;             ///< The scene before any edits, for detecting them.
    bool showsPanels = true;
    bool showsGallery = false;
    bool showsInspector = true;
    Tab tab = Tab::Picture;
    bool showsMusic = false;
    bool showsCompose = false;
    bool showsTimeline = false;
    bool showsMeasures = false;
    bool showsHelp = false;
    /// The navigation hint is shown until the user has moved the view. 2D and 3D scenes each have their own hint.
    bool hasMovedIn2d = false;
    bool hasMovedIn3d = false;
    bool steersDives = true;         ///< Long dives are steered towards detail.
    bool awaitsFinderClick = false;  ///< The next click starts the finder.
    MidiSequencePtr startedTune;     ///< The sequence that `syncTune` last started.
};

}  // namespace descant::ui
