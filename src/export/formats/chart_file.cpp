#include "export/formats/chart_file.h"

#include <fmt/core.h>

#include "scene/types/gradient.h"

namespace descant {
namespace {

using music::Chart;

std::string plotOf(const Chart& chart, glm::dvec2 size) {
    std::string text;
    const auto width = static_cast<std::size_t>(chart.grid.width);
    for (std::size_t at = 0; at < chart.cells.size(); ++at) {
        const glm::dvec2 cell = size / glm::dvec2(chart.grid.width, chart.grid.height);
        const glm::dvec2 corner = cell * glm::dvec2(glm::uvec2(at % width, at / width));
        text += fmt::format(
            R"(<rect x="{:.2f}" y="{:.2f}" width="{:.2f}" height="{:.2f}" fill="{}" shape-rendering="crispEdges"/>)",
            corner.x, corner.y, cell.x, cell.y, colourText(music::heatMapColour(chart.cells[at])));
    }
    if (chart.kind == Chart::Kind::HeatMap) return text;
    for (const glm::dvec2& point : chart.points) {
        const bool joins = chart.kind == Chart::Kind::Line && !text.empty();
        text += fmt::format("{}{:.1f} {:.1f}", joins ? 'L' : 'M', point.x * size.x, (1 - point.y) * size.y);
        if (chart.kind == Chart::Kind::Dots) text += "h0";
        if (chart.kind == Chart::Kind::Bars) text += fmt::format("V{}", size.y);
    }
    const double thickness = std::array{1.3, 3.0, 0.8 * size.x / static_cast<double>(chart.points.size())}.at(
        static_cast<std::size_t>(chart.kind));
    return fmt::format(
        R"(<path d="{}" fill="none" stroke="#f4ba60" stroke-width="{:.1f}" stroke-linecap="{}" stroke-linejoin="round"/>)",
        text, thickness, chart.kind == Chart::Kind::Bars ? "butt" : "round");
}

}  // namespace

std::string chartPage(const std::vector<Chart>& charts) {
    std::string text = R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="1020" height="830" viewBox="0 0 1020 830" font-family="sans-serif" font-size="14">
<rect width="1020" height="830" fill="#0e1016"/>
)";
    // The two charts over time are stacked at the top, and the rest are squares in a row below them.
    for (int number = 0; const Chart& chart : charts) {
        const glm::ivec2 corner =
            number < 2 ? glm::ivec2(30, 44 + 228 * number) : glm::ivec2(30 + 330 * (number - 2), 500);
        const glm::ivec2 size = number++ < 2 ? glm::ivec2(960, 180) : glm::ivec2(300);
        text += fmt::format(R"svg(<g transform="translate({} {})"><text y="-10" fill="#e4e7ee">{}</text>)svg"
                            R"(<text x="{}" y="-10" fill="#8a90a0" text-anchor="end">{}</text>)"
                            R"(<rect width="{}" height="{}" fill="#1a1d26"/>{}</g>)",
                            corner.x, corner.y, chart.title, size.x, chart.axes, size.x, size.y, plotOf(chart, size)) +
                '\n';
    }
    return text + "</svg>\n";
}

}  // namespace descant
