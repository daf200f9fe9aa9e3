#pragma once

#include <imgui.h>

#include "signature/charts.h"

namespace descant::ui {

/// Draws a chart (line, dots, bars or heat map) under its title. `size` is that of the plot area, without the title.
void drawChart(const music::Chart& chart, ImVec2 size);

}  // namespace descant::ui
