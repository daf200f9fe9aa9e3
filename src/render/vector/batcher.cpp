#include "render/vector/batcher.h"

#include <algorithm>

namespace descant::drawing {
namespace {

/// These limit a batch, which is one draw call and must finish well before the driver's watchdog fires.
constexpr std::size_t maxBatchPrimitives = 1U << 15U;
constexpr double maxBatchPixels = 1U << 22U;
/// A quad that extends more pixels than this from its centre is filled as a polygon, which is clipped in doubles.
constexpr double maxQuadHalfSize = 4096;

bool isRectangle(std::span<const glm::dvec2> corners) {
    return corners.size() == 4 && glm::distance(corners[0] + corners[2], corners[1] + corners[3]) < 1e-4 &&
           std::abs(glm::distance(corners[0], corners[2]) - glm::distance(corners[1], corners[3])) < 1e-4;
}

}  // namespace

BatchingCanvas::BatchingCanvas(const RenderRequest& request, BatchSink sink)
    : size_(request.size),
      band_{request.corner(), glm::dvec2(request.corner()) + Region::of(request.bandSize()).high},
      sink_(std::move(sink)) {}

void BatchingCanvas::add(const Primitive& primitive, double pixels) {
    primitives_.push_back(primitive);
    pixels_ += pixels;
    if (primitives_.size() == maxBatchPrimitives || pixels_ > maxBatchPixels) flush();
}

void BatchingCanvas::flush() {
    if (!primitives_.empty()) sink_(primitives_);
    primitives_.clear();
    pixels_ = 0;
}

void BatchingCanvas::stroke(const Stroke& stroke) {
    const std::optional<Stroke> part = clipped(stroke, size_);
    if (!part) return;
    const double radius = std::max(part->fromRadius, part->toRadius) + 1;
    const glm::dvec2 halfSize = glm::abs(part->to - part->from) / 2.0 + radius;
    if (!band_.touches((part->from + part->to) / 2.0, halfSize)) return;
    add({{part->from, part->to},
         {part->fromRadius, part->toRadius, part->relief, 0},
         {part->fromColour, 0},
         {part->toColour, 0}},
        4 * radius * std::max(halfSize.x, halfSize.y));
}

void BatchingCanvas::quad(const Quad& quad) {
    const glm::dvec2 halfSize = glm::abs(quad.across) + glm::abs(quad.along);
    if (!band_.touches(quad.centre, halfSize + 1.0)) return;
    if (std::max(halfSize.x, halfSize.y) > maxQuadHalfSize)
        return scanConvert(quad.corners(), {quad.colour}, quad.opacity);
    if (std::abs(quad.across.x * quad.along.y - quad.across.y * quad.along.x) > 1e-8) addQuad(quad, quad.colour);
}

void BatchingCanvas::addQuad(const Quad& quad, const glm::vec3& farColour) {
    const glm::dvec2 halfSize = glm::abs(quad.across) + glm::abs(quad.along) + 1.0;
    add({{quad.centre, quad.opacity, 0}, {quad.across, quad.along}, {quad.colour, 1}, {farColour, 1}},
        4 * halfSize.x * halfSize.y);
}

void BatchingCanvas::fill(std::span<const glm::dvec2> corners, const LinearGradient& gradient) {
    if (corners.size() > 3 && glm::distance(corners.front(), corners.back()) < 1e-4)
        corners = corners.first(corners.size() - 1);
    if (gradient.colour != gradient.farColour || !isRectangle(corners)) return scanConvert(corners, gradient, 1);
    quad({(corners[0] + corners[2]) / 2.0, (corners[1] - corners[0]) / 2.0, (corners[3] - corners[0]) / 2.0,
          gradient.colour});
}

void BatchingCanvas::addEdge(glm::dvec2 from, glm::dvec2 to) {
    const double direction = to.y > from.y ? 1 : -1;
    if (direction < 0) std::swap(from, to);
    if (from.y == to.y) return;
    const double xPerY = (to.x - from.x) / (to.y - from.y);
    const double end = std::min(to.y, band_.high.y);
    for (auto row = static_cast<int>(std::max(from.y, band_.low.y)); row < end; ++row) {
        const double top = std::max<double>(row, from.y);
        const double bottom = std::min<double>(row + 1, to.y);
        const auto [left, right] = std::minmax({from.x + (top - from.y) * xPerY, from.x + (bottom - from.y) * xPerY});
        const auto last = static_cast<int>(std::floor(right));
        for (auto column = static_cast<int>(std::floor(left)); column <= last; ++column) {
            const double enters = std::max<double>(column, left);
            const double leaves = std::min<double>(column + 1, right);
            const double winding = direction * (bottom - top) * (right > left ? (leaves - enters) / (right - left) : 1);
            const double uncovered = (enters + leaves) / 2 - column;
            crossings_.push_back({row, column, winding * (1 - uncovered)});
            crossings_.push_back({row, column + 1, winding * uncovered});
        }
    }
}

void BatchingCanvas::scanConvert(std::span<const glm::dvec2> corners, const LinearGradient& gradient, float opacity) {
    const std::vector<glm::dvec2> outline = clipped(corners, size_);
    crossings_.clear();
    for (std::size_t at = 0; at < outline.size(); ++at) addEdge(outline[at], outline[(at + 1) % outline.size()]);
    std::ranges::sort(crossings_, {}, [](const Crossing& each) { return std::pair(each.row, each.column); });
    double winding = 0;
    for (std::size_t at = 0; at + 1 < crossings_.size(); ++at) {
        const Crossing& here = crossings_[at];
        const Crossing& next = crossings_[at + 1];
        winding = here.row == next.row ? winding + here.winding : 0;
        if (here.column == next.column || std::abs(winding) < 1e-4) continue;
        const double y = here.row + 0.5;
        addQuad({.centre = {(here.column + next.column) / 2.0, y},
                 .across = {(next.column - here.column) / 2.0, 0},
                 .along = {0, 0.5},
                 .colour = gradient.at({here.column, y}),
                 .opacity = opacity * static_cast<float>(std::min(std::abs(winding), 1.0))},
                gradient.at({next.column, y}));
    }
}

}  // namespace descant::drawing
