#include "ui/panels/save_music.h"

#include "export/formats/music_export.h"
#include "ui/widgets/theme.h"

namespace descant::ui {

template <class Music>
void SaveMusicDialog::save(Music music, const Path& path, const Path& soundFont) {
    const AtomicFile probe(path);  // Throws now if the path is not writable, so that the dialog shows the error.
    // The task ignores stop requests, so quitting waits for it and no music is lost.
    writeTask_.start([music = std::move(music), path, soundFont](const std::stop_token&) {
        exportMusic(music, path, soundFont, [](double) { return true; });
        return "Kept as " + path.string();
    });
}

void SaveMusicDialog::ask(Shell& shell, const std::string& noun, const music::MidiFile& file) {
    const Path soundFont = shell.session.liveMusic.settings().soundFont;
    const auto write = [this, file, soundFont](const Path& path) { save(file, path, soundFont); };
    const auto explain = [] { dimText("End the name with .mid for the notes, .wav for the sound, or .txt for text."); };
    shell.fileDialog.open(
        {"Save the " + noun, "Save", {".mid", ".wav", ".midi", ".txt"}, noun + ".mid", write, explain});
}

void SaveMusicDialog::askToKeep(Shell& shell) {
    const session::LiveMusic& liveMusic = shell.session.liveMusic;
    const auto write = [this, take = liveMusic.player().take(), soundFont = liveMusic.settings().soundFont](
                           const Path& path) { save(take.last(bars_), path, soundFont); };
    shell.fileDialog.open(
        {"Keep what I just heard", "Keep", {".mid", ".wav", ".midi"}, "orbit.mid", write, [this] { drawOptions(); }});
}

void SaveMusicDialog::addCommands(Shell& shell, Commands& commands) {
    const bool can = shell.session.liveMusic.player().status().tick > 0 && !writeTask_.isBusy();
    commands.add({.id = "keep", .label = "Keep\u2026", .key = SDLK_k, .place = Place::MusicStrip, .enabled = can},
                 "Keep what I just heard", [&] { askToKeep(shell); });
}

void SaveMusicDialog::drawOptions() {
    ImGui::AlignTextToFramePadding();
    dimText("The last");
    for (const auto& [label, bars] :
         {std::pair{"4 bars", 4}, {"8 bars", 8}, {"16 bars", 16}, {"32 bars", 32}, {"all", music::maxBars}}) {
        ImGui::SameLine(0, em(0.9F));
        ImGui::RadioButton(label, &bars_, bars);
    }
    dimText("End the name with .mid for the notes, or .wav for the sound.");
    ImGui::Separator();
}

void SaveMusicDialog::update(Shell& shell) {
    if (const auto message = writeTask_.take()) shell.session.notices.info(*message);
}

}  // namespace descant::ui
