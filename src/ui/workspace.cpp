#include "ui/workspace.h"

#include "base/clock.h"
#include "base/text.h"
#include "families/capabilities/construction.h"
#include "families/capabilities/feature_finder.h"
#include "families/capabilities/julia_mapping.h"
#include "families/capabilities/map_editing.h"
#include "families/common/family.h"
#include "music/parameters.h"
#include "scene/animation/evaluate.h"
#include "scene/animation/keyframe_edits.h"
#include "scene/animation/note_modulation.h"
#include "scene/animation/tunes.h"
#include "scene/file/scene_file.h"
#include "scene/view/common_parameters.h"
#include "session/recent_scenes.h"
#include "ui/saving.h"

namespace descant::ui {
namespace {

/// The finder's search radius, in half heights of the picture. It is about the precision of pointing with a mouse.
constexpr double searchRadius = 0.03;

}  // namespace

bool needsTimeline(const Scene& scene) {
    const auto* construction = capabilityOf<Construction>(scene);
    return !(construction && construction->isOn(scene) ? construction->toggled(scene) : scene).animation().empty();
}

Workspace::Workspace(Window& mainWindow, PersistentState& state, EngineChoice engine, int samples)
    : window(mainWindow),
      engines(
          engine, [this](const std::string& text) { notices.error(capitalised(text)); }, mainWindow.context().device()),
      document(state.document),
      playhead(document),
      viewport(engines, samples),
      preview(engines),
      morphMap(engines),
      exporter(state.exporter),
      liveMusic(state.liveMusic),
      openedScene(state.document.scene()) {
    exporter.useEngine(engine, mainWindow.context().device().name());
}

void Workspace::stopMoving() {
    viewController.stop();
    finderTask.cancel();
    awaitsFinderClick = false;
    notices.runAndReport([&] { playhead.pause(); });
}

void Workspace::jumpTo(const Scene& scene) {
    stopMoving();
    document.replace(scene);
    playhead.resync();
    morphTool.cancel();
    gizmos.resetBox();
    if (!drawTool.isOn(scene)) drawTool.turnOff();
    if (chaosGame.isShown() && capabilityOf<MapEditing>(scene) == nullptr) chaosGame.toggle();
    if (needsTimeline(scene)) showsTimeline = true;
}

void Workspace::jumpAndPlay(const Scene& scene) {
    jumpTo(scene);
    if (hasTune(scene)) {
        liveMusic.stop();
        compose.page = ComposePanel::Page::Modulation;
        if (!showsCompose)
            notices.info("A tune steers this picture. Space pauses it, and Compose (O) shows its notes.");
    }
    playhead.seek(0);
    playhead.play();
}

void Workspace::changeAnimation(const std::function<void(Scene&)>& change) {
    notices.runAndReport([&] {
        stopMoving();
        Scene changed = scene();
        change(changed);
        jumpTo(changed);
    });
}

void Workspace::toggleMorphTool() {
    if (morphTool.isOn()) {
        morphTool.cancel();
        return preview.hide();
    }
    stopMoving();
    if (juliaMappingOf(scene()).isShown(scene())) jumpTo(preview.toggle(scene()).value_or(scene()));
    preview.show();
    morphTool.begin();
}

void Workspace::toggleConstruction() {
    const auto* construction = capabilityOf<Construction>(scene());
    if (!construction) return;
    stopMoving();
    liveMusic.stop();
    jumpAndPlay(construction->toggled(scene()));
    showsTimeline = needsTimeline(scene());
    if (construction->isOn(scene())) playMusic();
}

void Workspace::askToExport() {
    stopMoving();  // An export runs at low priority, and would make little progress beside an animation.
    fileDialog.open(exporter.dialogRequest(scene(), liveMusic.settings().soundFont));
}

void Workspace::prepareToLeave(const Scene& next, const Path& nextSavePath) {
    notices.runAndReport([&] {
        // Playing an animation changes the scene's values but is not an edit, so compare the scenes at time 0.
        if (stillAt(scene(), 0) == stillAt(openedScene, 0)) return;
        session::addRecent(writeScene(scene()));
        gallery.refresh();
    });
    openedScene = next;
    savePath = nextSavePath;
}

void Workspace::open(const Opened& opened, const Path& source) {
    if (opened.origin != Opened::Origin::Palette)
        prepareToLeave(opened.scene, source.empty() ? unnamedScene : savePathFor(source, opened));
    jumpTo(opened.scene);
    for (const std::string& notice : opened.notices) notices.info("Opened; " + notice);
    showEntries(opened.entries);
}

void Workspace::showEntries(const std::vector<Entry>& entries) {
    if (entries.empty()) return;
    gallery.showEntries(entries, notices);
    showsPanels = showsGallery = true;
}

void Workspace::showTab(Tab chosen) {
    showsPanels = showsInspector = true;
    tab = chosen;
}

void Workspace::showCompose(ComposePanel::Page page) {
    showsPanels = showsCompose = true;
    showsMusic = false;
    compose.page = page;
}

void Workspace::toggleAnimation() {
    const bool wasPlaying = playhead.isPlaying();
    stopMoving();
    if (wasPlaying) return;
    if (hasTune(scene())) liveMusic.stop();
    playhead.play();
}

void Workspace::modulateWith(const Value& tune) {
    Scene changed = scene();
    setTune(changed, tune);
    jumpAndPlay(changed);
}

Scene Workspace::modulatedScene() const {
    return modulated(modulated(scene()), liveMusic.inputNotes(), now());
}

void Workspace::syncTune() {
    constexpr double toleranceSeconds = 0.1;
    const session::MidiFilePlayer& player = liveMusic.filePlayer();
    const bool isTunePlaying = startedTune && player.sequence() == startedTune;
    const bool isFree = !liveMusic.isPlaying() && (isTunePlaying || !player.sequence());
    const MidiSequencePtr tune =
        hasTune(scene()) && playhead.isPlaying() && isFree ? sequenceOfTune(scene()[params::notesTune]) : nullptr;
    const double time = shownTime(scene());
    if (!tune || time >= tune->seconds) {
        if (isTunePlaying) liveMusic.filePlayer().stop();
    } else if (player.sequence() != tune ||
               (!player.isWaiting() && std::abs(player.seconds() - time) > toleranceSeconds)) {
        liveMusic.playFile(startedTune = tune, time < toleranceSeconds ? 0 : time);
    } else if (player.isWaiting()) {
        // Hold the playhead back until the synthesiser has started.
        playhead.seek(player.seconds());
        playhead.play();
    }
}

void Workspace::playMusic() {
    if (!liveMusic.isPlaying() && !showsCompose) showsMusic = true;
    liveMusic.play();
}

void Workspace::learnKnob(session::LiveMusic::KnobTarget target) {
    liveMusic.learn(target);
    if (liveMusic.inputPort() != nullptr) return;
    showTab(Tab::Devices);
    notices.info("Choose the port to listen to, and then turn a knob for " + target.parameter->label);
}

bool Workspace::hasKnob(const Parameter& parameter) const {
    const std::vector<session::KnobBinding>& bindings = liveMusic.settings().bindings;
    return std::ranges::find(bindings, parameter.key, &session::KnobBinding::key) != bindings.end();
}

bool Workspace::showsOrbit() const {
    return !morphTool.isOn() && (liveMusic.isPlaying() || !scene()[params::musicPoint].asList().empty());
}

void Workspace::startFinder(ScreenPoint point) {
    stopMoving();
    const auto* finder = capabilityOf<FeatureFinder>(scene());
    if (!finder) return;
    finderTask.start([find = finder->find, from = scene(), point](const std::stop_token& stop) {
        return find(from, point, searchRadius, stop);
    });
}

}  // namespace descant::ui
