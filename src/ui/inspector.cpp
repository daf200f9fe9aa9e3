#include "ui/inspector.h"

#include <algorithm>

#include "ui/theme.h"

namespace descant::ui {

void Inspector::draw(Scene& scene) {
    const ImVec2 display = ImGui::GetIO().DisplaySize;
    const float top = toolbarBottom() + margin();
    const float tallest = std::max(display.y - top - statusHeight() - margin(), em(3));
    ImGui::SetNextWindowSizeConstraints({0, 0}, {em(19), tallest});
    beginPanel("inspector", {display.x - margin(), top}, {1, 0}, {em(19), 0});

    // The family's own table comes first, and the view, which the mouse sets, last.
    std::vector<std::string> tables{scene.schema().family};
    for (const Parameter* parameter : scene.schema().parameters) {
        const std::string table = parameter->table();
        if (parameter->rank != Rank::Hidden && std::ranges::find(tables, table) == tables.end())
            tables.push_back(table);
    }
    std::ranges::stable_partition(tables, [](const std::string& table) { return table != "view"; });
    for (const std::string& table : tables) {
        if (table != tables.front()) ImGui::Dummy({0, em(0.3F)});
        drawTable(scene, table);
    }
    ImGui::End();
}

void Inspector::drawTable(Scene& scene, const std::string& table) {
    ImGui::PushID(table.c_str());
    std::string title = table == scene.schema().family ? "fractal" : table;
    title.front() = static_cast<char>(title.front() - 'a' + 'A');
    heading(title);

    const bool unfolded = unfolded_.contains(table);
    ImGui::SameLine();
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x - em(3.1F));
    ImGui::PushStyleColor(ImGuiCol_Button, ImU32{0});
    ImGui::PushStyleColor(ImGuiCol_Text, accentColour);
    if (ImGui::SmallButton(unfolded ? "Less" : "More") && unfolded_.erase(table) == 0) unfolded_.insert(table);
    ImGui::PopStyleColor(2);

    for (const Rank rank : {Rank::Main, Rank::Folded}) {
        for (const Parameter* parameter : scene.schema().parameters) {
            const bool shown = parameter->rank == rank && (rank == Rank::Main || unfolded);
            if (shown && parameter->table() == table && scene.uses(*parameter)) editors_.draw(scene, *parameter);
        }
    }
    ImGui::PopID();
}

}  // namespace descant::ui
