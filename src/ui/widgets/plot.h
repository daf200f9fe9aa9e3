#pragma once

#include <imgui.h>

#include "signature/charts.h"

namespace descant::ui {

/// Under its title. `size` is that of the plot alone.
void drawChart(const music::Chart& chart, ImVec2 size);

}  // namespace descant::ui
