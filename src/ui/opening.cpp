#include "ui/opening.h"

#include "audio/soundfont_synth.h"
#include "base/error.h"
#include "base/text.h"
#include "import/media/recording.h"
#include "import/media/scala.h"
#include "midi/midi_text.h"
#include "music/tunes.h"
#include "ui/workspace.h"

namespace descant::ui {
namespace {

void useTuning(Workspace& space, const Path& path) {
    const std::vector<std::string> leftOut = applyScalaFile(space.document.edit(), path);
    space.notices.info("The music is now tuned to " + path.filename().string());
    for (const std::string& text : leftOut) space.notices.info(capitalised(text));
}

void useTune(Workspace& space, const Path& path) {
    const music::MidiFile file = openMidiAloud(space, path);
    if (space.showsCompose && space.compose.page == ComposePanel::Page::Steer) return space.steerBy(tuneValue(file));
    withErrorContext(path.string(), [&] { space.compose.vary.open(path.filename().string(), file); });
    space.showCompose(ComposePanel::Page::Vary);
}

void useRecording(Workspace& space, const Path& path) {
    space.compose.signature.openRecording(path);
    space.showCompose(ComposePanel::Page::Signature);
}

struct FileKind {
    std::vector<std::string> endings;
    void (*use)(Workspace&, const Path&);
    bool (*isKnownByContents)(const Path&) = nullptr;
};

/// The file types with their own handlers. Any other file is treated as a scene or a palette.
std::vector<FileKind> fileKinds() {
    return {{{".sf2", ".sf3"}, useSoundFont},
            {{".scl", ".kbm"}, useTuning},
            {{".mid", ".midi", ".kar", ".rmi"}, useTune, music::holdsMidi},
            {{recordingEndings.begin(), recordingEndings.end()}, useRecording, isRecording}};
}

}  // namespace

void openPath(Workspace& space, const Path& path) {
    for (const FileKind& kind : fileKinds()) {
        if (hasAnyExtension(path, kind.endings) || (kind.isKnownByContents != nullptr && kind.isKnownByContents(path)))
            return kind.use(space, path);
    }
    space.open(openFile(path, "", space.scene()), path);
}

music::MidiFile openMidiAloud(Workspace& space, const Path& path) {
    music::MidiFile file = music::openMidi(path);
    if (!file.repairs.empty())
        space.notices.error(fmt::format("{}: {}", path.filename().string(), file.describeRepairs()));
    return file;
}

void openPasted(Workspace& space, std::string_view text) {
    space.open(openText(text, "", space.scene()));
}

void askToOpen(Workspace& space) {
    std::vector<std::string> endings = openableEndings();
    for (const FileKind& kind : fileKinds()) endings.insert(endings.end(), kind.endings.begin(), kind.endings.end());
    space.files.ask({"Open a scene, a picture, a location, a palette, a tuning or a tune", "Open", endings, "",
                     [&space](const Path& path) { openPath(space, path); }});
}

void useSoundFont(Workspace& space, const Path& path) {
    audio::checkSoundFont(path);
    session::DeviceSettings setup = space.studio.setup();
    setup.soundFont = absolute(path).string();
    space.studio.change(setup);
    space.notices.info("The built-in synth now uses " + path.filename().string());
}

}  // namespace descant::ui
