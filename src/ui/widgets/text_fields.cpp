#include "ui/widgets/text_fields.h"

#include <imgui.h>
#include <imgui_stdlib.h>

namespace descant::ui {

std::optional<std::string> TextFields::draw(const char* id, const std::string& shown, float width) {
    const unsigned key = ImGui::GetID(id);
    std::string text = shown;
    ImGui::SetNextItemWidth(width);
    if (ImGui::InputText(id, &text, ImGuiInputTextFlags_AutoSelectAll)) drafts_[key] = text;
    if (ImGui::IsItemActive()) {
        if (text == shown) drafts_.erase(key);
        return std::nullopt;
    }
    auto input = drafts_.extract(key);
    return input && input.mapped() != shown ? std::optional(input.mapped()) : std::nullopt;
}

float splitRowWidth(std::size_t count) {
    const auto parts = static_cast<float>(count);
    return (ImGui::GetContentRegionAvail().x - 1 - (parts - 1) * ImGui::GetStyle().ItemSpacing.x) / parts;
}

}  // namespace descant::ui
