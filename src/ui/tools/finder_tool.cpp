#include "ui/tools/finder_tool.h"

#include "base/text.h"
#include "families/common/family.h"
#include "ui/widgets/theme.h"

namespace descant::ui {

bool FinderTool::click(Shell& shell) {
    shell.session.startFinder(shell.cursor);
    return true;
}

void FinderTool::notify(Shell& shell, const Event& event) {
    if (event.kind == Event::Stopped) dismiss(shell);
}

void FinderTool::addCommands(Shell& shell, Commands& commands) {
    const auto* finder = capabilityOf<FeatureFinder>(shell.scene());
    if (finder == nullptr) return;
    const bool on = isShown(shell) || shell.session.finder.isSearching();
    commands.add({.id = "find", .label = "Find " + finder->name, .key = SDLK_m, .place = Place::Middle, .on = on},
                 "Fly to the " + finder->name + " under the cursor", [&] {
                     // A click on the toolbar gives no point in the picture, so wait for a second click.
                     if (!ImGui::GetIO().WantCaptureMouse) return shell.session.startFinder(shell.cursor);
                     shell.activate(isShown(shell) ? nullptr : this);
                 });
}

std::string FinderTool::hint(const Shell& shell) const {
    const auto* finder = capabilityOf<FeatureFinder>(shell.scene());
    return finder != nullptr && isShown(shell) ? "Click the centre of a pattern to find its " + finder->name : "";
}

bool FinderBar::isShown(const Shell& shell) const {
    const session::Finder& finder = shell.session.finder;
    return (finder.isSearching() || (finder.found() && shell.showsPanels)) &&
           capabilityOf<FeatureFinder>(shell.scene()) != nullptr;
}

void FinderBar::draw(Shell& shell, Frame& frame) {
    session::Finder& finder = shell.session.finder;
    const std::string name = capitalised(capabilityOf<FeatureFinder>(shell.scene())->name);
    beginPanel("finder", {ImGui::GetIO().DisplaySize.x / 2, frame.bottom}, {0.5F, 1});
    frame.bottom -= heightOfRows(1) + margin();
    ImGui::AlignTextToFramePadding();
    if (!finder.found()) {
        // The text goes in the bar, whose width is fixed, so that the button stays where it is.
        ImGui::TextUnformatted(name.c_str());
        ImGui::SameLine();
        ImGui::PushStyleColor(ImGuiCol_PlotHistogram, withAlpha(accentColour, 0.3F));
        ImGui::ProgressBar(static_cast<float>(finder.progress().fraction()), {em(19), 0}, "");
        ImGui::PopStyleColor();
        const ImVec2 corner = ImGui::GetItemRectMin();
        ImGui::GetWindowDrawList()->AddText({corner.x + em(0.5F), corner.y + ImGui::GetStyle().FramePadding.y},
                                            textColour, capitalised(finder.progress().describe()).c_str());
        ImGui::SameLine();
        if (toggleButton("Cancel", false, 0, true)) finder.cancel();
        return ImGui::End();
    }
    ImGui::TextUnformatted((name + " of " + finder.found()->description).c_str());
    struct Stop {
        const char* label;
        double depth;
        const char* help;
    };
    for (const auto& [label, depth, help] : {Stop{"Halfway", 0.5, "Stop where the pattern that you left is doubled"},
                                             Stop{"Three quarters", 0.75, "Stop where that pattern has four copies"},
                                             Stop{"All the way", 1, "Frame it"}}) {
        ImGui::SameLine();
        if (toggleButton(label, finder.depth == depth, 0, true)) shell.session.flyToFound(depth);
        tooltip(std::string(help) + ". The next search stops there too.");
    }
    ImGui::SameLine();
    if (linkButton("Close")) finder.forget();
    ImGui::End();
}

}  // namespace descant::ui
