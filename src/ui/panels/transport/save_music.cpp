#include "ui/panels/transport/save_music.h"

#include "export/formats/music_export.h"
#include "ui/widgets/theme.h"

namespace descant::ui {

template <class Music>
void SaveMusicDialog::keep(Music music, const Path& path, const Path& soundFont) {
    const AtomicFile probe(path);  // Throws now if the path is not writable, so that the dialog shows the error.
    // The task ignores stop requests, so quitting waits for it and no music is lost.
    writing_.start([music = std::move(music), path, soundFont](const std::stop_token&) {
        exportMusic(music, path, soundFont, [](double) { return true; });
        return "Kept as " + path.string();
    });
}

FileDialog::Question SaveMusicDialog::question(const std::string& noun, const music::MidiFile& file,
                                               const session::LiveMusic& studio) {
    return {"Save the " + noun,
            "Save",
            {".mid", ".wav", ".midi", ".txt"},
            noun + ".mid",
            [this, file, soundFont = studio.setup().soundFont](const Path& path) { keep(file, path, soundFont); },
            [] { quietText("End the name with .mid for the notes, .wav for the sound, or .txt for text."); }};
}

FileDialog::Question SaveMusicDialog::question(const session::LiveMusic& studio) {
    const auto write = [this, heard = studio.player().take(), soundFont = studio.setup().soundFont](const Path& path) {
        keep(heard.last(bars_), path, soundFont);
    };
    return {"Keep what I just heard", "Keep", {".mid", ".wav", ".midi"}, "orbit.mid", write, [this] { drawOptions(); }};
}

void SaveMusicDialog::drawOptions() {
    ImGui::AlignTextToFramePadding();
    quietText("The last");
    for (const auto& [label, bars] :
         {std::pair{"4 bars", 4}, {"8 bars", 8}, {"16 bars", 16}, {"32 bars", 32}, {"all", music::maxBars}}) {
        ImGui::SameLine(0, em(0.9F));
        ImGui::RadioButton(label, &bars_, bars);
    }
    quietText("End the name with .mid for the notes, or .wav for the sound.");
    ImGui::Separator();
}

void SaveMusicDialog::update(Notices& notices) {
    if (const auto news = writing_.take()) notices.info(*news);
}

}  // namespace descant::ui
