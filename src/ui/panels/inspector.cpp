#include "ui/panels/inspector.h"

#include <fmt/core.h>
#include <algorithm>

#include "scene/named_parameters.h"
#include "ui/widgets/theme.h"

namespace descant::ui {
namespace {

void drawTabs(Tab& chosen) {
    const float width = (ImGui::GetContentRegionAvail().x - 2 * ImGui::GetStyle().ItemSpacing.x) / 3;
    for (const auto& [label, tab] :
         {std::pair{"Picture", Tab::Picture}, {"Music", Tab::Music}, {"Devices", Tab::Devices}}) {
        if (tab != Tab::Picture) ImGui::SameLine();
        if (toggleButton(label, tab == chosen, width)) chosen = tab;
    }
    ImGui::Dummy({0, em(0.1F)});
}

}  // namespace

void Inspector::showTab(Shell& shell, Tab tab) {
    show(shell);
    tab_ = tab;
}

void Inspector::notify(Shell& shell, const Event& event) {
    if (event.kind == Event::InputNeeded) showTab(shell, Tab::Devices);
}

void Inspector::addCommands(Shell& shell, Commands& commands) {
    commands.add({.id = "inspector", .label = "Inspector", .key = SDLK_i, .place = Place::Right, .on = isOpen},
                 "Show or hide the parameters", [&] { toggle(shell); });
}

void Inspector::draw(Shell& shell, Frame& frame) {
    const float top = toolbarBottom() + margin();
    ImGui::SetNextWindowSizeConstraints({0, 0}, {em(19), std::max(frame.bottom - top, em(3))});
    beginPanel("inspector", {ImGui::GetIO().DisplaySize.x - margin(), top}, {1, 0}, {em(19), 0});
    drawTabs(tab_);
    tab_ == Tab::Devices ? devices_.draw(shell) : drawTables(shell, tab_ == Tab::Music);
    ImGui::End();
}

void Inspector::drawTables(Shell& shell, bool isMusicTab) {
    const Schema& schema = shell.scene().schema();
    // The family's own table comes first. The camera and the view come last, since the mouse usually sets them.
    std::vector<std::string> tables{isMusicTab ? "music" : schema.name};
    for (const Parameter* parameter : schema.parameters) {
        const std::string table = parameter->table();
        const bool belongs = parameter->visibility != Visibility::Hidden && table.starts_with("music") == isMusicTab &&
                             (isMusicTab || shell.scene().uses(*parameter));
        if (belongs && std::ranges::find(tables, table) == tables.end()) tables.push_back(table);
    }
    for (const ParameterGroup* group : schema.groups) {
        if (group->name.starts_with("music") == isMusicTab) tables.push_back(group->name);
    }
    for (const char* last : {"camera", "view"}) {
        std::ranges::stable_partition(tables, [&](const std::string& table) { return table != last; });
    }
    for (const std::string& table : tables) {
        if (table != tables.front() && !isMusicTab) ImGui::Dummy({0, em(0.3F)});
        const auto group = std::ranges::find(schema.groups, table, &ParameterGroup::name);
        group == schema.groups.end() ? drawTable(shell, table) : drawGroup(shell, **group);
    }
}

void Inspector::drawGroup(Shell& shell, const ParameterGroup& group) {
    for (std::size_t index = 0; index < shell.scene().itemCount(group); ++index) {
        if (index != 0) ImGui::Dummy({0, em(0.3F)});
        drawTable(shell, fmt::format("{}.{}", group.name, index + 1));
        if (linkButton(fmt::format("Remove {} {}", group.name, index + 1).c_str()))
            shell.session.changeScene([&](Scene& scene) { scene.removeItem(group, index); });
    }
    if (shell.scene().itemCount(group) < group.maxItems && linkButton(("Add " + group.name).c_str()))
        shell.session.changeScene([&](Scene& scene) { scene.addItem(group); });
}

void Inspector::drawTable(Shell& shell, const std::string& table) {
    const Scene& scene = shell.scene();
    ImGui::PushID(table.c_str());
    heading(table == scene.schema().name ? "Fractal" : tableTitle(table));

    const bool expanded = expanded_.contains(table);
    ImGui::SameLine();
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x - em(3.1F));
    if (linkButton(expanded ? "Less" : "More") && expanded_.erase(table) == 0) expanded_.insert(table);

    // The sliders for formulas' named constants are drawn after the last of a run of consecutive formulas.
    ParameterList constants;
    std::size_t drawn = 0;
    const auto drawConstants = [&] {
        for (; drawn < constants.size(); ++drawn) {
            if (scene.has(*constants[drawn])) editors_.draw(shell, *constants[drawn]);
        }
    };
    for (const Visibility visibility : {Visibility::Main, Visibility::Collapsed}) {
        for (const Parameter* parameter : scene.parameters()) {
            const bool shown = parameter->visibility == visibility && (visibility == Visibility::Main || expanded);
            if (!shown || parameter->table() != table || !scene.uses(*parameter)) continue;
            if (!parameter->holdsFormulas()) drawConstants();
            editors_.draw(shell, *parameter);
            for (const NameInUse& use : namesIn(*parameter, scene.value(*parameter))) {
                if (std::ranges::count(constants, use.parameter) == 0) constants.push_back(use.parameter);
            }
        }
        drawConstants();
    }
    ImGui::PopID();
}

}  // namespace descant::ui
