#include "ui/editors/lsystem_editor.h"

#include <imgui.h>
#include <imgui_stdlib.h>

#include <algorithm>

#include "base/text.h"
#include "ui/widgets/text_fields.h"
#include "ui/widgets/theme.h"

namespace descant::ui {
namespace {

constexpr std::array<std::array<const char*, 2>, 16> legend{{
    {"F G", "Draw a step"},
    {"f g", "Take a step without drawing"},
    {"+ -", "Turn left, right"},
    {"& ^  \\ /", "Pitch down, up; roll left, right"},
    {"|  %", "Turn back; swap left and right"},
    {"[ ]", "A branch: come back afterwards"},
    {"{ }", "Fill the shape that is walked"},
    {"@(0.7)", "Scale all later steps"},
    {"!  '", "A thinner pen; its next colour"},
    {"+(30)", "A turn of its own size"},
    {"A(0.5)", "Any letter, at a scale of its own"},
    {"F(1, 2)", "A step ahead and to the left"},
    {"(random)", "Numbers may be formulas of random, n and order"},
    {"(lean)", "Any other name becomes a slider"},
    {"A(0.3) =", "A rule that is chosen with this chance"},
    {"A =>", "A rule for after the last rewrite"},
}};

}  // namespace

std::string& LSystemEditor::draftOf(const Parameter& parameter, const std::string& accepted) {
    Draft& draft = drafts_[&parameter];
    // This cannot disturb typing: while a field has focus, Dear ImGui keeps its own copy of the text.
    if (draft.forValue != accepted) draft = {accepted, accepted};
    return draft.text;
}

std::optional<Value> LSystemEditor::drawAxiom(const Parameter& parameter, const Value& value) {
    std::string& text = draftOf(parameter, value.asString());
    ImGui::SetNextItemWidth(-1);
    const bool changed = ImGui::InputText("##axiom", &text);
    if (!ImGui::IsItemActive() && ImGui::CalcTextSize(text.c_str()).x > ImGui::GetItemRectSize().x) tooltip(text);
    return changed ? std::optional<Value>(text) : std::nullopt;
}

void LSystemEditor::drawButtons() {
    const float width = splitRowWidth(2);
    if (toggleButton("Wide", ImGui::IsPopupOpen("wide"), width, true)) ImGui::OpenPopup("wide");
    ImGui::SameLine();
    if (toggleButton("Symbols", ImGui::IsPopupOpen("legend"), width, true)) ImGui::OpenPopup("legend");
    // Open the legend beside the inspector, so that the rules stay visible.
    ImGui::SetNextWindowPos({ImGui::GetWindowPos().x - margin(), ImGui::GetItemRectMin().y}, ImGuiCond_Always, {1, 0});
    if (!ImGui::BeginPopup("legend")) return;
    for (const auto& [symbols, meaning] : legend) {
        ImGui::TextColored(ImColor(accentColour), "%s", symbols);
        ImGui::SameLine(em(6));
        ImGui::TextUnformatted(meaning);
    }
    ImGui::EndPopup();
}

std::optional<Value> LSystemEditor::drawRules(const Parameter& parameter, const Value& value) {
    std::vector<std::string> lines;
    for (const Value& line : value.asList()) lines.push_back(line.asString());
    std::string& text = draftOf(parameter, join(lines, "\n"));
    const auto rows = static_cast<float>(std::clamp<std::ptrdiff_t>(std::ranges::count(text, '\n') + 2, 3, 9));
    const float height = em(rows) + 2 * ImGui::GetStyle().FramePadding.y;
    bool changed = ImGui::InputTextMultiline("##rules", &text, {-1, height});
    if (!ImGui::IsItemActive() && ImGui::CalcTextSize(text.c_str()).x > ImGui::GetItemRectSize().x) tooltip(text);
    ImGui::SetNextWindowPos({margin(), ImGui::GetIO().DisplaySize.y - statusHeight() - margin()}, ImGuiCond_Always,
                            {0, 1});
    ImGui::SetNextWindowSize({ImGui::GetWindowPos().x - 2 * margin(), 0});
    if (ImGui::BeginPopup("wide")) {
        changed = ImGui::InputTextMultiline("##rules", &text, {-1, height}) || changed;
        ImGui::EndPopup();
    }
    return changed ? std::optional<Value>(text) : std::nullopt;
}

}  // namespace descant::ui
