#include "ui/opening.h"

#include "audio/soundfont_synth.h"
#include "base/error.h"
#include "base/text.h"
#include "import/importers.h"
#include "import/media/scala.h"
#include "midi/midi_text.h"
#include "scene/animation/tunes.h"
#include "ui/workspace.h"

namespace descant::ui {
namespace {

void useTuning(Workspace& workspace, const Path& path) {
    const std::vector<std::string> warnings = applyScalaFile(workspace.document.edit(), path);
    workspace.notices.info("The music is now tuned to " + path.filename().string());
    for (const std::string& text : warnings) workspace.notices.info(capitalised(text));
}

void useTune(Workspace& workspace, const Path& path) {
    const music::MidiFile file = openMidiAndReport(workspace, path);
    if (workspace.showsCompose && workspace.compose.page == ComposePanel::Page::Modulation)
        return workspace.modulateWith(tuneValue(file));
    withErrorContext(path.string(), [&] { workspace.compose.vary.open(path.filename().string(), file); });
    workspace.showCompose(ComposePanel::Page::Vary);
}

void useRecording(Workspace& workspace, const Path& path) {
    workspace.compose.signature.openRecording(path);
    workspace.showCompose(ComposePanel::Page::Signature);
}

}  // namespace

void openPath(Workspace& workspace, const Path& path) {
    switch (kindOfFile(path)) {
        case Importer::Kind::Scene: return workspace.open(openFile(path, "", workspace.scene()), path);
        case Importer::Kind::SoundFont: return useSoundFont(workspace, path);
        case Importer::Kind::Tuning: return useTuning(workspace, path);
        case Importer::Kind::Tune: return useTune(workspace, path);
        case Importer::Kind::Recording: return useRecording(workspace, path);
    }
}

music::MidiFile openMidiAndReport(Workspace& workspace, const Path& path) {
    music::MidiFile file = music::openMidi(path);
    if (!file.repairs.empty())
        workspace.notices.error(fmt::format("{}: {}", path.filename().string(), file.describeRepairs()));
    return file;
}

void openPasted(Workspace& workspace, std::string_view text) {
    workspace.open(openText(text, "", workspace.scene()));
}

void askToOpen(Workspace& workspace) {
    workspace.fileDialog.open({"Open a scene, a picture, a location, a palette, a tuning or a tune", "Open",
                               openableExtensions(), "",
                               [&workspace](const Path& path) { openPath(workspace, path); }});
}

void useSoundFont(Workspace& workspace, const Path& path) {
    audio::checkSoundFont(path);
    session::DeviceSettings settings = workspace.liveMusic.settings();
    settings.soundFont = absolute(path).string();
    workspace.liveMusic.setSettings(settings);
    workspace.notices.info("The built-in synth now uses " + path.filename().string());
}

}  // namespace descant::ui
