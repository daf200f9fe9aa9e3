#include "families/curves/stroke_shader.h"

#include <algorithm>
#include <numbers>

namespace descant::curves {
namespace {

/// Narrowing the pen stops at this radius, in pixels, because thinner lines would vanish.
constexpr double hairline = 0.3;

}  // namespace

StrokeShader::StrokeShader(const Scene& scene, const InstanceGraph& graph, const Projector& projector, Size size,
                           drawing::Canvas& canvas)
    : graph_(graph),
      projector_(projector),
      canvas_(canvas),
      palette_(scene, true),
      colouring_(scene[params::curvesColouring]),
      taper_(scene[params::curvesTaper]),
      fill_(static_cast<float>(std::pow(scene[params::curvesFill], 2.2))),
      middle_(drawing::Region::of(size).high / 2.0),
      axes_(projector.pose.rounded().axes / projector.scale),
      fogDepth_(std::min(graph.root().bounds.radius * projector.scale, projector.focal)) {}

double StrokeShader::paletteIndexOf(const SegmentAttributes& attributes, double fraction,
                                    const glm::dvec3& direction) const {
    switch (colouring_) {
        case Colouring::Path: return (attributes.linesBefore + fraction * attributes.lines) / graph_.root().lines;
        case Colouring::Pen: return attributes.style.colour / penColours;
        case Colouring::Level:
            return (attributes.generation + std::min(attributes.lines, 1.0) * fraction) / (graph_.order + 1);
        case Colouring::Heading: break;
    }
    const glm::dvec3 local = direction * axes_;
    return std::atan2(local.y, local.x) / (2 * std::numbers::pi);
}

glm::dvec2 StrokeShader::pixelOf(const glm::dvec3& position) const {
    return middle_ + glm::dvec2(position.x, -position.y) * projector_.magnification({position, 0});
}

glm::vec3 StrokeShader::fogged(const glm::vec3& colour, double z) const {
    const double behind = std::max((-z - projector_.focal) / fogDepth_ + 0.5, 0.0);
    // The fog is limited, because in a close-up nearly everything is far away and should stay visible.
    return glm::mix(palette_.background(), colour, static_cast<float>(std::max(1 / (1 + 1.6 * behind * behind), 0.2)));
}

drawing::Stroke StrokeShader::strokeOf(const End& from, const End& to, double width) const {
    const double minRadius = std::max(projector_.penRadius * width, std::min(projector_.penRadius, hairline));
    const double first = from.radius * projector_.magnification({from.position, 0});
    const double second = to.radius * projector_.magnification({to.position, 0});
    return {pixelOf(from.position),
            pixelOf(to.position),
            std::max(first, minRadius),
            std::max(second, minRadius),
            from.colour,
            to.colour,
            static_cast<float>(std::clamp(first / 2 - 0.4, 0.0, 1.0))};
}

void StrokeShader::line(const glm::dvec3& from, const glm::dvec3& to, const SegmentAttributes& attributes) {
    const double radius = attributes.scaledWidth * projector_.thickness;
    End first{from, radius, palette_.at(paletteIndexOf(attributes, 0, to - from))};
    End second{to, radius * std::lerp(1.0, taper_, std::min(attributes.lines, 1.0)),
               palette_.at(paletteIndexOf(attributes, 1, to - from))};
    if (projector_.focal == 0) return canvas_.stroke(strokeOf(first, second, attributes.style.width));

    const double limit = -projector_.nearDistance();
    if (from.z > limit && to.z > limit) return;
    if (from.z > limit || to.z > limit)
        (from.z > limit ? first : second).position = glm::mix(from, to, (limit - from.z) / (to.z - from.z));
    defer(first, second, attributes.style.width, 0);
}

// Splits the line into pieces of nearly constant depth, so that crossing lines are sorted correctly.
void StrokeShader::defer(const End& from, const End& to, double width, int halvings) {
    const End middle{(from.position + to.position) / 2.0, (from.radius + to.radius) / 2,
                     (from.colour + to.colour) / 2.0F};
    const double radius = glm::distance(from.position, to.position) / 2;
    if (!projector_.isVisible({middle.position, radius + from.radius}, width * projector_.penRadius + 2)) return;
    const double depthSpan = std::abs(from.position.z - to.position.z);
    if (halvings < (depthSpan > -middle.position.z / 2 ? 40 : 5) &&
        depthSpan > std::max(middle.radius, -middle.position.z / 200)) {
        defer(from, middle, width, halvings + 1);
        return defer(middle, to, width, halvings + 1);
    }
    deferred_.push_back({-middle.position.z, static_cast<int>(strokes_.size())});
    drawing::Stroke& stroke = strokes_.emplace_back(strokeOf(from, to, width));
    stroke.fromColour = fogged(from.colour, from.position.z);
    stroke.toColour = fogged(to.colour, to.position.z);
}

void StrokeShader::shape(std::span<const glm::dvec3> corners, const SegmentAttributes& attributes) {
    if (corners.size() < 3 || fill_ == 0) return;
    const glm::vec3 colour =
        glm::mix(palette_.background(), palette_.at(paletteIndexOf(attributes, 0.5, corners[1] - corners[0])), fill_);
    const double limit = projector_.focal == 0 ? HUGE_VAL : -projector_.nearDistance();
    glm::dvec3 normal(0);
    double z = 0;
    outline_.clear();
    for (std::size_t at = 0; at < corners.size(); ++at) {
        const glm::dvec3& here = corners[at];
        const glm::dvec3& next = corners[(at + 1) % corners.size()];
        if (here.z <= limit) outline_.push_back(pixelOf(here));
        if ((here.z <= limit) != (next.z <= limit))
            outline_.push_back(pixelOf(glm::mix(here, next, (limit - here.z) / (next.z - here.z))));
        normal += glm::cross(here - corners[0], next - corners[0]);
        z += here.z / static_cast<double>(corners.size());
    }
    if (projector_.focal == 0) return canvas_.fill(outline_, {colour});
    const double facing =
        std::abs(glm::dot(normal, {-0.4, 0.53, 0.75})) / (std::hypot(normal.x, normal.y, normal.z) + 1e-300);
    shapes_.push_back({outline_, fogged(colour * static_cast<float>(0.25 + 0.8 * facing), z)});
    deferred_.push_back({-z, -static_cast<int>(shapes_.size())});
}

void StrokeShader::speck(const glm::dvec3& centre, double area, const SegmentAttributes& attributes) {
    if (fill_ == 0) return;
    const glm::vec3 colour =
        glm::mix(palette_.background(), palette_.at(paletteIndexOf(attributes, 0.5, {1, 0, 0})), fill_);
    const double half = std::sqrt(area) / 2;
    if (projector_.focal == 0) return canvas_.quad({pixelOf(centre), {half, 0}, {0, half}, colour});
    const End dot{centre, half, 0.7F * colour};
    defer(dot, dot, 0, 0);
}

void StrokeShader::finish(const std::stop_token& stop) {
    std::ranges::stable_sort(deferred_, std::greater(), &Deferred::distance);
    for (const auto [distance, index] : deferred_) {
        if (stop.stop_requested()) return;
        if (index >= 0) {
            canvas_.stroke(strokes_[static_cast<std::size_t>(index)]);
        } else {
            const Shape& shape = shapes_[static_cast<std::size_t>(-1 - index)];
            canvas_.fill(shape.corners, {shape.colour});
        }
    }
}

}  // namespace descant::curves
