#include "ui/keeper.h"

#include "export/music_export.h"
#include "ui/theme.h"

namespace descant::ui {

FileDialog::Question Keeper::question(const sound::Studio& studio) {
    const auto write = [this, heard = studio.player().take(), soundFont = studio.setup().soundFont](const Path& path) {
        const AtomicFile probe(path);  // A place that cannot be written is refused in the dialog.
        // Quitting waits for it, so that nothing heard is lost.
        writing_.start([take = heard.last(bars_), path, soundFont](const std::stop_token&) {
            exportMusic(take, path, soundFont, [](double) { return true; });
            return "Kept as " + path.string();
        });
    };
    return {"Keep what I just heard", "Keep", {".mid", ".wav", ".midi"}, "orbit.mid", write, [this] { drawOptions(); }};
}

void Keeper::drawOptions() {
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

void Keeper::update(Notices& notices) {
    if (const auto news = writing_.take()) notices.tell(*news);
}

}  // namespace descant::ui
