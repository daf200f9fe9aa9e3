#include "ui/viewport/morph_map.h"

#include <fmt/core.h>

#include <glm/glm.hpp>

#include "families/capabilities/julia_mapping.h"
#include "scene/animation/evaluate.h"
#include "ui/widgets/theme.h"

namespace descant::ui {
namespace {

constexpr int pathSteps = 96;
constexpr double mapAspect = 1.25;

BigComplex pointIn(const Scene& scene) {
    return pointOf(scene[*juliaMappingOf(scene).point], 64);
}

}  // namespace

void MorphMap::computePath(const Scene& scene) {
    plane_ = juliaMappingOf(scene).leave(bakedAt(scene, 0));
    std::vector<BigComplex> points;
    FloatExp radius = 0;
    for (int step = 0; step <= pathSteps; ++step) {
        points.push_back(pointIn(evaluatedAt(scene, secondsOf(scene) * step / pathSteps)));
        radius = std::max(radius, abs(difference(points.back(), points.front())));
    }
    View view = View::of(*plane_);
    if (radius > 0) view.radius = clampedLength(radius);
    view.centre = points.front();
    ScreenPoint low(0);
    ScreenPoint high(0);
    for (const BigComplex& point : points) {
        low = glm::min(low, view.screenPointOf(point));
        high = glm::max(high, view.screenPointOf(point));
    }
    view.centre = view.pointAt((low + high) / 2.0);
    view.zoom(std::max({(high - low).x / mapAspect, (high - low).y, 0.5}) * 0.8, {});
    view.writeTo(*plane_);
    path_.clear();
    for (const BigComplex& point : points) path_.push_back(view.screenPointOf(point));
}

void MorphMap::draw(const Scene& scene, ImVec2 corner, double seconds) {
    if (Scene start = stillAt(scene, 0); pathSource_ != start) {
        pathSource_ = std::move(start);
        computePath(scene);
    }
    if (!plane_) return;
    const ImVec2 extent(em(8 * mapAspect), em(8));
    if (!inset_) inset_ = std::make_unique<Inset>(engines_);
    inset_->render(*plane_, extent, seconds);

    const ImVec2 from(std::round(corner.x + 3), std::round(corner.y - extent.y - Inset::captionHeight()));
    const auto positionOf = [&](ScreenPoint screenPoint) {
        const glm::vec2 pixel = pixelAt(glm::clamp(screenPoint, -ScreenPoint(mapAspect, 1), ScreenPoint(mapAspect, 1)),
                                        {static_cast<int>(extent.x), static_cast<int>(extent.y)});
        return ImVec2(from.x + pixel.x, from.y + pixel.y);
    };
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    const glm::dvec2 point = pointIn(scene).toDoubles();
    inset_->draw(list, from, fmt::format("{:.4f}, {:.4f}", point.x, point.y));
    std::vector<ImVec2> positions(path_.size());
    std::ranges::transform(path_, positions.begin(), positionOf);
    drawTrail(list, positions, 1.2F);
    const ImVec2 here = positionOf(View::of(*plane_).screenPointOf(pointIn(scene)));
    list.AddCircleFilled(here, em(0.25F) + 1.5F, IM_COL32_BLACK);
    list.AddCircleFilled(here, em(0.25F), IM_COL32_WHITE);
}

}  // namespace descant::ui
