#include "ui/opening.h"

#include "audio/soundfont_synth.h"
#include "base/error.h"
#include "base/text.h"
#include "import/media/recording.h"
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

struct FileKind {
    std::vector<std::string> extensions;
    void (*use)(Workspace&, const Path&);
    bool (*matchesContents)(const Path&) = nullptr;
};

/// The file types with their own handlers. Any other file is treated as a scene or a palette.
std::vector<FileKind> fileKinds() {
    return {{{".sf2", ".sf3"}, useSoundFont},
            {{".scl", ".kbm"}, useTuning},
            {{".mid", ".midi", ".kar", ".rmi"}, useTune, music::isMidiFile},
            {{recordingExtensions.begin(), recordingExtensions.end()}, useRecording, isRecording}};
}

}  // namespace

void openPath(Workspace& workspace, const Path& path) {
    for (const FileKind& kind : fileKinds()) {
        if (hasAnyExtension(path, kind.extensions) || (kind.matchesContents != nullptr && kind.matchesContents(path)))
            return kind.use(workspace, path);
    }
    workspace.open(openFile(path, "", workspace.scene()), path);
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
    std::vector<std::string> extensions = openableExtensions();
    for (const FileKind& kind : fileKinds())
        extensions.insert(extensions.end(), kind.extensions.begin(), kind.extensions.end());
    workspace.fileDialog.open({"Open a scene, a picture, a location, a palette, a tuning or a tune", "Open", extensions,
                               "", [&workspace](const Path& path) { openPath(workspace, path); }});
}

void useSoundFont(Workspace& workspace, const Path& path) {
    audio::checkSoundFont(path);
    session::DeviceSettings settings = workspace.liveMusic.settings();
    settings.soundFont = absolute(path).string();
    workspace.liveMusic.setSettings(settings);
    workspace.notices.info("The built-in synth now uses " + path.filename().string());
}

}  // namespace descant::ui
