#include "ui/editors/transform_editor.h"

#include <fmt/core.h>

#include <glm/glm.hpp>

#include "scene/types/exact.h"
#include "ui/tools/map_gizmos.h"
#include "ui/widgets/theme.h"
#include "ui/window/keyboard.h"

namespace descant::ui {
namespace {

constexpr std::size_t maxRowButtons = 8;
constexpr int maxRegularSides = 12;

Value regularPolygon(int sides) {
    Value::List vertices;
    for (int corner = 0; corner < sides; ++corner) {
        const glm::dvec2 point = rotation(360.0 * (corner + 0.5) / sides) * glm::dvec2(0, -1);
        vertices.emplace_back(Value::List{roundedValue(point.x, 15), roundedValue(point.y, 15), 1.0});
    }
    return vertices;
}

/// Converts the maps to another dimension. A new axis contracts like the first, and the maps are spread along it.
Value withDimensions(const Value& maps, int dimensions) {
    const int before = dimensionsOf(maps);
    Value::List rows;
    for (const Value& row : maps.asList()) {
        AffineMap map = AffineMap::of(row);
        for (int axis = before; axis < dimensions; ++axis) {
            map.linear[axis][axis] = std::min(glm::length(map.linear[0]), 0.9);
            map.translation[axis] = rows.size() % 2 == 0 ? 0 : (1 - map.linear[axis][axis]) / 2;
        }
        rows.push_back(map.toRow(dimensions, 15));
    }
    return rows;
}

/// Makes a row whose effect is visible: a vertex at the centroid of the others, or a small map among the others.
Value newRow(const Parameter& parameter, const Value& rows, std::size_t chosen) {
    if (parameter.type == &types::vertices) {
        glm::dvec2 centroid(0);
        for (const Value& row : rows.asList()) centroid += glm::dvec2(realOf(row.asList()[0]), realOf(row.asList()[1]));
        centroid /= static_cast<double>(rows.asList().size());
        return Value::List{roundedValue(centroid.x, 4), roundedValue(centroid.y, 4),
                           rows.asList()[chosen].asList().back()};
    }
    AffineMap map{glm::dmat3(0.3), glm::dvec3(0), 0};
    for (const Value& row : rows.asList()) {
        map.translation += AffineMap::of(row).translation * (1.4 / static_cast<double>(rows.asList().size()));
        map.weight += AffineMap::of(row).weight / 10;
    }
    map.weight = roundedValue(map.weight, 6).asReal();
    return map.toRow(dimensionsOf(rows), 4);
}

void drawChooser(std::size_t& chosen, std::size_t count) {
    if (count > maxRowButtons) {
        int number = static_cast<int>(chosen) + 1;
        ImGui::SetNextItemWidth(-1);
        if (ImGui::SliderInt("##row", &number, 1, static_cast<int>(count), "%d", ImGuiSliderFlags_NoInput)) {
            chosen = static_cast<std::size_t>(number - 1);
        }
        return;
    }
    const float width = splitRowWidth(count);
    for (std::size_t row = 0; row < count; ++row) {
        if (row != 0) ImGui::SameLine();
        if (toggleButton(std::to_string(row + 1).c_str(), row == chosen, width, true)) chosen = row;
    }
}

/// Draws a field for each of these entries of a row. Returns true if one was changed.
bool drawNumbers(TextFields& fields, const char* label, Value::List& row, const std::vector<std::size_t>& indices) {
    if (indices.size() == 1) {
        rowLabel(label);
    } else {
        ImGui::AlignTextToFramePadding();
        dimText(label);
        ImGui::SameLine(em(2.2F));
    }
    const float width = splitRowWidth(indices.size());
    bool changed = false;
    for (const std::size_t index : indices) {
        if (index != indices.front()) ImGui::SameLine();
        const auto input = fields.draw(("##" + std::to_string(index)).c_str(), exactText(row[index]), width);
        if (input) row[index] = *input;
        changed = changed || input;
    }
    return changed;
}

bool drawRow(TextFields& fields, const Parameter& parameter, const Value& rows, Value::List& row) {
    bool changed = parameter.type == &types::vertices && drawNumbers(fields, "At", row, {0, 1});
    const auto dimensions = static_cast<std::size_t>(parameter.type == &types::maps ? dimensionsOf(rows) : 0);
    for (std::size_t axis = 0; axis < dimensions; ++axis) {
        std::vector<std::size_t> indices;
        while (indices.size() < dimensions) indices.push_back(axis * dimensions + indices.size());
        indices.push_back(dimensions * dimensions + axis);
        changed |= drawNumbers(fields, std::array{"x'", "y'", "z'"}.at(axis), row, indices);
    }
    return drawNumbers(fields, "Weight", row, {row.size() - 1}) || changed;
}

void drawGizmoControls(Shell& shell) {
    auto& gizmos = shell.get<MapGizmos>();
    std::optional<ReferenceImage>& image = gizmos.referenceImage;
    const float half = splitRowWidth(2);
    if (toggleButton("Handles", gizmos.showsMaps(), half, true)) gizmos.toggleMaps();
    tooltip(fmt::format("Shows each map on the picture, to move, turn and stretch ({})",
                        shortcutName(SDLK_h, shell.scene())));
    if (OverlayCanvas(shell.scene()).is3d()) return;
    ImGui::SameLine();
    if (toggleButton(image ? "Stop tracing" : "Trace a picture\u2026", false, half, true)) {
        if (!std::exchange(image, std::nullopt)) {
            shell.fileDialog.open(
                {"Choose a picture to trace",
                 "Trace",
                 {".png", ".jpg", ".jpeg", ".gif", ".bmp"},
                 "",
                 [&](const Path& path) { gizmos.loadReferenceImage(path, shell.session.document.edit()); }});
        }
    }
    tooltip("Lays a picture behind the handles. Cover it with small copies of itself, and the cloud takes its shape.");
    if (!image) return;
    rowLabel("Opacity");
    ImGui::SliderFloat("##opacity", &image->opacity, 0, 1, "", ImGuiSliderFlags_NoInput);
}

}  // namespace

std::optional<Value> drawRowsMenu(const Parameter& parameter, const Value& value) {
    constexpr std::array spaces{"on a line", "in the plane", "in space"};
    const bool hasMaps = parameter.type == &types::maps;
    const auto nameOf = [&](int number) {
        return hasMaps ? std::string(spaces.at(static_cast<std::size_t>(number - 1)))
                       : fmt::format("{}, regular", number);
    };
    const std::string shown =
        std::to_string(value.asList().size()) + (hasMaps ? " " + nameOf(dimensionsOf(value)) : "");
    std::optional<Value> chosen;
    ImGui::SetNextItemWidth(-1);
    if (!ImGui::BeginCombo("##rows", shown.c_str(), ImGuiComboFlags_HeightLarge)) return chosen;
    for (int number = hasMaps ? 1 : 3; number <= (hasMaps ? 3 : maxRegularSides); ++number) {
        if (!ImGui::Selectable(nameOf(number).c_str()) || (hasMaps && number == dimensionsOf(value))) continue;
        chosen = hasMaps ? withDimensions(value, number) : regularPolygon(number);
    }
    ImGui::EndCombo();
    return chosen;
}

std::optional<Value> drawRows(Shell& shell, TextFields& fields, const Parameter& parameter, const Value& value) {
    Value::List rows = value.asList();
    std::size_t& chosen = shell.get<MapGizmos>().selectedRow;
    chosen = std::min(chosen, rows.size() - 1);
    const std::size_t shown = chosen;
    drawChooser(chosen, rows.size());
    ImGui::PushID(static_cast<int>(shown));
    bool changed = drawRow(fields, parameter, value, std::get<Value::List>(rows[shown].data));
    ImGui::PopID();

    const bool hasMaps = parameter.type == &types::maps;
    const float width = splitRowWidth(hasMaps ? 3 : 2);
    if (toggleButton("Add", false, width, true)) {
        rows.push_back(newRow(parameter, value, chosen));
        chosen = rows.size() - 1;
        changed = true;
    }
    ImGui::SameLine();
    ImGui::BeginDisabled(rows.size() == 1);
    if (toggleButton("Remove", false, width, true)) {
        rows.erase(rows.begin() + static_cast<std::ptrdiff_t>(chosen));
        changed = true;
    }
    ImGui::EndDisabled();
    if (hasMaps) {
        ImGui::SameLine();
        if (toggleButton("Balance", false, width, true) && !changed) return weightedBySize(value);
        tooltip("Weighs each map by its size, which fills the cloud evenly");
        if (MapGizmos::canShowMaps(shell.scene())) drawGizmoControls(shell);
    }
    ImGui::Dummy({0, em(0.1F)});
    return changed ? std::optional<Value>(rows) : std::nullopt;
}

}  // namespace descant::ui
