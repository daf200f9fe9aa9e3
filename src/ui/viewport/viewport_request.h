#pragma once

#include "render/grid/view_path.h"

namespace descant::ui {

/// What a Viewport is to show in one frame.
struct ViewportRequest {
    const Scene& scene;
    Size size;                ///< In pixels.
    ScreenPoint focus{};      ///< Rendering starts here and works outwards.
    bool isAnimated = false;  ///< The scene changes in every frame.
    /// If set, it is called now and then with a point near the focus that stays intricate at any zoom.
    std::function<void(const BigComplex&)> steerTo;
    /// Set this if it is known where the view is going, so that passes can be drawn ahead of it.
    ViewForecast forecast;
};

}  // namespace descant::ui
