#include "session/session.h"

#include "audio/soundfont_synth.h"
#include "base/clock.h"
#include "base/text.h"
#include "families/capabilities/construction.h"
#include "families/common/family.h"
#include "import/importers.h"
#include "import/media/scala.h"
#include "midi/midi_text.h"
#include "scene/animation/evaluate.h"
#include "scene/animation/keyframe_edits.h"
#include "scene/animation/note_modulation.h"
#include "scene/animation/tunes.h"
#include "scene/file/scene_file.h"
#include "scene/view/common_parameters.h"
#include "session/recent_scenes.h"
#include "session/saving.h"

namespace descant::session {

Scene Session::modulatedScene() const {
    return modulated(modulated(scene()), liveMusic.inputNotes(), now());
}

void Session::jumpTo(const Scene& scene) {
    stopMoving();
    document.replace(scene);
    playhead.resync();
    notify({Event::Jumped});
}

void Session::jumpAndPlay(const Scene& scene) {
    jumpTo(scene);
    if (hasTune(scene)) {
        liveMusic.stop();
        notify({Event::TuneStarted});
    }
    playhead.seek(0);
    playhead.play();
}

void Session::prepareToLeave(const Scene& next, const Path& nextSavePath) {
    notices.runAndReport([&] {
        // Playing an animation changes the scene's values but is not an edit, so compare the scenes at time 0.
        if (stillAt(scene(), 0) == stillAt(openedScene_, 0)) return;
        addRecent(writeScene(scene()));
        notify({Event::RecentAdded});
    });
    openedScene_ = next;
    savePath = nextSavePath.empty() ? unnamedScene : nextSavePath;
}

void Session::open(const Path& path) {
    switch (kindOfFile(path)) {
        case Importer::Kind::Scene: return show(openFile(path, "", scene()), path);
        case Importer::Kind::SoundFont: return useSoundFont(path);
        case Importer::Kind::Tune: return notify({Event::TuneOpened, path});
        case Importer::Kind::Recording: return notify({Event::RecordingOpened, path});
        case Importer::Kind::Tuning:
            const std::vector<std::string> warnings = applyScalaFile(document.edit(), path);
            notices.info("The music is now tuned to " + path.filename().string());
            for (const std::string& text : warnings) notices.info(capitalised(text));
    }
}

void Session::show(const Opened& opened, const Path& source) {
    if (opened.origin != Opened::Origin::Palette)
        prepareToLeave(opened.scene, source.empty() ? source : savePathFor(source, opened));
    jumpTo(opened.scene);
    for (const std::string& notice : opened.notices) notices.info("Opened; " + notice);
    notify({.kind = Event::EntriesOpened, .entries = opened.entries});
}

music::MidiFile Session::readMidi(const Path& path) {
    music::MidiFile file = music::openMidi(path);
    if (!file.repairs.empty()) notices.error(fmt::format("{}: {}", path.filename().string(), file.describeRepairs()));
    return file;
}

void Session::useSoundFont(const Path& path) {
    audio::checkSoundFont(path);
    DeviceSettings settings = liveMusic.settings();
    settings.soundFont = absolute(path).string();
    liveMusic.setSettings(settings);
    notices.info("The built-in synth now uses " + path.filename().string());
}

void Session::stopMoving() {
    viewController.stop();
    finder.cancel();
    notify({Event::Stopped});
    notices.runAndReport([&] { playhead.pause(); });
}

void Session::startFinder(ScreenPoint point) {
    stopMoving();
    finder.start(scene(), point);
}

void Session::followFinder() {
    if (!finder.update(scene())) return;
    // The search may have changed more than the view: the iteration limit, for one.
    if (const auto& found = finder.found()) flyTo(found->partWay(finder.depth));
}

void Session::flyToFound(double depth) {
    finder.depth = depth;
    const auto& found = finder.found();
    if (!found) return;
    stopMoving();
    Scene target = scene();
    const Scene stop = found->partWay(depth);
    for (const Parameter* parameter : {&params::viewX, &params::viewY, &params::viewRadius})
        target.set(*parameter, stop.value(*parameter));
    flyTo(target);
}

void Session::flyTo(const Scene& target) {
    document.commit();
    viewController.flyTo(document.edit(), target);
}

void Session::changeScene(const std::function<void(Scene&)>& change) {
    notices.runAndReport([&] {
        stopMoving();
        Scene changed = scene();
        change(changed);
        jumpTo(changed);
    });
}

void Session::toggleAnimation() {
    const bool wasPlaying = playhead.isPlaying();
    stopMoving();
    if (wasPlaying) return;
    if (hasTune(scene())) liveMusic.stop();
    playhead.play();
}

void Session::toggleConstruction() {
    const auto* construction = capabilityOf<Construction>(scene());
    if (construction == nullptr) return;
    stopMoving();
    liveMusic.stop();
    jumpAndPlay(construction->toggled(scene()));
    if (construction->isOn(scene())) playMusic();
}

void Session::animate() {
    constexpr double toleranceSeconds = 0.1;
    const RealtimePlayer::Status status = liveMusic.player().status();
    playhead.update(status.playing ? std::optional(status.tick / music::ticksPerBeat) : std::nullopt);
    const MidiFilePlayer& player = liveMusic.filePlayer();
    const bool isTunePlaying = startedTune_ && player.sequence() == startedTune_;
    const bool isFree = !liveMusic.isPlaying() && (isTunePlaying || !player.sequence());
    const auto tune =
        hasTune(scene()) && playhead.isPlaying() && isFree ? sequenceOfTune(scene()[params::notesTune]) : nullptr;
    const double time = shownTime(scene());
    if (!tune || time >= tune->seconds) {
        if (isTunePlaying) liveMusic.filePlayer().stop();
    } else if (player.sequence() != tune ||
               (!player.isWaiting() && std::abs(player.seconds() - time) > toleranceSeconds)) {
        liveMusic.playFile(startedTune_ = tune, time < toleranceSeconds ? 0 : time);
    } else if (player.isWaiting()) {
        // Hold the playhead back until the synthesiser has started.
        playhead.seek(player.seconds());
        playhead.play();
    }
}

void Session::playMusic() {
    if (!liveMusic.isPlaying()) notify({Event::MusicStarted});
    liveMusic.play();
}

void Session::modulateWith(const Value& tune) {
    Scene changed = scene();
    setTune(changed, tune);
    jumpAndPlay(changed);
}

void Session::learnKnob(LiveMusic::KnobTarget target) {
    liveMusic.learn(target);
    if (liveMusic.inputPort() != nullptr) return;
    notify({Event::InputNeeded});
    notices.info("Choose the port to listen to, and then turn a knob for " + target.parameter->label);
}

bool Session::hasKnob(const Parameter& parameter) const {
    const std::vector<KnobBinding>& bindings = liveMusic.settings().bindings;
    return std::ranges::find(bindings, parameter.key, &KnobBinding::key) != bindings.end();
}

}  // namespace descant::session
