#include "ui/app.h"

#include <thread>

#include "base/clock.h"
#include "families/presets.h"
#include "platform/heap.h"
#include "scene/view/framing.h"
#include "session/autosave.h"
#include "session/settings_store.h"
#include "ui/commands.h"
#include "ui/opening.h"
#include "ui/panels/inspector.h"
#include "ui/panels/panels.h"
#include "ui/panels/transport/timeline.h"
#include "ui/tools/mouse_router.h"
#include "ui/viewport/orbit_overlay.h"
#include "ui/widgets/theme.h"
#include "ui/window/fonts.h"
#include "ui/window/frame_pacer.h"
#include "ui/workspace.h"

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

/// App owns the window and everything in it, and runs the main loop. It is rebuilt after a GPU reset.
class App {
public:
    App(const LaunchOptions& launch, PersistentState& state, std::optional<Size> size, EngineChoice engine)
        : window_(size),
          workspace_(window_, state, engine, launch.samples),
          settingsStore_(state.liveMusic.settings()),
          pacer_(gl::Device::current().isSoftware(), !launch.frameLog.empty()),
          lastScene_(workspace_.scene()),
          lastFramed_(workspace_.scene()) {
        // Throws at start-up if the chosen engine cannot run.
        workspace_.engines.requireUsable(workspace_.scene());
        workspace_.showsInspector = static_cast<float>(window_.size().width) >= widthForInspector * window_.scale();
        workspace_.showsTimeline = needsTimeline(workspace_.scene());
    }

    /// Does what the command line asked for, and reports what went wrong before there was a window.
    void applyLaunchOptions(const LaunchOptions& launch, const session::Autosave::Restored& restored) {
        workspace_.notices.runAndReport(session::Autosave::addLastToRecent);
        if (!launch.savePath.empty()) workspace_.savePath = launch.savePath;
        workspace_.showEntries(launch.entries);
        if (launch.playsAnimation) workspace_.jumpAndPlay(Scene(workspace_.scene()));
        if (!launch.tune.empty()) openPath(workspace_, launch.tune);
        if (!launch.timingLog.empty()) workspace_.liveMusic.player().enableTimingLog();
        if (!launch.settingsError.empty()) workspace_.notices.error(launch.settingsError);
        if (!restored.problem.empty()) workspace_.notices.error(restored.problem);
        if (restored.suspect && restored.scene) {
            workspace_.notices.offer("Descant ended unexpectedly last time, so that scene was not opened again.",
                                     "Open it", [this, suspect = *restored.scene] { workspace_.jumpTo(suspect); });
        }
    }

    void showError(const std::string& text) { workspace_.notices.error(text); }
    [[nodiscard]] Size size() const { return window_.size(); }

    /// Returns true when the user quits, and false if the driver has reset the GPU. Either way the scene is saved.
    bool run(const LaunchOptions& launch) {
        while (!workspace_.quitDialog.shouldQuit() && !launch.isInterrupted()) {
            if (gl::Device::current().wasReset()) {
                workspace_.notices.runAndReport([&] { autosave_.finish(workspace_.scene()); });
                return false;
            }
            std::vector<SDL_Event> events = window_.collectEvents(secondsToWait());
            for (const SDL_Keycode key : workspace_.flyController.pollPad(workspace_.scene(), window_.hasFocus())) {
                events.push_back({.key = {.type = SDL_KEYDOWN, .keysym = {.sym = key}}});
            }
            if (!events.empty() || workspace_.notices.expire()) pendingFrames_ = framesAfterEvent;
            workspace_.notices.runAndReport([&] { updateMusic(); });
            if (pendingFrames_ > 0 || isBusy() || isSounding() || hasMissingGlyphs()) frame(events);
            closeUndoStep();
            trimMemory();
            workspace_.notices.runAndReport(
                [&] { autosave_.update(workspace_.scene(), workspace_.viewport.isSharp()); });
        }
        workspace_.liveMusic.stop();
        autosave_.finish(workspace_.scene());
        if (!launch.timingLog.empty()) writeFile(launch.timingLog, workspace_.liveMusic.player().timingLog());
        if (!launch.frameLog.empty()) writeFile(launch.frameLog, pacer_.frameLog());
        return true;
    }

private:
    [[nodiscard]] bool isSounding() const {
        return workspace_.liveMusic.isPlaying() || workspace_.liveMusic.filePlayer().sequence() ||
               !workspace_.liveMusic.inputNotes().empty();
    }

    [[nodiscard]] bool isBusy() const {
        return workspace_.isMoving() || !workspace_.viewport.isFinished() || workspace_.preview.isBusy() ||
               workspace_.exporter.isBusy() || workspace_.finderTask.isBusy() ||
               workspace_.liveMusic.scoreUpdater().isBusy() || workspace_.musicSaver.isBusy() ||
               workspace_.measures.isBusy() || workspace_.chaosGame.isBusy() || workspace_.morphTool.isBusy() ||
               workspace_.morphMap.isBusy() ||
               (workspace_.showsPanels && workspace_.showsGallery && workspace_.gallery.isBusy()) ||
               (workspace_.showsPanels && workspace_.showsCompose && workspace_.compose.isBusy());
    }

    /// How long the main loop may block waiting for an event. Zero means that the next frame is due at once.
    [[nodiscard]] double secondsToWait() const {
        if (window_.isMinimised()) return 0.02;
        if (pendingFrames_ > 0 || workspace_.isMoving() || workspace_.chaosGame.isBusy() ||
            !workspace_.liveMusic.inputNotes().empty())
            return 0;
        const bool playing = isSounding();
        if (playing && !pacer_.isSoftware()) return 0;
        if (!isBusy())
            return playing || workspace_.liveMusic.inputPort() != nullptr || workspace_.flyController.hasPad() ? 0.02
                                                                                                               : 0.1;
        // Nothing moves, and the CPU engine works between frames, so drawing fewer frames leaves it more time.
        if (workspace_.viewport.engine() == Engine::Gpu &&
            !(workspace_.exporter.isBusy() && workspace_.viewport.isFinished()))
            return 0;
        const bool urgent = playing || workspace_.liveMusic.scoreUpdater().isBusy() ||
                            workspace_.liveMusic.inputPort() != nullptr || !workspace_.viewport.isSharp() ||
                            workspace_.preview.isBusy() || workspace_.gallery.isBusy() ||
                            workspace_.flyController.hasPad() || workspace_.morphTool.isBusy() ||
                            workspace_.morphMap.isBusy() || workspace_.compose.isBusy();
        return urgent ? 0.02 : 0.15;
    }

    /// Runs on every loop iteration, since MIDI controllers, ports and external clocks act even when no frame is drawn.
    void updateMusic() {
        session::LiveMusic& liveMusic = workspace_.liveMusic;
        if (liveMusic.update(workspace_.document.edit(),
                             workspace_.showsMusic || workspace_.showsOrbit() || workspace_.chaosGame.isShown()))
            pendingFrames_ = framesAfterEvent;
        for (const auto& [text, isError] : liveMusic.takeNotices()) {
            isError ? workspace_.notices.error(text) : workspace_.notices.info(text);
        }
        settingsStore_.update(liveMusic.settings());
        workspace_.musicSaver.update(workspace_.notices);
    }

    void frame(const std::vector<SDL_Event>& events) {
        const double seconds = pacer_.beginFrame();
        const bool wasFinished = workspace_.viewport.isFinished();
        window_.beginPanels();
        for (const SDL_Event& event : events) workspace_.notices.runAndReport([&] { handle(event); });
        workspace_.notices.runAndReport([&] { move(seconds); });
        workspace_.notices.runAndReport([&] { animate(); });
        drawPanels(seconds);
        workspace_.notices.runAndReport([&] { keepFramed(workspace_.document.edit(), lastFramed_); });
        lastFramed_ = workspace_.scene();
        render();

        pacer_.beginDrawing();
        workspace_.viewport.draw();
        window_.present();
        const bool resting = wasFinished && workspace_.viewport.isFinished();
        pendingFrames_ = resting ? std::max(pendingFrames_ - 1, 0)
                                 : std::max(pendingFrames_ - 1, workspace_.viewport.isFinished() ? 1 : 0);
        const char* state = resting ? "finished" : "refining";
        pacer_.endFrame(isBusy() || isSounding(), workspace_.isMoving() ? "moving" : state);
    }

    void handle(const SDL_Event& event) {
        if (event.type == SDL_QUIT) workspace_.quitDialog.request(workspace_.exporter);
        if (event.type == SDL_KEYDOWN) pressKey(workspace_, event.key);
        if (event.type == SDL_DROPFILE || event.type == SDL_DROPTEXT) {
            const std::unique_ptr<char, decltype(&SDL_free)> dropped(event.drop.file, SDL_free);
            event.type == SDL_DROPFILE ? openPath(workspace_, dropped.get()) : openPasted(workspace_, dropped.get());
        }
        workspace_.flyController.handle(event, ImGui::GetIO().WantTextInput || workspace_.fileDialog.isOpen());
        mouse_.handle(workspace_, event);
    }

    void move(double seconds) {
        mouse_.update(workspace_);
        if (const auto detail = workspace_.viewport.takeDetail()) workspace_.viewController.steerTo(*detail);
        workspace_.viewController.update(workspace_.document.edit(), seconds, workspace_.viewport.lag());
        workspace_.flyController.update(workspace_.document.edit(), seconds);
        if (workspace_.isMoving())
            (usesCamera(workspace_.scene()) ? workspace_.hasMovedIn3d : workspace_.hasMovedIn2d) = true;
        if (const auto location = workspace_.finderTask.take().value_or(std::nullopt)) {
            workspace_.document.commit();
            workspace_.viewController.flyTo(workspace_.document.edit(), location->scene);
            workspace_.notices.info(location->description);
        }
    }

    void animate() {
        if (const auto morph = workspace_.morphTool.take()) {
            workspace_.jumpAndPlay(workspace_.preview.enter(workspace_.scene(), *morph));
            workspace_.liveMusic.play();
        }
        // Changes made by the animation itself must not delay the closing of an undo step.
        const bool isUnedited = workspace_.scene() == lastScene_;
        const session::RealtimePlayer::Status music = workspace_.liveMusic.player().status();
        workspace_.playhead.update(music.playing ? std::optional(music.tick / music::ticksPerBeat) : std::nullopt);
        workspace_.syncTune();
        if (isUnedited) lastScene_ = workspace_.scene();
    }

    void drawPanels(double seconds) {
        const bool wasMeasuring = workspace_.measures.isBusy();
        const bool gallery = workspace_.showsPanels && workspace_.showsGallery;
        const bool strip = workspace_.showsPanels && workspace_.showsMusic;
        const float left = gallery ? em(22) : margin();
        float bottom =
            ImGui::GetIO().DisplaySize.y - statusHeight() - margin() - (strip ? musicStripHeight() + margin() : 0);
        const bool composes = workspace_.showsPanels && workspace_.showsCompose;
        if (composes) bottom -= workspace_.compose.height() + margin();
        const bool timeline = workspace_.showsPanels && workspace_.showsTimeline;
        if (timeline) {
            timeline_.draw(workspace_, {left, bottom});
            bottom -= TimelineStrip::height() + margin();
        }
        mapCorner_ = timeline ? std::optional(ImVec2(left, bottom)) : std::nullopt;
        workspace_.morphTool.draw();
        workspace_.drawTool.draw(workspace_.scene());
        if (workspace_.chaosGame.isShown()) {
            const auto& score = workspace_.liveMusic.scoreUpdater().score();
            workspace_.chaosGame.draw(workspace_.scene(), score ? score->orbit : nullptr, seconds);
            if (workspace_.showsPanels) workspace_.chaosGame.drawPanel({left, bottom});
        } else if (workspace_.showsOrbit()) {
            drawOrbit(workspace_.scene(), workspace_.liveMusic, {left, bottom});
        }
        workspace_.notices.runAndReport([&] {
            workspace_.showsPanels&& workspace_.showsMeasures ? workspace_.measures.draw(workspace_.scene(), left)
                                                              : workspace_.measures.hide();
        });
        if (wasMeasuring && !workspace_.measures.isBusy()) pendingFrames_ = framesAfterEvent;
        if (strip) drawMusicStrip(workspace_, left);
        const bool wasComposing = workspace_.compose.isBusy();
        if (composes) workspace_.compose.draw(workspace_, left);
        if (wasComposing && !workspace_.compose.isBusy()) pendingFrames_ = framesAfterEvent;
        if (workspace_.showsPanels) {
            workspace_.gizmos.draw(workspace_.scene(), workspace_.cursor);
            drawToolbar(workspace_);
            if (workspace_.showsInspector) inspector_.draw(workspace_, bottom);
        }
        if (workspace_.showsPanels || !workspace_.viewport.error().empty()) drawStatusLine(workspace_);
        if (gallery) {
            if (const auto chosen = workspace_.gallery.draw(workspace_.notices))
                workspace_.notices.runAndReport([&] { openFromGallery(*chosen); });
        }
        workspace_.exporter.draw();
        workspace_.notices.draw(bottom);
        if (workspace_.showsHelp) drawHelp(workspace_);
        if (!workspace_.quitDialog.isAsking()) workspace_.fileDialog.draw();
    }

    void openFromGallery(const Gallery::Choice& chosen) {
        if (!chosen.isPalette)
            workspace_.prepareToLeave(chosen.scene, chosen.savePath.empty() ? unnamedScene : chosen.savePath);
        workspace_.jumpAndPlay(chosen.scene);
    }

    void render() {
        const int renderers =
            1 + static_cast<int>(workspace_.preview.isBusy()) + static_cast<int>(workspace_.morphMap.isBusy());
        const double budget = pacer_.renderSeconds(pendingFrames_ <= 1 && !workspace_.isMoving()) / renderers;
        const bool seeksDetail = workspace_.steersDives && workspace_.viewController.wantsSteering();
        workspace_.viewport.update({workspace_.modulatedScene(), window_.pixelSize(),
                                    workspace_.viewController.focus().value_or(workspace_.cursor), seeksDetail,
                                    workspace_.playhead.isPlaying() || !workspace_.liveMusic.inputNotes().empty()},
                                   budget);
        workspace_.preview.render(workspace_.scene(), workspace_.cursor, budget);
        if (!workspace_.showsHelp && !workspace_.fileDialog.isOpen())
            workspace_.preview.draw(workspace_.scene(), workspace_.cursor, !workspace_.morphTool.isOn());
        workspace_.notices.runAndReport([&] {
            mapCorner_&& isMorph(workspace_.scene()) ? workspace_.morphMap.draw(workspace_.scene(), *mapCorner_, budget)
                                                     : workspace_.morphMap.hide();
        });
        workspace_.notices.runAndReport([&] { workspace_.exporter.update(workspace_.notices); });
        workspace_.quitDialog.draw(workspace_.exporter);
    }

    /// Closes the current undo step once the scene has stopped changing and no mouse button is held.
    void closeUndoStep() {
        if (workspace_.scene() != lastScene_ || mouse_.isHeld() || ImGui::IsAnyMouseDown()) {
            lastScene_ = workspace_.scene();
            changedAt_ = now();
        } else if (now() - changedAt_ > undoMergeSeconds &&
                   (!workspace_.isMoving() || workspace_.playhead.isPlaying())) {
            workspace_.document.commit();
        }
    }

    /// Returns freed memory to the system now and then. That takes a few milliseconds, so it waits until nothing moves.
    void trimMemory() {
        if (workspace_.isMoving() || now() - trimmedAt_ < trimIntervalSeconds) return;
        trimHeap();
        trimmedAt_ = now();
    }

    Window window_;
    Workspace workspace_;
    session::SettingsStore settingsStore_;
    MouseRouter mouse_;
    Inspector inspector_;
    TimelineStrip timeline_;
    std::optional<ImVec2> mapCorner_;  ///< The morph map's bottom left, while the timeline is shown.
    session::Autosave autosave_;
    FramePacer pacer_;
    int pendingFrames_ = framesAfterEvent;  ///< Frames to draw even if nothing else happens.
    Scene lastScene_;                       ///< For detecting edits, which keep the undo step open.
    Scene lastFramed_;                      ///< The scene after the last call of keepFramed.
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
    PersistentState state{session::Document(*scene), {}, session::LiveMusic(launch.deviceSettings)};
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
