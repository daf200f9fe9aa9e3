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
constexpr double settlingSeconds = 0.35;
constexpr double tidyingSeconds = 5;
/// The number of frames to draw after an event, because Dear ImGui needs a few frames to lay out a panel.
constexpr int framesAfterEvent = 3;
/// The inspector starts hidden in a window narrower than this, where it would cover part of the first picture.
constexpr float widthForInspector = 1500;
constexpr double secondsBetweenUnrelatedResets = 120;
constexpr std::size_t mostResets = 4;

/// App owns the window and everything in it, and runs the main loop. It is rebuilt after a GPU reset.
class App {
public:
    App(const Launch& launch, PersistentState& state, std::optional<Size> size, EngineChoice engine)
        : window_(size),
          space_(window_, state, engine, launch.samples),
          savedSetup_(state.studio.setup()),
          pacer_(gl::isSoftware(), !launch.frameLog.empty()),
          lastScene_(space_.scene()),
          lastFramed_(space_.scene()) {
        // Throws at start-up if the chosen engine cannot run.
        space_.engines.requireUsable(familyOf(space_.scene()));
        space_.showsInspector = static_cast<float>(window_.size().width) >= widthForInspector * window_.scale();
        space_.showsTimeline = needsTimeline(space_.scene());
    }

    /// Does what the command line asked for, and reports what went wrong before there was a window.
    void greet(const Launch& launch, const session::Autosave::Restored& restored) {
        space_.notices.runAndReport(session::Autosave::keepLastAsRecent);
        if (!launch.savePath.empty()) space_.savePath = launch.savePath;
        space_.showEntries(launch.entries);
        if (launch.playsAnimation) space_.present(Scene(space_.scene()));
        if (!launch.tune.empty()) openPath(space_, launch.tune);
        if (!launch.timingLog.empty()) space_.studio.player().recordDepartures();
        if (!launch.setupProblem.empty()) space_.notices.error(launch.setupProblem);
        if (!restored.problem.empty()) space_.notices.error(restored.problem);
        if (restored.suspect && restored.scene) {
            space_.notices.offer("Descant ended unexpectedly last time, so that scene was not opened again.", "Open it",
                                 [this, suspect = *restored.scene] { space_.jumpTo(suspect); });
        }
    }

    void complain(const std::string& text) { space_.notices.error(text); }
    [[nodiscard]] Size size() const { return window_.size(); }

    /// Returns true when the user quits, and false if the driver has reset the GPU. Either way the scene is saved.
    bool run(const Launch& launch) {
        while (!space_.quitting.isDecided() && !launch.isInterrupted()) {
            if (gl::wasReset()) {
                space_.notices.runAndReport([&] { autosave_.finish(space_.scene()); });
                return false;
            }
            std::vector<SDL_Event> events = window_.collectEvents(secondsToWait());
            for (const SDL_Keycode key : space_.pilot.pollPad(space_.scene(), window_.hasFocus())) {
                events.push_back({.key = {.type = SDL_KEYDOWN, .keysym = {.sym = key}}});
            }
            if (!events.empty() || space_.notices.expire()) framesOwed_ = framesAfterEvent;
            space_.notices.runAndReport([&] { keepMusicGoing(); });
            if (framesOwed_ > 0 || isBusy() || isSounding() || lettersAreMissing()) frame(events);
            settle();
            tidyMemory();
            space_.notices.runAndReport([&] { autosave_.update(space_.scene(), space_.live.isSharp()); });
        }
        space_.studio.stop();
        autosave_.finish(space_.scene());
        if (!launch.timingLog.empty()) writeFile(launch.timingLog, space_.studio.player().timingLog());
        if (!launch.frameLog.empty()) writeFile(launch.frameLog, pacer_.record());
        return true;
    }

private:
    [[nodiscard]] bool isSounding() const {
        return space_.studio.isPlaying() || space_.studio.recital().timeline() || !space_.studio.notesIn().empty();
    }

    [[nodiscard]] bool isBusy() const {
        return space_.isMoving() || !space_.live.isFinished() || space_.preview.isBusy() || space_.exporter.isBusy() ||
               space_.finding.isBusy() || space_.studio.source().isBusy() || space_.keeper.isBusy() ||
               space_.measures.isBusy() || space_.jumps.isBusy() || space_.sketch.isBusy() || space_.map.isBusy() ||
               (space_.showsPanels && space_.showsGallery && space_.gallery.isBusy()) ||
               (space_.showsPanels && space_.showsCompose && space_.compose.isBusy());
    }

    /// How long the main loop may block waiting for an event. Zero means that the next frame is due at once.
    [[nodiscard]] double secondsToWait() const {
        if (window_.isMinimised()) return 0.02;
        if (framesOwed_ > 0 || space_.isMoving() || space_.jumps.isBusy() || !space_.studio.notesIn().empty()) return 0;
        const bool playing = isSounding();
        if (playing && !pacer_.isSoftware()) return 0;
        if (!isBusy()) return playing || space_.studio.inputPort() != nullptr || space_.pilot.hasPad() ? 0.02 : 0.1;
        // Nothing moves, and the CPU engine works between frames, so drawing fewer frames leaves it more time.
        if (space_.live.engine() == Engine::Gpu && !(space_.exporter.isBusy() && space_.live.isFinished())) return 0;
        const bool urgent = playing || space_.studio.source().isBusy() || space_.studio.inputPort() != nullptr ||
                            !space_.live.isSharp() || space_.preview.isBusy() || space_.gallery.isBusy() ||
                            space_.pilot.hasPad() || space_.sketch.isBusy() || space_.map.isBusy() ||
                            space_.compose.isBusy();
        return urgent ? 0.02 : 0.15;
    }

    /// Runs on every loop iteration, since MIDI controllers, ports and external clocks act even when no frame is drawn.
    void keepMusicGoing() {
        session::LiveMusic& studio = space_.studio;
        if (studio.update(space_.document.edit(), space_.showsMusic || space_.showsOrbit() || space_.jumps.isShown()))
            framesOwed_ = framesAfterEvent;
        for (const auto& [text, isProblem] : studio.takeNotices()) {
            isProblem ? space_.notices.error(text) : space_.notices.info(text);
        }
        savedSetup_.update(studio.setup());
        space_.keeper.update(space_.notices);
    }

    void frame(const std::vector<SDL_Event>& events) {
        const double seconds = pacer_.beginFrame();
        const bool wasFinished = space_.live.isFinished();
        window_.beginPanels();
        for (const SDL_Event& event : events) space_.notices.runAndReport([&] { handle(event); });
        space_.notices.runAndReport([&] { move(seconds); });
        space_.notices.runAndReport([&] { animate(); });
        drawPanels(seconds);
        space_.notices.runAndReport([&] { keepFramed(space_.document.edit(), lastFramed_); });
        lastFramed_ = space_.scene();
        render();

        pacer_.beginDrawing();
        space_.live.draw();
        window_.present();
        const bool resting = wasFinished && space_.live.isFinished();
        framesOwed_ =
            resting ? std::max(framesOwed_ - 1, 0) : std::max(framesOwed_ - 1, space_.live.isFinished() ? 1 : 0);
        const char* state = resting ? "finished" : "refining";
        pacer_.endFrame(isBusy() || isSounding(), space_.isMoving() ? "moving" : state);
    }

    void handle(const SDL_Event& event) {
        if (event.type == SDL_QUIT) space_.quitting.request(space_.exporter);
        if (event.type == SDL_KEYDOWN) pressKey(space_, event.key);
        if (event.type == SDL_DROPFILE || event.type == SDL_DROPTEXT) {
            const std::unique_ptr<char, decltype(&SDL_free)> dropped(event.drop.file, SDL_free);
            event.type == SDL_DROPFILE ? openPath(space_, dropped.get()) : openPasted(space_, dropped.get());
        }
        space_.pilot.handle(event, ImGui::GetIO().WantTextInput || space_.files.isOpen());
        pointer_.handle(space_, event);
    }

    void move(double seconds) {
        pointer_.update(space_);
        if (const auto detail = space_.live.takeDetail()) space_.navigator.steerTo(*detail);
        space_.navigator.update(space_.document.edit(), seconds, space_.live.lag());
        space_.pilot.update(space_.document.edit(), seconds);
        if (space_.isMoving()) (usesCamera(space_.scene()) ? space_.hasMovedInSpace : space_.hasMovedInPlane) = true;
        if (const auto landmark = space_.finding.take().value_or(std::nullopt)) {
            space_.document.settle();
            space_.navigator.flyTo(space_.document.edit(), landmark->scene);
            space_.notices.info(landmark->description);
        }
    }

    void animate() {
        if (const auto morph = space_.sketch.take()) {
            space_.present(space_.preview.enter(space_.scene(), *morph));
            space_.studio.play();
        }
        // Changes made by the animation itself must not delay the closing of an undo step.
        const bool isUnedited = space_.scene() == lastScene_;
        const session::RealtimePlayer::Status music = space_.studio.player().status();
        space_.playhead.update(music.playing ? std::optional(music.tick / music::ticksPerBeat) : std::nullopt);
        space_.followTune();
        if (isUnedited) lastScene_ = space_.scene();
    }

    void drawPanels(double seconds) {
        const bool wasMeasuring = space_.measures.isBusy();
        const bool gallery = space_.showsPanels && space_.showsGallery;
        const bool strip = space_.showsPanels && space_.showsMusic;
        const float left = gallery ? em(22) : margin();
        float bottom =
            ImGui::GetIO().DisplaySize.y - statusHeight() - margin() - (strip ? musicStripHeight() + margin() : 0);
        const bool composes = space_.showsPanels && space_.showsCompose;
        if (composes) bottom -= space_.compose.height() + margin();
        const bool timeline = space_.showsPanels && space_.showsTimeline;
        if (timeline) {
            timeline_.draw(space_, {left, bottom});
            bottom -= TimelineStrip::height() + margin();
        }
        mapCorner_ = timeline ? std::optional(ImVec2(left, bottom)) : std::nullopt;
        space_.sketch.draw();
        space_.pencil.draw(space_.scene());
        if (space_.jumps.isShown()) {
            const auto& material = space_.studio.source().material();
            space_.jumps.draw(space_.scene(), material ? material->passage : nullptr, seconds);
            if (space_.showsPanels) space_.jumps.drawPanel({left, bottom});
        } else if (space_.showsOrbit()) {
            drawOrbit(space_.scene(), space_.studio, {left, bottom});
        }
        space_.notices.runAndReport([&] {
            space_.showsPanels&& space_.showsMeasures ? space_.measures.draw(space_.scene(), left)
                                                      : space_.measures.hide();
        });
        if (wasMeasuring && !space_.measures.isBusy()) framesOwed_ = framesAfterEvent;
        if (strip) drawMusicStrip(space_, left);
        const bool wasComposing = space_.compose.isBusy();
        if (composes) space_.compose.draw(space_, left);
        if (wasComposing && !space_.compose.isBusy()) framesOwed_ = framesAfterEvent;
        if (space_.showsPanels) {
            space_.handles.draw(space_.scene(), space_.cursor);
            drawToolbar(space_);
            if (space_.showsInspector) inspector_.draw(space_, bottom);
        }
        if (space_.showsPanels || !space_.live.error().empty()) drawStatusLine(space_);
        if (gallery) {
            if (const auto chosen = space_.gallery.draw(space_.notices))
                space_.notices.runAndReport([&] { openFromGallery(*chosen); });
        }
        space_.exporter.draw();
        space_.notices.draw(bottom);
        if (space_.showsHelp) drawHelp(space_);
        if (!space_.quitting.isAsking()) space_.files.draw();
    }

    void openFromGallery(const Gallery::Choice& chosen) {
        if (!chosen.isPalette) space_.leaveFor(chosen.scene, chosen.savePath.empty() ? unnamedScene : chosen.savePath);
        space_.present(chosen.scene);
    }

    void render() {
        const int renderers = 1 + static_cast<int>(space_.preview.isBusy()) + static_cast<int>(space_.map.isBusy());
        const double share = pacer_.renderSeconds(framesOwed_ <= 1 && !space_.isMoving()) / renderers;
        const bool steers = space_.steersDives && space_.navigator.wantsSteering();
        space_.live.update({space_.drawnScene(), window_.pixelSize(), space_.navigator.focus().value_or(space_.cursor),
                            steers, space_.playhead.isPlaying() || !space_.studio.notesIn().empty()},
                           share);
        space_.preview.render(space_.scene(), space_.cursor, share);
        if (!space_.showsHelp && !space_.files.isOpen())
            space_.preview.draw(space_.scene(), space_.cursor, !space_.sketch.isOn());
        space_.notices.runAndReport([&] {
            mapCorner_&& isMorph(space_.scene()) ? space_.map.draw(space_.scene(), *mapCorner_, share)
                                                 : space_.map.hide();
        });
        space_.notices.runAndReport([&] { space_.exporter.update(space_.notices); });
        space_.quitting.draw(space_.exporter);
    }

    /// Closes the current undo step once the scene has stopped changing and no mouse button is held.
    void settle() {
        if (space_.scene() != lastScene_ || pointer_.isHeld() || ImGui::IsAnyMouseDown()) {
            lastScene_ = space_.scene();
            changedAt_ = now();
        } else if (now() - changedAt_ > settlingSeconds && (!space_.isMoving() || space_.playhead.isPlaying())) {
            space_.document.settle();
        }
    }

    /// Returns freed memory to the system now and then. That takes a few milliseconds, so it waits until nothing moves.
    void tidyMemory() {
        if (space_.isMoving() || now() - tidiedAt_ < tidyingSeconds) return;
        returnFreeMemory();
        tidiedAt_ = now();
    }

    Window window_;
    Workspace space_;
    session::SettingsStore savedSetup_;
    MouseRouter pointer_;
    Inspector inspector_;
    TimelineStrip timeline_;
    std::optional<ImVec2> mapCorner_;  ///< The morph map's bottom left, while the timeline is shown.
    session::Autosave autosave_;
    FramePacer pacer_;
    int framesOwed_ = framesAfterEvent;  ///< Frames to draw even if nothing else happens.
    Scene lastScene_;  ///< For detecting edits, which keep the undo step open.
    Scene lastFramed_;  ///< The scene after the last call of keepFramed.
    double changedAt_ = 0;
    double tidiedAt_ = now();
};

/// Creates a new App after a GPU reset. It retries for ten seconds, because the driver may take a while to recover.
std::unique_ptr<App> reopened(const Launch& launch, PersistentState& state, Size size, EngineChoice engine) {
    for (const double deadline = now() + 10;; std::this_thread::sleep_for(std::chrono::milliseconds(250))) {
        try {
            return std::make_unique<App>(launch, state, size, engine);
        } catch (const RuntimeError& failure) {
            if (now() > deadline || launch.isInterrupted())
                throw RuntimeError("the graphics driver reset the GPU, and the scene is saved: {}", failure.what());
        }
    }
}

}  // namespace

void explore(const Launch& launch) {
    runWorkersInBackground();
    returnLargeBlocksAtOnce();
    session::Autosave::Restored restored;
    std::optional<Scene> scene = launch.scene;
    if (!scene) {
        restored = session::Autosave::restore();
        scene = restored.scene && !restored.suspect ? *restored.scene : openSource(std::string(firstPreset)).scene;
        launch.adjust(*scene);
    }
    PersistentState state{session::Document(*scene), {}, session::LiveMusic(launch.setup)};
    auto app = std::make_unique<App>(launch, state, launch.size, launch.engine);
    app->greet(launch, restored);
    bool leavesGpu = false;
    for (std::vector<double> resets; !app->run(launch);) {
        // A single reset may be caused by another program or by resuming from suspend. Repeated resets are probably
        // caused by the GPU engine.
        std::erase_if(resets, [](double time) { return now() - time > secondsBetweenUnrelatedResets; });
        resets.push_back(now());
        if (resets.size() > mostResets)
            throw RuntimeError("the graphics driver keeps resetting the GPU; the scene is saved");
        leavesGpu = leavesGpu || resets.size() > 1;
        const Size size = app->size();
        app.reset();
        app = reopened(launch, state, size, leavesGpu ? Engine::Cpu : launch.engine);
        app->complain(leavesGpu
                          ? "The graphics driver reset the GPU again, so the CPU draws from here on."
                          : "The graphics driver reset the GPU. The window was opened again, and nothing is lost.");
    }
}

}  // namespace descant::ui
