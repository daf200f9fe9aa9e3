#include "cli/options.h"

#include "audio/soundfont_synth.h"
#include "base/error.h"
#include "cli/terminal.h"
#include "devices/midi_ports.h"
#include "export/export.h"
#include "families/presets.h"
#include "import/media/scala.h"
#include "midi/midi_text.h"
#include "music/parameters.h"
#include "scene/animation/evaluate.h"
#include "scene/animation/keyframe_edits.h"
#include "scene/animation/note_modulation.h"
#include "scene/animation/tunes.h"
#include "scene/animation/unused_parameters.h"
#include "scene/file/scene_file.h"
#include "scene/view/common_parameters.h"

namespace descant::cli {
namespace {

/// Applies the last --tuning file of one kind: a keyboard map (.kbm) if `isKeyboardMap`, and otherwise a scale.
void applyLastTuning(Scene& scene, const std::vector<std::string>& paths, bool isKeyboardMap) {
    std::string last;
    for (const std::string& path : paths)
        if (hasExtension(path, ".kbm") == isKeyboardMap) last = path;
    if (last.empty()) return;
    for (const std::string& text : withErrorContext("--tuning", [&] { return applyScalaFile(scene, last); }))
        notice(fmt::format("{}: {}", last, text));
}

/// A keyboard map must override the musical key that a style sets. A key or detune from --set then overrides both.
void applyKeyboardMap(Scene& scene, const Options& options) {
    applyLastTuning(scene, options.tunings, true);
    for (const std::string& assignment : options.assignments) {
        const std::string key = keyOf(assignment);
        if (key == params::musicKey.key || key == params::musicDetune.key) applyAssignment(scene, assignment);
    }
}

void remarkOnUnusedKeys(const Scene& scene, const std::vector<std::string>& assignments) {
    for (const Parameter* parameter : scene.parameters()) {
        if (std::ranges::count(assignments, parameter->key, keyOf) == 0) continue;
        if (const std::string remark = warningIfUnused(scene, *parameter); !remark.empty()) notice(remark);
    }
}

}  // namespace

music::MidiFile openTuneWithNotice(const std::string& source) {
    music::MidiFile file = openTune(source);
    if (!file.repairs.empty()) notice(fmt::format("{}: {}", source, file.describeRepairs()));
    return file;
}

void Options::protectInputs() const {
    std::vector<std::string> inputs{palette, palette.substr(0, palette.rfind('#')), midi, soundFont};
    inputs.insert(inputs.end(), tunings.begin(), tunings.end());
    if (!findPreset(source)) inputs.push_back(source);
    for (const std::string& path : inputs) {
        keepIfReplaced(path, [path](const Path& copy) {
            notice(fmt::format("{} is both read and written, so the original is kept as {}", path, copy.string()));
        });
    }
}

Opened Options::open() const {
    Opened opened = openSource(source, entry);
    for (const std::string& text : opened.notices) notice(fmt::format("{}: {}", source, text));
    adjust(opened.scene);
    return opened;
}

void Options::adjust(Scene& scene) const {
    const Scene before = scene;
    std::vector<std::string> notices;
    if (!palette.empty())
        withErrorContext("--palette",
                         [&] { setForAllTime(scene, descant::params::palette, openPalette(palette, notices)); });
    for (const std::string& text : notices) notice(fmt::format("{}: {}", palette, text));
    applyLastTuning(scene, tunings, false);
    if (!midi.empty())
        withErrorContext("--midi",
                         [&] { setTune(scene, findTune(midi) ? Value(midi) : tuneValue(openTuneWithNotice(midi))); });
    withErrorContext("--set", [&] { applyAssignments(scene, assignments); });
    applyKeyboardMap(scene, *this);
    remarkOnUnusedKeys(scene, assignments);
    for (const Parameter* parameter : before.animation().keyedParameters()) {
        if (!scene.animation().isKeyed(*parameter))
            notice(fmt::format("{} is set for all time, in place of its keyframes", parameter->key));
    }
    const bool wantsModulation = scene[descant::params::notesSteer] != NoteModulation::Off;
    if (wantsModulation && noteModulationOf(scene) == NoteModulation::Off)
        notice(fmt::format("notes.steer: this scene has no {} for notes to move",
                           scene.value(descant::params::notesSteer).asString()));
    const bool changesTime = time || shownTime(scene) != shownTime(before);
    scene = changesTime ? stillAt(scene, time.value_or(shownTime(scene))) : withOscillatorsAt(scene, shownTime(scene));
}

Scene Options::scene() const {
    const Scene opened = open().scene;
    return evaluatedAt(opened, shownTime(opened));
}

std::optional<music::MidiFile> Options::midiFile() const {
    if (findPreset(source) || !music::isMidiFile(source)) return std::nullopt;
    return openTuneWithNotice(findTune(source) ? "./" + source : source);
}

session::DeviceSettings Options::deviceSettings(std::string* problem) const {
    session::DeviceSettings saved;
    try {
        saved = session::DeviceSettings::load();
    } catch (const InputError& error) {
        const std::string text = fmt::format("{}; going on without these settings", error.what());
        notice(text);
        if (problem != nullptr) *problem = text;
    }
    adjust(saved);
    return saved;
}

void Options::adjust(session::DeviceSettings& deviceSettings) const {
    if (!port.empty()) deviceSettings.output = port;
    if (virtualPort) deviceSettings.output = devices::virtualPort;
    if (!input.empty()) deviceSettings.input = input == "virtual" ? devices::virtualPort : input;
    if (!soundFont.empty()) deviceSettings.soundFont = soundFont;
    if (followsClock) deviceSettings.followsClock = true;
    if (sendsNoClock) deviceSettings.sendsClock = false;
}

Size Options::sizeOr(Size fallback) const {
    return size.empty() ? fallback : withErrorContext("--size", [&] { return parseSize(size); });
}

EngineChoice Options::engineChoice() const {
    if (engine == "auto") return std::nullopt;
    return engine == "gpu" ? Engine::Gpu : Engine::Cpu;
}

ExportSettings Options::exportSettings() const {
    if (time && isAnimationPath(output)) throw InputError("--time picks a single picture, and {} is a film", output);
    ExportSettings settings{
        scene(),        output, sizeOr({1920, 1080}), samples == 0 ? defaultExportSamples : samples, bits,
        engineChoice(), silent};
    // Reset the playhead, so that its position does not keep a video export from being resumed.
    if (isAnimationPath(output)) settings.scene = stillAt(settings.scene, 0);
    if (!soundFont.empty()) audio::checkSoundFont(soundFont);
    if (isAnimationPath(output) && !silent && !skipsAssembly) settings.soundFont = deviceSettings().soundFont;
    return settings;
}

}  // namespace descant::cli
