#include "ui/viewport/overlay_canvas.h"

#include <glm/glm.hpp>

#include "scene/view/framing.h"

namespace descant::ui {

OverlayCanvas::OverlayCanvas(const Scene& scene) : view_(View::of(scene)) {
    if (usesCamera(scene)) camera_ = Camera::of(scene);
}

FloatExp OverlayCanvas::radius() const {
    return camera_ ? camera_->radius() : view_.radius;
}

int OverlayCanvas::decimalPlaces() const {
    return std::clamp(3 - static_cast<int>(std::floor(radius().log10())), 4, 15);
}

std::optional<ImVec2> OverlayCanvas::positionOf(const glm::dvec3& point) const {
    const auto screenPoint =
        camera_ ? camera_->screenPointOf(point) : view_.screenPointOf({BigFloat(point.x, 53), BigFloat(point.y, 53)});
    return screenPoint ? std::optional(positionOf(*screenPoint)) : std::nullopt;
}

ImVec2 OverlayCanvas::positionOf(ScreenPoint screenPoint) {
    const ImVec2 display = ImGui::GetIO().DisplaySize;
    const glm::vec2 pixel = pixelAt(screenPoint / std::max(glm::length(screenPoint) / 1e3, 1.0),
                                    {static_cast<int>(display.x), static_cast<int>(display.y)});
    return {pixel.x, pixel.y};
}

glm::dvec3 OverlayCanvas::pointAt(ScreenPoint screenPoint, const glm::dvec3& near) const {
    if (!camera_) return {view_.pointAt(screenPoint).toDoubles(), 0};
    const ScreenPoint moved = screenPoint - camera_->screenPointOf(near).value_or(screenPoint);
    return near - camera_->offsetAt(moved) * camera_->toEyeSpace(near).z * camera_->distance.toDouble();
}

void OverlayCanvas::line(const glm::dvec3& from, const glm::dvec3& to, ImU32 colour, float width) const {
    const auto a = positionOf(from);
    const auto b = positionOf(to);
    if (a && b) ImGui::GetBackgroundDrawList()->AddLine(*a, *b, colour, width);
}

void OverlayCanvas::dot(const glm::dvec3& point, float size, ImU32 colour) const {
    const auto position = positionOf(point);
    if (!position) return;
    ImGui::GetBackgroundDrawList()->AddCircleFilled(*position, size + 1.5F, IM_COL32(0, 0, 0, 170), 20);
    ImGui::GetBackgroundDrawList()->AddCircleFilled(*position, size, colour, 20);
}

}  // namespace descant::ui
