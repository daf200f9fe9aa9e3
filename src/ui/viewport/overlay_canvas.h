#pragma once

#include <imgui.h>

#include <optional>

#include "scene/view/camera.h"

namespace descant::ui {

/// OverlayCanvas projects scene points into the window, through the 2D view or 3D camera, to draw over the picture.
class OverlayCanvas {
public:
    explicit OverlayCanvas(const Scene& scene);

    [[nodiscard]] bool is3d() const { return camera_.has_value(); }
    /// Half the window's height, in scene units.
    [[nodiscard]] FloatExp radius() const;
    /// The number of decimal places that resolves one pixel at this zoom.
    [[nodiscard]] int decimalPlaces() const;

    /// The position in window units, or nothing if behind the eye. Far-off positions are pulled towards the centre.
    [[nodiscard]] std::optional<ImVec2> positionOf(const glm::dvec3& point) const;
    [[nodiscard]] static ImVec2 positionOf(ScreenPoint screenPoint);
    /// The scene point that appears at `screenPoint`. In 3D it has the same depth as `near`.
    [[nodiscard]] glm::dvec3 pointAt(ScreenPoint screenPoint, const glm::dvec3& near) const;

    void line(const glm::dvec3& from, const glm::dvec3& to, ImU32 colour, float width = 1) const;
    /// Draws a dot of radius `size` with a dark outline, so that it is visible on any picture.
    void dot(const glm::dvec3& point, float size, ImU32 colour) const;

private:
    View view_;
    std::optional<Camera> camera_;
};

}  // namespace descant::ui
