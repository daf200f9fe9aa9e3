#pragma once

#include <imgui.h>

#include <optional>

#include "scene/view/camera.h"

namespace descant::ui {

/// Where a scene's points are in the window, through its view or its camera. It is for drawing over the picture.
class OverlayCanvas {
public:
    explicit OverlayCanvas(const Scene& scene);

    [[nodiscard]] bool isSpatial() const { return camera_.has_value(); }
    /// The scene's length of half the window's height.
    [[nodiscard]] FloatExp radius() const;
    /// As many as a mouse can mean.
    [[nodiscard]] int decimalPlaces() const;

    /// Nothing if it is behind the eye. Far-off points are drawn in along their direction.
    [[nodiscard]] std::optional<ImVec2> placeOf(const glm::dvec3& point) const;
    [[nodiscard]] static ImVec2 placeOf(ScreenPoint spot);
    /// The point that is seen at `spot`, as far from the eye as `near` is.
    [[nodiscard]] glm::dvec3 pointAt(ScreenPoint spot, const glm::dvec3& near) const;

    void line(const glm::dvec3& from, const glm::dvec3& to, ImU32 colour, float width = 1) const;
    /// With a dark rim, so that it shows on any picture.
    void dot(const glm::dvec3& point, float size, ImU32 colour) const;

private:
    View view_;
    std::optional<Camera> camera_;
};

}  // namespace descant::ui
