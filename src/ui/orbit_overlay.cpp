#include "ui/orbit_overlay.h"

#include <fmt/core.h>

#include <algorithm>
#include <glm/glm.hpp>

#include "families/family.h"
#include "scene/common_keys.h"
#include "ui/theme.h"

namespace descant::ui {
namespace {

constexpr long long shownPoints = 400;
constexpr double insetRadius = 2.1;

/// Lines fade along the orbit, so that a long one does not bury the picture.
template <class ToScreen>
void drawPath(ImDrawList& list, const std::vector<glm::dvec3>& points, float dotSize, const ToScreen& toScreen) {
    std::vector<ImVec2> places;
    places.reserve(points.size());
    for (const glm::dvec3& point : points) places.push_back(toScreen(glm::clamp(glm::dvec2(point), -8.0, 8.0)));
    for (std::size_t n = 1; n < std::min<std::size_t>(places.size(), 100); ++n) {
        list.AddLine(places[n - 1], places[n], IM_COL32(255, 255, 255, 10 + 1300 / (n + 6)));
    }
    for (const ImVec2& place : places) list.AddCircleFilled(place, dotSize + 1, IM_COL32(0, 0, 0, 150), 8);
    for (const ImVec2& place : places) list.AddCircleFilled(place, dotSize, accentColour, 8);
}

}  // namespace

void OrbitOverlay::update(const Scene& scene) {
    if (auto points = task_.take()) points_ = std::move(*points);
    if (scene[keys::musicPoint].list().empty()) {
        task_.cancel();
        asked_.reset();
        points_.clear();
        return;
    }
    const bool current =
        asked_ && !scene.differsIn(Effect::Field, *asked_) && scene[keys::musicPoint] == (*asked_)[keys::musicPoint];
    if (current || task_.isBusy()) return;
    asked_ = scene;
    task_.start([scene](const std::stop_token& stop) { return familyOf(scene).orbit(scene, shownPoints, stop); });
}

void OrbitOverlay::draw(const Scene& scene, float left) const {
    if (scene[keys::musicPoint].list().empty()) return;
    const View view = View::of(scene);
    const ImVec2 display = ImGui::GetIO().DisplaySize;
    const auto toScreen = [&](const BigComplex& point) {
        const glm::vec2 pixel = pixelAt(glm::clamp(view.spotOf(point), -1e3, 1e3),
                                        {static_cast<int>(display.x), static_cast<int>(display.y)});
        return ImVec2(pixel.x, pixel.y);
    };
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    if (view.radius > 0.01) {
        drawPath(list, points_, em(0.16F),
                 [&](glm::dvec2 z) { return toScreen({BigFloat(z.x, 53), BigFloat(z.y, 53)}); });
    }
    const ImVec2 chosen = toScreen(pointOf(scene[keys::musicPoint], view.bits()));
    list.AddCircle(chosen, em(0.5F), IM_COL32(0, 0, 0, 170), 24, 4);
    list.AddCircle(chosen, em(0.5F), IM_COL32_WHITE, 24, 2);
    if (view.radius < 0.5 && !points_.empty()) drawInset(left);
}

void OrbitOverlay::drawInset(float left) const {
    const float side = em(12);
    const ImVec2 from(left, ImGui::GetIO().DisplaySize.y - statusHeight() - margin() - side);
    const ImVec2 to(from.x + side, from.y + side);
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    list.AddRectFilled(from, to, shadeColour, em(0.5F));
    list.PushClipRect(from, to);
    const auto toScreen = [&](glm::dvec2 z) {
        const glm::vec2 unit = glm::dvec2(z.x, -z.y) / (2 * insetRadius) + 0.5;
        return ImVec2(from.x + unit.x * side, from.y + unit.y * side);
    };
    list.AddLine(toScreen({-2, 0}), toScreen({2, 0}), IM_COL32(255, 255, 255, 30));
    list.AddLine(toScreen({0, -2}), toScreen({0, 2}), IM_COL32(255, 255, 255, 30));
    drawPath(list, points_, em(0.1F), toScreen);
    const bool escapes = std::ssize(points_) < shownPoints;
    const std::string caption = escapes ? fmt::format("Orbit, escapes at {}", points_.size() - 1)
                                        : fmt::format("Orbit, first {} steps", shownPoints);
    list.AddText({from.x + em(0.6F), from.y + em(0.4F)}, ImGui::GetColorU32(ImGuiCol_TextDisabled), caption.c_str());
    list.PopClipRect();
}

}  // namespace descant::ui
