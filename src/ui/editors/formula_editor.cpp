#include "ui/editors/formula_editor.h"

#include <imgui.h>
#include <imgui_stdlib.h>

#include <algorithm>

#include "base/text.h"
#include "formula/syntax/parser.h"
#include "ui/widgets/theme.h"

namespace descant::ui {
namespace {

bool isBuiltIn(const Parameter& parameter, const Value& value) {
    return std::ranges::count(parameter.choices, value.asString()) != 0;
}

/// Returns the column of the syntax error in `text`, counted from 1, or 0 if there is none.
int errorColumn(const std::string& text, const Parameter& parameter) {
    try {
        formula::FormulaSet formulas;
        formula::parse(text, *parameter.symbols, formulas);
        return 0;
    } catch (const formula::SyntaxError& error) {
        return error.column();
    }
}

/// Underlines one column of the text field just drawn. Columns count UTF-8 characters from 1.
void underline(const std::string& text, int column) {
    std::size_t end = 0;
    for (int passed = 1; passed < column && end < text.size(); ++passed) {
        do {
            ++end;
        } while (end < text.size() && isUtf8Continuation(text[end]));
    }
    const float left = ImGui::GetItemRectMin().x + ImGui::GetStyle().FramePadding.x +
                       ImGui::CalcTextSize(text.data(), text.data() + end).x;
    const ImVec2 corner = ImGui::GetItemRectMax();
    if (left + em(0.5F) > corner.x) return;
    ImGui::GetWindowDrawList()->AddRectFilled({left, corner.y - em(0.25F)}, {left + em(0.5F), corner.y - em(0.1F)},
                                              errorColour);
}

}  // namespace

std::optional<Value> FormulaEditor::drawMenu(const Parameter& parameter, const Value& value) {
    std::optional<Value> chosen;
    ImGui::SetNextItemWidth(-1);
    if (!ImGui::BeginCombo("##menu", isBuiltIn(parameter, value) ? value.asString().c_str() : "typed",
                           ImGuiComboFlags_HeightLarge)) {
        return chosen;
    }
    for (const std::string& name : parameter.choices) {
        if (ImGui::Selectable(name.c_str(), name == value.asString())) chosen = name;
    }
    ImGui::Separator();
    for (const auto& [label, suggestion] : parameter.suggestions) {
        if (ImGui::Selectable(label.c_str(), suggestion == value)) chosen = suggestion;
        ImGui::SameLine(em(9));
        dimText(suggestion.asString());
    }
    ImGui::EndCombo();
    return chosen;
}

std::optional<Value> FormulaEditor::drawField(const Parameter& parameter, const Value& value) {
    std::erase_if(drafts_,
                  [&](const auto& draft) { return draft.first == &parameter && draft.second.forValue != value; });
    const std::string accepted = isBuiltIn(parameter, value) ? "" : replaceAll(value.asString(), "\n", "; ");
    const auto draft = drafts_.find(&parameter);
    std::string text = draft == drafts_.end() ? accepted : draft->second.text;
    const std::string hint = "or type one, such as " + parameter.symbols->example;
    ImGui::SetNextItemWidth(-1);
    if (ImGui::InputTextWithHint("##formula", hint.c_str(), &text)) drafts_[&parameter] = {text, value};
    if (draft != drafts_.end() && draft->second.column != 0) underline(text, draft->second.column);
    if (!ImGui::IsItemActive() && ImGui::CalcTextSize(text.c_str()).x > ImGui::GetItemRectSize().x) tooltip(text);
    if (!ImGui::IsItemDeactivatedAfterEdit()) return std::nullopt;
    if (text == accepted) {
        drafts_.erase(&parameter);
        return value;
    }
    drafts_[&parameter] = {text, value, errorColumn(text, parameter)};
    return text;
}

}  // namespace descant::ui
