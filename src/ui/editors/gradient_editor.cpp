#include "ui/editors/gradient_editor.h"

#include <algorithm>
#include <glm/gtc/type_ptr.hpp>

#include "ui/widgets/theme.h"

namespace descant::ui {
namespace {

ImU32 packed(glm::vec3 srgb) {
    return ImGui::ColorConvertFloat4ToU32({srgb.r, srgb.g, srgb.b, 1});
}

void paintBar(const Gradient& gradient, ImVec2 from, ImVec2 to) {
    constexpr int slices = 48;
    const auto xOf = [&](int slice) { return from.x + (to.x - from.x) * static_cast<float>(slice) / slices; };
    ImU32 left = packed(toSrgb(gradient.at(0)));
    for (int slice = 1; slice <= slices; ++slice) {
        const ImU32 right = packed(toSrgb(gradient.at(static_cast<double>(slice) / slices)));
        ImGui::GetWindowDrawList()->AddRectFilledMultiColor({xOf(slice - 1), from.y}, {xOf(slice), to.y}, left, right,
                                                            right, left);
        left = right;
    }
}

}  // namespace

std::optional<Value> GradientEditor::drawChooser(const Value& value) {
    if (ImGui::InvisibleButton(
            "bar", {std::max(ImGui::GetContentRegionAvail().x - em(3.2F), 1.0F), ImGui::GetFrameHeight()})) {
        ImGui::OpenPopup("palettes");
    }
    paintBar(Gradient::of(value), ImGui::GetItemRectMin(), ImGui::GetItemRectMax());
    tooltip((value.is<std::string>() ? value.asString() : "Your own palette") + ". Click to choose another.");
    ImGui::SameLine();
    if (ImGui::Button(editing_ ? "Done" : "Edit", {-1, 0})) editing_ = !editing_;

    std::optional<Value> chosen;
    if (ImGui::BeginPopup("palettes")) {
        for (const std::string& name : paletteNames()) {
            if (ImGui::Selectable(name.c_str(), value == Value(name), 0, {em(15), em(1.1F)})) chosen = name;
            const ImVec2 from = ImGui::GetItemRectMin();
            const ImVec2 to = ImGui::GetItemRectMax();
            paintBar(Gradient::of(name), {from.x + em(5.5F), from.y + em(0.15F)}, {to.x, to.y - em(0.15F)});
        }
        ImGui::EndPopup();
    }
    return chosen;
}

bool GradientEditor::dragStops(Gradient& gradient) {
    auto& stops = gradient.stops;
    ImGui::InvisibleButton("stops", {std::max(ImGui::GetContentRegionAvail().x, em(2)), em(2.8F)});
    const ImVec2 from(ImGui::GetItemRectMin().x + em(0.45F), ImGui::GetItemRectMin().y);
    const ImVec2 to(ImGui::GetItemRectMax().x - em(0.45F), ImGui::GetItemRectMax().y - em(1.1F));
    const float width = to.x - from.x;
    const double mouse =
        std::round(std::clamp((ImGui::GetIO().MousePos.x - from.x) / width, 0.0F, 1.0F) * 1000.0) / 1000;

    bool changed = false;
    if (ImGui::IsItemActivated()) {
        const auto nearest =
            std::ranges::min_element(stops, {}, [&](const auto& stop) { return std::abs(stop.position - mouse); });
        selected_ = static_cast<std::size_t>(nearest - stops.begin());
        changed = std::abs(nearest->position - mouse) * width > em(0.5F) && stops.size() < Gradient::maxStops;
        if (changed) {
            selected_ += nearest->position < mouse ? 1 : 0;
            stops.insert(stops.begin() + static_cast<std::ptrdiff_t>(selected_), {mouse, toSrgb(gradient.at(mouse))});
        }
    } else if (ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left)) {
        const Gradient::Stop moved{mouse, stops[selected_].srgb};
        stops.erase(stops.begin() + static_cast<std::ptrdiff_t>(selected_));
        const auto position =
            stops.insert(std::ranges::upper_bound(stops, mouse, {}, &Gradient::Stop::position), moved);
        selected_ = static_cast<std::size_t>(position - stops.begin());
        changed = true;
    }

    paintBar(gradient, from, to);
    for (std::size_t index = 0; index < stops.size(); ++index) {
        const ImVec2 centre(from.x + static_cast<float>(stops[index].position) * width, to.y + em(0.6F));
        ImGui::GetWindowDrawList()->AddCircleFilled(centre, em(0.45F),
                                                    index == selected_ ? accentColour : IM_COL32(150, 155, 168, 255));
        ImGui::GetWindowDrawList()->AddCircleFilled(centre, em(index == selected_ ? 0.3F : 0.37F),
                                                    packed(stops[index].srgb));
    }
    return changed;
}

std::optional<Value> GradientEditor::drawStops(const Value& value) {
    if (!editing_) return std::nullopt;
    Gradient gradient = Gradient::of(value);
    selected_ = std::min(selected_, gradient.stops.size() - 1);
    bool changed = dragStops(gradient);
    dimText("Drag a stop, or click to add one.");

    ImGui::SetNextItemWidth(em(8));
    changed |=
        ImGui::ColorEdit3("##stop", glm::value_ptr(gradient.stops[selected_].srgb), ImGuiColorEditFlags_DisplayHex);
    ImGui::SameLine();
    if (ImGui::Button("Remove") && gradient.stops.size() > 1) {
        gradient.stops.erase(gradient.stops.begin() + static_cast<std::ptrdiff_t>(selected_));
        changed = true;
    }
    ImGui::SameLine();
    if (ImGui::Button("Reverse")) {
        for (Gradient::Stop& stop : gradient.stops) stop.position = std::round((1 - stop.position) * 1e6) / 1e6;
        changed = true;
    }
    ImGui::Spacing();
    return changed ? std::optional(gradient.toValue()) : std::nullopt;
}

}  // namespace descant::ui
