#include "ui/widgets/plot.h"

#include <algorithm>

#include "ui/widgets/theme.h"

namespace descant::ui {

void drawChart(const music::Chart& chart, ImVec2 size) {
    using Kind = music::Chart::Kind;
    // Limit the number of points, because a Dear ImGui draw list holds a limited number of vertices.
    constexpr std::size_t maxPoints = 1100;
    size = {std::max(size.x, em(1)), std::max(size.y, em(1))};
    ImGui::BeginGroup();
    dimText(size.x > em(6) ? chart.title : "");
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    ImGui::Dummy(size);
    ImGui::EndGroup();
    tooltip(chart.title + ": " + chart.axes);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(corner, {corner.x + size.x, corner.y + size.y}, IM_COL32(255, 255, 255, 8), em(0.25F));
    const float inset = chart.kind == Kind::HeatMap ? 0 : em(0.3F);
    const auto positionOf = [&](glm::vec2 point) {
        return ImVec2(corner.x + inset + point.x * (size.x - 2 * inset),
                      corner.y + size.y - inset - point.y * (size.y - 2 * inset));
    };
    for (int at = 0; const double shade : chart.cells) {
        const glm::vec2 grid(chart.grid.width, -chart.grid.height);
        const glm::vec2 cell = glm::ivec2(at % chart.grid.width, at / chart.grid.width - chart.grid.height);
        const glm::vec3 colour = music::heatMapColour(shade);
        list.AddRectFilled(positionOf(cell / grid), positionOf((cell + 1.0F) / grid),
                           ImColor(colour.r, colour.g, colour.b));
        ++at;
    }
    const std::size_t stride = chart.points.size() / maxPoints + 1;
    std::vector<ImVec2> line;
    for (std::size_t at = 0; at < chart.points.size(); at += stride) {
        // A line is thinned by drawing the highest point of each group, so that no peak is lost.
        const std::span group =
            std::span(chart.points)
                .subspan(at, chart.kind == Kind::Line ? std::min(stride, chart.points.size() - at) : 1);
        const ImVec2 position =
            positionOf(std::ranges::max(group, {}, [](const glm::dvec2& point) { return point.y; }));
        const float half =
            chart.kind == Kind::Bars ? 0.38F * size.x / static_cast<float>(chart.points.size()) : em(0.06F);
        if (chart.kind == Kind::Line) {
            line.push_back(position);
        } else {
            list.AddRectFilled({position.x - half, position.y - em(0.06F)},
                               {position.x + half, chart.kind == Kind::Bars ? positionOf({}).y : position.y + half},
                               accentColour);
        }
    }
    list.AddPolyline(line.data(), static_cast<int>(line.size()), accentColour, 0, 1.0F);
}

}  // namespace descant::ui
