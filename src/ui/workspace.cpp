#include "ui/workspace.h"

#include "base/clock.h"
#include "base/text.h"
#include "music/note_modulation.h"
#include "music/parameters.h"
#include "music/tunes.h"
#include "scene/animation/evaluate.h"
#include "scene/animation/keyframe_edits.h"
#include "scene/file/scene_file.h"
#include "scene/view/common_parameters.h"
#include "session/recent_scenes.h"
#include "ui/saving.h"

namespace descant::ui {
namespace {

/// The finder's search radius, in half heights of the picture. It is about the precision of pointing with a mouse.
constexpr double searchReach = 0.03;

}  // namespace

bool needsTimeline(const Scene& scene) {
    const auto& unfolding = familyOf(scene).unfolding;
    return !(unfolding && unfolding->isOn(scene) ? unfolding->toggled(scene) : scene).animation().empty();
}

Workspace::Workspace(Window& shownIn, PersistentState& state, EngineChoice engine, int samples)
    : window(shownIn),
      engines(
          engine, [this](const std::string& text) { notices.error(capitalised(text)); }, &shownIn.context()),
      document(state.document),
      playhead(document),
      live(engines, samples),
      preview(engines),
      map(engines),
      exporter(state.exporter),
      studio(state.studio),
      asOpened(state.document.scene()) {
    exporter.useEngine(engine, shownIn.context().device());
}

void Workspace::stopMoving() {
    navigator.stop();
    finding.cancel();
    awaitsFinderClick = false;
    notices.runAndReport([&] { playhead.pause(); });
}

void Workspace::jumpTo(const Scene& scene) {
    stopMoving();
    document.replace(scene);
    playhead.adopt();
    sketch.cancel();
    handles.forgetBox();
    if (!pencil.isOn(scene)) pencil.putAway();
    if (jumps.isShown() && !familyOf(scene).bounds) jumps.toggle();
    if (needsTimeline(scene)) showsTimeline = true;
}

void Workspace::present(const Scene& scene) {
    jumpTo(scene);
    if (hasTune(scene)) {
        studio.stop();
        compose.page = ComposePanel::Page::Steer;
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

void Workspace::toggleSketch() {
    if (sketch.isOn()) {
        sketch.cancel();
        return preview.hide();
    }
    stopMoving();
    if (companionOf(scene()).isShown(scene())) jumpTo(preview.toggle(scene()).value_or(scene()));
    preview.show();
    sketch.begin();
}

void Workspace::toggleUnfolding() {
    const auto& unfolding = familyOf(scene()).unfolding;
    if (!unfolding) return;
    stopMoving();
    studio.stop();
    present(unfolding->toggled(scene()));
    showsTimeline = needsTimeline(scene());
    if (unfolding->isOn(scene())) play();
}

void Workspace::askToExport() {
    stopMoving();  // An export runs at low priority, and would make little progress beside an animation.
    files.ask(exporter.question(scene(), studio.setup().soundFont));
}

void Workspace::leaveFor(const Scene& next, const Path& nextSavePath) {
    notices.runAndReport([&] {
        // Playing an animation changes the scene's values but is not an edit, so compare the scenes at time 0.
        if (stillAt(scene(), 0) == stillAt(asOpened, 0)) return;
        session::addRecent(writeScene(scene()));
        gallery.refresh();
    });
    asOpened = next;
    savePath = nextSavePath;
}

void Workspace::open(const Opened& opened, const Path& source) {
    if (opened.origin != Opened::Origin::Palette)
        leaveFor(opened.scene, source.empty() ? unnamedScene : savePathFor(source, opened));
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
    if (hasTune(scene())) studio.stop();
    playhead.play();
}

void Workspace::steerBy(const Value& tune) {
    Scene changed = scene();
    setTune(changed, tune);
    present(changed);
}

Scene Workspace::drawnScene() const {
    return steered(steered(scene()), studio.notesIn(), now());
}

void Workspace::followTune() {
    constexpr double slack = 0.1;
    const session::MidiFilePlayer& recital = studio.recital();
    const bool isHeard = tuneHeard && recital.timeline() == tuneHeard;
    const bool isFree = !studio.isPlaying() && (isHeard || !recital.timeline());
    const Rendition tune =
        hasTune(scene()) && playhead.isPlaying() && isFree ? timelineOfTune(scene()[params::notesTune]) : nullptr;
    const double time = shownTime(scene());
    if (!tune || time >= tune->seconds) {
        if (isHeard) studio.recital().stop();
    } else if (recital.timeline() != tune || (!recital.isWaiting() && std::abs(recital.seconds() - time) > slack)) {
        studio.recite(tuneHeard = tune, time < slack ? 0 : time);
    } else if (recital.isWaiting()) {
        // Hold the playhead back until the synthesiser has started.
        playhead.seek(recital.seconds());
        playhead.play();
    }
}

void Workspace::play() {
    if (!studio.isPlaying() && !showsCompose) showsMusic = true;
    studio.play();
}

void Workspace::learnKnob(session::LiveMusic::Target target) {
    studio.learn(target);
    if (studio.inputPort() != nullptr) return;
    showTab(Tab::Devices);
    notices.info("Choose the port to listen to, and then turn a knob for " + target.parameter->label);
}

bool Workspace::hasKnob(const Parameter& parameter) const {
    const std::vector<session::Binding>& bindings = studio.setup().bindings;
    return std::ranges::find(bindings, parameter.key, &session::Binding::key) != bindings.end();
}

bool Workspace::showsOrbit() const {
    return !sketch.isOn() && (studio.isPlaying() || !scene()[params::musicPoint].asList().empty());
}

void Workspace::search(ScreenPoint spot) {
    stopMoving();
    const auto& finder = familyOf(scene()).finder;
    if (!finder) return;
    finding.start([find = finder->find, from = scene(), spot](const std::stop_token& stop) {
        return find(from, spot, searchReach, stop);
    });
}

}  // namespace descant::ui
