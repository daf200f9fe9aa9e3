#include "ui/panels/compose/compose_panel.h"

#include "base/error.h"
#include "scene/animation/tunes.h"
#include "ui/widgets/text_fields.h"
#include "ui/widgets/theme.h"

namespace descant::ui {
namespace {

template <class AnyPage>
void drawPage(Shell& shell, AnyPage& page, ComposePanel::Page& chosen) {
    using Page = ComposePanel::Page;
    constexpr ImGuiWindowFlags noScrolling = ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse;
    if constexpr (requires { page.update(shell); }) shell.session.notices.runAndReport([&] { page.update(shell); });
    ImGui::BeginChild("controls", {em(20), 0}, false, noScrolling);
    const float width = splitRowWidth(3);
    for (const auto& [label, each, help] :
         {std::tuple{"Vary", Page::Vary, "Fractal variations on a tune"},
          {"Signature", Page::Signature, "A short piece that identifies this fractal"},
          {"Steer", Page::Modulation, "Let a tune or a keyboard move the picture"}}) {
        if (each != Page::Vary) ImGui::SameLine();
        ImGui::PushID("page");
        if (toggleButton(label, each == chosen, width)) chosen = each;
        ImGui::PopID();
        tooltip(help);
    }
    page.drawControls(shell);
    ImGui::EndChild();
    ImGui::SameLine(0, em(1));
    ImGui::BeginChild("view", {0, 0}, false, noScrolling);
    page.drawView(shell);
    ImGui::EndChild();
}

}  // namespace

void ComposePanel::draw(Shell& shell, Frame& frame) {
    beginStrip("compose", frame.left, frame.bottom, heightOfRows(page_ == Page::Modulation ? 5 : 8));
    switch (page_) {
        case Page::Vary: drawPage(shell, vary_, page_); break;
        case Page::Signature: drawPage(shell, signature_, page_); break;
        case Page::Modulation: drawPage(shell, modulation_, page_); break;
    }
    ImGui::End();
}

void ComposePanel::notify(Shell& shell, const Event& event) {
    if (event.kind == Event::TuneStarted) {
        page_ = Page::Modulation;
        if (!isOpen)
            shell.session.notices.info("A tune steers this picture. Space pauses it, and Compose (O) shows its notes.");
    } else if (event.kind == Event::TuneOpened) {
        const music::MidiFile file = shell.session.readMidi(event.path);
        if (isOpen && page_ == Page::Modulation) return shell.session.modulateWith(tuneValue(file));
        withErrorContext(event.path.string(), [&] { vary_.open(event.path.filename().string(), file); });
        page_ = Page::Vary;
        show(shell);
    } else if (event.kind == Event::RecordingOpened) {
        signature_.openRecording(event.path);
        page_ = Page::Signature;
        show(shell);
    }
}

void ComposePanel::addCommands(Shell& shell, Commands& commands) {
    commands.add({.id = "compose", .label = "Compose", .key = SDLK_o, .place = Place::Right, .on = isOpen},
                 "Variations, signatures, and pictures from music", [&] { toggle(shell); });
}

Work ComposePanel::work(const Shell& shell) const {
    const bool isBusy = (page_ == Page::Vary && vary_.isBusy()) || (page_ == Page::Signature && signature_.isBusy());
    return isBusy && isShown(shell) ? Work::Awaited : Work::None;
}

bool ComposePanel::toggleSound(Shell& shell) const {
    if (!isOpen || page_ == Page::Modulation) return false;
    session::LiveMusic& liveMusic = shell.session.liveMusic;
    const MidiSequencePtr& sequence = page_ == Page::Vary ? vary_.sequence() : signature_.sequence();
    liveMusic.filePlayer().sequence() ? liveMusic.stop() : togglePlayback(liveMusic, sequence);
    return true;
}

}  // namespace descant::ui
