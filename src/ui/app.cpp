#include "ui/app.h"

#include <thread>

#include "base/clock.h"
#include "base/error.h"
#include "families/presets.h"
#include "platform/heap.h"
#include "scene/view/framing.h"
#include "session/autosave.h"
#include "session/settings_store.h"
#include "ui/basic_controls.h"
#include "ui/panels/compose/compose_panel.h"
#include "ui/panels/export_panel.h"
#include "ui/panels/gallery.h"
#include "ui/panels/inspector.h"
#include "ui/panels/measure_panel.h"
#include "ui/panels/orbit_overlay.h"
#include "ui/panels/panels.h"
#include "ui/panels/quit_dialog.h"
#include "ui/panels/save_music.h"
#include "ui/panels/transport/morph_map.h"
#include "ui/panels/transport/music_strip.h"
#include "ui/panels/transport/timeline.h"
#include "ui/shell/mouse_router.h"
#include "ui/tools/chaos_game_overlay.h"
#include "ui/tools/draw_tool.h"
#include "ui/tools/finder_tool.h"
#include "ui/tools/julia_preview.h"
#include "ui/tools/map_gizmos.h"
#include "ui/tools/morph_path_tool.h"
#include "ui/tools/navigation_tools.h"
#include "ui/widgets/fonts.h"
#include "ui/widgets/test_report.h"
#include "ui/widgets/theme.h"
#include "ui/window/frame_log.h"
#include "ui/window/frame_pacer.h"

namespace descant::ui {
namespace {

/// Changes that are less than this many seconds apart are merged into one undo step.
constexpr double undoMergeSeconds = 0.35;
constexpr double trimIntervalSeconds = 5;
/// The number of frames to draw after an event, because Dear ImGui needs a few frames to lay out a panel.
constexpr int framesAfterEvent = 3;
/// The inspector starts hidden in a window narrower than this, where it would cover part of the first picture.
constexpr float widthForInspector = 1500;
constexpr double secondsBetweenUnrelatedResets = 120;
constexpr std::size_t maxResets = 4;

/// PersistentState survives when the window is recreated after a GPU reset. It holds no OpenGL object.
struct PersistentState {
    session::Document document;
    std::shared_ptr<ExportPanel> exporter;
    session::LiveMusic liveMusic;
};

/// Adds every part of the window, from the bottom up.
void addParts(Shell& shell, const PersistentState& state) {
    shell.add<PanTool>();
    shell.add<BoxZoomTool>();
    shell.add<GlideTool>();
    shell.add<CameraOrbitTool>();
    shell.add<JuliaPreview>();
    shell.add<FinderTool>();
    shell.add<MorphPathTool>();
    shell.add<DrawTool>();
    shell.add<Gallery>();
    shell.add<MusicStrip>();
    shell.add<ComposePanel>();
    shell.add<TimelineStrip>();
    shell.add<ChaosGameOverlay>();
    shell.add<OrbitOverlay>();
    shell.add<MeasurePanel>();
    shell.add<MapGizmos>();
    shell.add<BasicControls>();
    shell.add<Toolbar>();
    shell.add<Inspector>();
    shell.add<StatusLine>();
    shell.add<MorphMap>();
    shell.add(state.exporter);
    shell.add<SaveMusicDialog>();
    shell.add<FinderBar>();
    shell.add<NoticeList>();
    shell.add<HelpPanel>();
    shell.add<QuitDialog>();
}

/// App owns the window and everything in it, and runs the main loop. It is rebuilt after a GPU reset.
class App {
public:
    App(const LaunchOptions& launch, PersistentState& state, std::optional<Size> size, EngineChoice engine)
        : window_(size),
          session_(state.document, state.liveMusic),
          shell_(session_, window_, engine, launch.samples),
          settingsStore_(state.liveMusic.settings()),
          pacer_(gl::Device::current().isSoftware()),
          lastScene_(session_.scene()),
          lastFramed_(session_.scene()) {
        addParts(shell_, state);
        if (!launch.frameLog.empty()) frameLog_.emplace();
        state.exporter->useEngine(engine, window_.context().device().name());
        // Throws at start-up if the chosen engine cannot run.
        shell_.engines.requireUsable(session_.scene());
        shell_.get<Inspector>().isOpen =
            static_cast<float>(window_.size().width) >= widthForInspector * window_.scale();
        shell_.get<TimelineStrip>().isOpen = needsTimeline(session_.scene());
    }

    /// Does what the command line asked for, and reports what went wrong before there was a window.
    void applyLaunchOptions(const LaunchOptions& launch, const session::Autosave::Restored& restored) {
        session_.notices.runAndReport(session::Autosave::addLastToRecent);
        if (!launch.savePath.empty()) session_.savePath = launch.savePath;
        session_.notify({.kind = Event::EntriesOpened, .entries = launch.entries});
        if (launch.playsAnimation) session_.jumpAndPlay(Scene(session_.scene()));
        if (!launch.tune.empty()) session_.open(launch.tune);
        if (!launch.timingLog.empty()) session_.liveMusic.player().enableTimingLog();
        if (!launch.settingsError.empty()) session_.notices.error(launch.settingsError);
        if (!restored.problem.empty()) session_.notices.error(restored.problem);
        if (restored.suspect && restored.scene) {
            session_.notices.offer("Descant ended unexpectedly last time, so that scene was not opened again.",
                                   "Open it", [this, suspect = *restored.scene] { session_.jumpTo(suspect); });
        }
    }

    void showError(const std::string& text) { session_.notices.error(text); }
    [[nodiscard]] Size size() const { return window_.size(); }

    /// Returns true when the user quits, and false if the driver has reset the GPU. Either way the scene is saved.
    bool run(const LaunchOptions& launch) {
        while (!shell_.get<QuitDialog>().shouldQuit() && !launch.isInterrupted()) {
            if (gl::Device::current().wasReset()) {
                session_.notices.runAndReport([&] { autosave_.finish(session_.scene()); });
                return false;
            }
            std::vector<SDL_Event> events = window_.collectEvents(secondsToWait());
            for (const SDL_Keycode key : shell_.flyController.pollPad(session_.scene(), window_.hasFocus())) {
                events.push_back({.key = {.type = SDL_KEYDOWN, .keysym = {.sym = key}}});
            }
            if (!events.empty() || session_.notices.expire()) pendingFrames_ = framesAfterEvent;
            session_.notices.runAndReport([&] { updateMusic(); });
            if (pendingFrames_ > 0 || isBusy() || isSounding() || hasMissingGlyphs()) frame(events);
            closeUndoStep();
            trimMemory();
            session_.notices.runAndReport([&] { autosave_.update(session_.scene(), shell_.viewport.isSharp()); });
            if (isReporting()) report(!events.empty());
        }
        session_.liveMusic.stop();
        autosave_.finish(session_.scene());
        if (!launch.timingLog.empty()) writeFile(launch.timingLog, session_.liveMusic.player().timingLog());
        if (frameLog_) writeFile(launch.frameLog, frameLog_->text());
        return true;
    }

private:
    [[nodiscard]] bool isSounding() const {
        return session_.liveMusic.isPlaying() || session_.liveMusic.filePlayer().sequence() ||
               !session_.liveMusic.inputNotes().empty();
    }

    /// The number of parts whose work is at least as demanding as `least`.
    [[nodiscard]] std::ptrdiff_t partsAt(Work least) const {
        return std::ranges::count_if(shell_.parts(), [&](const auto& part) { return part->work(shell_) >= least; });
    }

    [[nodiscard]] bool isBusy() const {
        return shell_.isMoving() || !shell_.viewport.isFinished() || session_.finder.isSearching() ||
               session_.liveMusic.scoreUpdater().isBusy() || partsAt(Work::Background) > 0;
    }

    /// How long the main loop may block waiting for an event. Zero means that the next frame is due at once.
    [[nodiscard]] double secondsToWait() const {
        if (window_.isMinimised()) return 0.02;
        if (pendingFrames_ > 0 || shell_.isMoving() || partsAt(Work::Animating) > 0 ||
            !session_.liveMusic.inputNotes().empty())
            return 0;
        const bool playing = isSounding();
        if (playing && !pacer_.isSoftware()) return 0;
        if (!isBusy())
            return playing || session_.liveMusic.inputPort() != nullptr || shell_.flyController.hasPad() ? 0.02 : 0.1;
        // Nothing moves, and the CPU engine works between frames, so drawing fewer frames leaves it more time.
        if (shell_.viewport.engine() == Engine::Gpu &&
            !(shell_.get<ExportPanel>().isBusy() && shell_.viewport.isFinished()))
            return 0;
        const bool urgent = playing || session_.liveMusic.scoreUpdater().isBusy() ||
                            session_.liveMusic.inputPort() != nullptr || !shell_.viewport.isSharp() ||
                            shell_.flyController.hasPad() || partsAt(Work::Awaited) > 0;
        return urgent ? 0.02 : 0.15;
    }

    /// Runs on every loop iteration, since MIDI controllers, ports and external clocks act even when no frame is drawn.
    void updateMusic() {
        session::LiveMusic& liveMusic = session_.liveMusic;
        const auto needsScore = [&](const auto& part) { return part->needsScore(shell_); };
        if (liveMusic.update(session_.document.edit(), std::ranges::any_of(shell_.parts(), needsScore)))
            pendingFrames_ = framesAfterEvent;
        for (const auto& [text, isError] : liveMusic.takeNotices()) {
            isError ? session_.notices.error(text) : session_.notices.info(text);
        }
        settingsStore_.update(liveMusic.settings());
    }

    void frame(const std::vector<SDL_Event>& events) {
        const double seconds = pacer_.beginFrame();
        const bool wasFinished = shell_.viewport.isFinished();
        window_.beginPanels();
        for (const SDL_Event& event : events) session_.notices.runAndReport([&] { handle(event); });
        session_.notices.runAndReport([&] { move(seconds); });
        const std::ptrdiff_t working = partsAt(Work::Background);
        for (const auto& part : shell_.parts()) session_.notices.runAndReport([&] { part->update(shell_); });
        session_.notices.runAndReport([&] { animate(); });
        const double renderSeconds = drawParts(seconds);
        // A part that has finished its work needs a few frames to lay out the result.
        if (partsAt(Work::Background) < working) pendingFrames_ = framesAfterEvent;
        session_.notices.runAndReport([&] { keepFramed(session_.document.edit(), lastFramed_); });
        lastFramed_ = session_.scene();
        render(renderSeconds);

        pacer_.beginDrawing();
        shell_.viewport.draw();
        window_.present();
        const bool resting = wasFinished && shell_.viewport.isFinished();
        pendingFrames_ = resting ? std::max(pendingFrames_ - 1, 0)
                                 : std::max(pendingFrames_ - 1, shell_.viewport.isFinished() ? 1 : 0);
        const char* state = resting ? "finished" : "refining";
        pacer_.endFrame(isBusy() || isSounding());
        if (frameLog_) frameLog_->add(shell_.isMoving() ? "moving" : state, pacer_.frameSeconds(), shell_.viewport);
    }

    void handle(const SDL_Event& event) {
        if (event.type == SDL_QUIT) shell_.get<QuitDialog>().request(shell_);
        if (event.type == SDL_KEYDOWN) pressKey(shell_, event.key);
        if (event.type == SDL_DROPFILE || event.type == SDL_DROPTEXT) {
            const std::unique_ptr<char, decltype(&SDL_free)> dropped(event.drop.file, SDL_free);
            event.type == SDL_DROPFILE ? session_.open(dropped.get()) : session_.paste(dropped.get());
        }
        shell_.flyController.handle(event, ImGui::GetIO().WantTextInput || shell_.fileDialog.isOpen());
        mouse_.handle(shell_, event);
    }

    void move(double seconds) {
        mouse_.update(shell_);
        session_.viewController.update(session_.document.edit(), seconds, shell_.viewport.lag());
        shell_.flyController.update(session_.document.edit(), seconds);
        session_.followFinder();
    }

    void animate() {
        // Changes made by the animation itself must not delay the closing of an undo step.
        const bool isUnedited = session_.scene() == lastScene_;
        session_.animate();
        if (isUnedited) lastScene_ = session_.scene();
    }

    /// Returns the GPU time that the picture may use in this frame, in seconds. It shares the time with any insets.
    double drawParts(double seconds) {
        const auto renderers = static_cast<double>(1 + partsAt(Work::Rendering) - partsAt(Work::Animating));
        Frame frame{.seconds = seconds,
                    .renderSeconds = pacer_.renderSeconds(pendingFrames_ <= 1 && !shell_.isMoving()) / renderers,
                    .left = margin(),
                    .bottom = ImGui::GetIO().DisplaySize.y - statusHeight() - margin()};
        for (const auto& part : shell_.parts()) {
            if (part->isShown(shell_)) part->draw(shell_, frame);
        }
        if (!shell_.get<QuitDialog>().isAsking()) shell_.fileDialog.draw();
        return frame.renderSeconds;
    }

    void render(double seconds) {
        session::ViewController& controller = session_.viewController;
        const Scene scene = session_.modulatedScene();
        ViewportRequest request{
            .scene = scene,
            .size = window_.pixelSize(),
            .focus = controller.focus().value_or(shell_.cursor),
            .isAnimated = session_.playhead.isPlaying() || !session_.liveMusic.inputNotes().empty()};
        if (shell_.get<HelpPanel>().steersDives && controller.wantsSteering())
            request.steerTo = [&](const BigComplex& detail) { controller.steerTo(detail); };
        if (controller.isMoving()) {
            request.forecast = [&, view = View::of(session_.scene())](double ahead) {
                return controller.viewAfter(view, ahead, shell_.viewport.lag());
            };
        } else if (session_.playhead.isPlaying()) {
            request.forecast = [&](double ahead) { return session_.playhead.viewAfter(ahead); };
        }
        shell_.viewport.update(request, seconds);
    }

    /// Closes the current undo step once the scene has stopped changing and no mouse button is held.
    void closeUndoStep() {
        if (session_.scene() != lastScene_ || mouse_.isHeld() || ImGui::IsAnyMouseDown()) {
            lastScene_ = session_.scene();
            changedAt_ = now();
        } else if (now() - changedAt_ > undoMergeSeconds && (!shell_.isMoving() || session_.playhead.isPlaying())) {
            session_.document.commit();
        }
    }

    /// Returns freed memory to the system now and then. That takes a few milliseconds, so it waits until nothing moves.
    void trimMemory() {
        if (shell_.isMoving() || now() - trimmedAt_ < trimIntervalSeconds) return;
        trimHeap();
        trimmedAt_ = now();
    }

    /// Tells the tests how many turns of the main loop have found all input handled and drawn, and what is going on.
    void report(bool hadEvents) {
        static long long quietTurns = 0;  // It counts on after a GPU reset.
        turnsSinceEvent_ = hadEvents ? 0 : turnsSinceEvent_ + 1;
        if (turnsSinceEvent_ >= framesAfterEvent) ++quietTurns;
        writeReport(fmt::format("quiet={} busy={:d} moving={:d} saved={:d} typing={:d} focused={:d} beats={}",
                                quietTurns, isBusy(), shell_.isMoving(), autosave_.hasSaved(session_.scene()),
                                ImGui::GetIO().WantTextInput, window_.hasFocus(),
                                session_.liveMusic.player().status().tick / music::ticksPerBeat));
    }

    Window window_;
    Session session_;
    Shell shell_;
    session::SettingsStore settingsStore_;
    MouseRouter mouse_;
    session::Autosave autosave_;
    FramePacer pacer_;
    std::optional<FrameLog> frameLog_;
    int pendingFrames_ = framesAfterEvent;  ///< Frames to draw even if nothing else happens.
    Scene lastScene_;                       ///< For detecting edits, which keep the undo step open.
    Scene lastFramed_;                      ///< The scene after the last call of keepFramed.
    long long turnsSinceEvent_ = 0;
    double changedAt_ = 0;
    double trimmedAt_ = now();
};

/// Creates a new App after a GPU reset. It retries for ten seconds, because the driver may take a while to recover.
std::unique_ptr<App> reopenApp(const LaunchOptions& launch, PersistentState& state, Size size, EngineChoice engine) {
    for (const double deadline = now() + 10;; std::this_thread::sleep_for(std::chrono::milliseconds(250))) {
        try {
            return std::make_unique<App>(launch, state, size, engine);
        } catch (const RuntimeError& error) {
            if (now() > deadline || launch.isInterrupted())
                throw RuntimeError("the graphics driver reset the GPU, and the scene is saved: {}", error.what());
        }
    }
}

}  // namespace

void explore(const LaunchOptions& launch) {
    runWorkersInBackground();
    releaseLargeBlocksEagerly();
    session::Autosave::Restored restored;
    std::optional<Scene> scene = launch.scene;
    if (!scene) {
        restored = session::Autosave::restore();
        scene = restored.scene && !restored.suspect ? *restored.scene : openSource(std::string(firstPreset)).scene;
        launch.adjust(*scene);
    }
    PersistentState state{session::Document(*scene), std::make_shared<ExportPanel>(),
                          session::LiveMusic(launch.deviceSettings)};
    auto app = std::make_unique<App>(launch, state, launch.size, launch.engine);
    app->applyLaunchOptions(launch, restored);
    bool fallsBackToCpu = false;
    for (std::vector<double> resets; !app->run(launch);) {
        // A single reset may be caused by another program or by resuming from suspend. Repeated resets are probably
        // caused by the GPU engine.
        std::erase_if(resets, [](double time) { return now() - time > secondsBetweenUnrelatedResets; });
        resets.push_back(now());
        if (resets.size() > maxResets)
            throw RuntimeError("the graphics driver keeps resetting the GPU; the scene is saved");
        fallsBackToCpu = fallsBackToCpu || resets.size() > 1;
        const Size size = app->size();
        app.reset();
        app = reopenApp(launch, state, size, fallsBackToCpu ? Engine::Cpu : launch.engine);
        app->showError(fallsBackToCpu
                           ? "The graphics driver reset the GPU again, so the CPU draws from here on."
                           : "The graphics driver reset the GPU. The window was opened again, and nothing is lost.");
    }
}

}  // namespace descant::ui
