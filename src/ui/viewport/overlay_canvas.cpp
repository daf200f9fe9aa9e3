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

std::optional<ImVec2> OverlayCanvas::placeOf(const glm::dvec3& point) const {
    const auto spot = camera_ ? camera_->spotOf(point) : view_.spotOf({BigFloat(point.x, 53), BigFloat(point.y, 53)});
    return spot ? std::optional(placeOf(*spot)) : std::nullopt;
}

ImVec2 OverlayCanvas::placeOf(ScreenPoint spot) {
    const ImVec2 display = ImGui::GetIO().DisplaySize;
    const glm::vec2 pixel = pixelAt(spot / std::max(glm::length(spot) / 1e3, 1.0),
                                    {static_cast<int>(display.x), static_cast<int>(display.y)});
    return {pixel.x, pixel.y};
}

glm::dvec3 OverlayCanvas::pointAt(ScreenPoint spot, const glm::dvec3& near) const {
    if (!camera_) return {view_.pointAt(spot).toDoubles(), 0};
    const ScreenPoint moved = spot - camera_->spotOf(near).value_or(spot);
    return near - camera_->offsetAt(moved) * camera_->seen(near).z * camera_->distance.toDouble();
}

void OverlayCanvas::line(const glm::dvec3& from, const glm::dvec3& to, ImU32 colour, float width) const {
    const auto a = placeOf(from);
    const auto b = placeOf(to);
    if (a && b) ImGui::GetBackgroundDrawList()->AddLine(*a, *b, colour, width);
}

void OverlayCanvas::dot(const glm::dvec3& point, float size, ImU32 colour) const {
    const auto place = placeOf(point);
    if (!place) return;
    ImGui::GetBackgroundDrawList()->AddCircleFilled(*place, size + 1.5F, IM_COL32(0, 0, 0, 170), 20);
    ImGui::GetBackgroundDrawList()->AddCircleFilled(*place, size, colour, 20);
}

}  // namespace descant::ui
