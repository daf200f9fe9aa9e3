#include "ui/panels/transport/morph_map.h"

#include <fmt/core.h>

#include <glm/glm.hpp>

#include "families/capabilities/julia_mapping.h"
#include "scene/animation/evaluate.h"
#include "ui/panels/transport/timeline.h"
#include "ui/tools/julia_preview.h"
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

bool MorphMap::isShown(const Shell& shell) const {
    return shell.get<TimelineStrip>().isShown(shell) && isMorph(shell.scene());
}

void MorphMap::update(Shell& shell) {
    if (!isShown(shell)) return inset_.reset();
    const Scene& scene = shell.scene();
    if (Scene start = stillAt(scene, 0); pathSource_ != start) {
        pathSource_ = std::move(start);
        computePath(scene);
    }
}

void MorphMap::draw(Shell& shell, Frame& frame) {
    const Scene& scene = shell.scene();
    if (!plane_) return;
    const ImVec2 extent(em(8 * mapAspect), em(8));
    if (!inset_) inset_ = std::make_unique<Inset>(shell.engines);
    inset_->render(*plane_, extent, frame.renderSeconds);

    const ImVec2 from(std::round(frame.left + 3), std::round(frame.bottom - extent.y - Inset::captionHeight()));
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
