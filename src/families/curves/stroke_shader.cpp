#include "families/curves/stroke_shader.h"

#include <algorithm>
#include <numbers>

namespace descant::curves {
namespace {

/// Narrowing the pen stops at this radius, in pixels, because thinner lines would vanish.
constexpr double hairline = 0.3;

}  // namespace

StrokeShader::StrokeShader(const Scene& scene, const InstanceGraph& figure, const Projector& lens, Size size,
                           drawing::Canvas& pen)
    : figure_(figure),
      lens_(lens),
      pen_(pen),
      inks_(scene, true),
      colouring_(static_cast<Colouring>(scene.choiceIndex(params::curvesColouring))),
      taper_(scene[params::curvesTaper].asReal()),
      fill_(static_cast<float>(std::pow(scene[params::curvesFill].asReal(), 2.2))),
      middle_(drawing::Region::of(size).high / 2.0),
      axes_(lens.pose.rounded().axes / lens.scale),
      fogDepth_(std::min(figure.root().ball.radius * lens.scale, lens.focal)) {}

double StrokeShader::tintOf(const SegmentAttributes& traits, double share, const glm::dvec3& way) const {
    switch (colouring_) {
        case Colouring::Path: return (traits.linesBefore + share * traits.lines) / figure_.root().lines;
        case Colouring::Pen: return traits.style.colour / penColours;
        case Colouring::Level: return (traits.generation + std::min(traits.lines, 1.0) * share) / (figure_.order + 1);
        case Colouring::Heading: break;
    }
    const glm::dvec3 own = way * axes_;
    return std::atan2(own.y, own.x) / (2 * std::numbers::pi);
}

glm::dvec2 StrokeShader::pixelOf(const glm::dvec3& place) const {
    return middle_ + glm::dvec2(place.x, -place.y) * lens_.magnification({place, 0});
}

glm::vec3 StrokeShader::faded(const glm::vec3& colour, double z) const {
    const double behind = std::max((-z - lens_.focal) / fogDepth_ + 0.5, 0.0);
    // The fog is limited, because in a close-up nearly everything is far away and should stay visible.
    return glm::mix(inks_.background(), colour, static_cast<float>(std::max(1 / (1 + 1.6 * behind * behind), 0.2)));
}

drawing::Stroke StrokeShader::strokeOf(const End& from, const End& to, double width) const {
    const double least = std::max(lens_.pen * width, std::min(lens_.pen, hairline));
    const double first = from.girth * lens_.magnification({from.place, 0});
    const double second = to.girth * lens_.magnification({to.place, 0});
    return {pixelOf(from.place),
            pixelOf(to.place),
            std::max(first, least),
            std::max(second, least),
            from.colour,
            to.colour,
            static_cast<float>(std::clamp(first / 2 - 0.4, 0.0, 1.0))};
}

void StrokeShader::line(const glm::dvec3& from, const glm::dvec3& to, const SegmentAttributes& traits) {
    const double girth = traits.girth * lens_.thickness;
    End first{from, girth, inks_.at(tintOf(traits, 0, to - from))};
    End second{to, girth * std::lerp(1.0, taper_, std::min(traits.lines, 1.0)), inks_.at(tintOf(traits, 1, to - from))};
    if (lens_.focal == 0) return pen_.stroke(strokeOf(first, second, traits.style.width));

    const double limit = -lens_.nearest();
    if (from.z > limit && to.z > limit) return;
    if (from.z > limit || to.z > limit)
        (from.z > limit ? first : second).place = glm::mix(from, to, (limit - from.z) / (to.z - from.z));
    defer(first, second, traits.style.width, 0);
}

// Splits the line into pieces of nearly constant depth, so that crossing lines are sorted correctly.
void StrokeShader::defer(const End& from, const End& to, double width, int halvings) {
    const End middle{(from.place + to.place) / 2.0, (from.girth + to.girth) / 2, (from.colour + to.colour) / 2.0F};
    const double radius = glm::distance(from.place, to.place) / 2;
    if (!lens_.sees({middle.place, radius + from.girth}, width * lens_.pen + 2)) return;
    const double rise = std::abs(from.place.z - to.place.z);
    if (halvings < (rise > -middle.place.z / 2 ? 40 : 5) && rise > std::max(middle.girth, -middle.place.z / 200)) {
        defer(from, middle, width, halvings + 1);
        return defer(middle, to, width, halvings + 1);
    }
    deferred_.push_back({-middle.place.z, static_cast<int>(strokes_.size())});
    drawing::Stroke& stroke = strokes_.emplace_back(strokeOf(from, to, width));
    stroke.fromColour = faded(from.colour, from.place.z);
    stroke.toColour = faded(to.colour, to.place.z);
}

void StrokeShader::shape(std::span<const glm::dvec3> corners, const SegmentAttributes& traits) {
    if (corners.size() < 3 || fill_ == 0) return;
    const glm::vec3 colour =
        glm::mix(inks_.background(), inks_.at(tintOf(traits, 0.5, corners[1] - corners[0])), fill_);
    const double limit = lens_.focal == 0 ? HUGE_VAL : -lens_.nearest();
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
    if (lens_.focal == 0) return pen_.fill(outline_, {colour});
    const double facing =
        std::abs(glm::dot(normal, {-0.4, 0.53, 0.75})) / (std::hypot(normal.x, normal.y, normal.z) + 1e-300);
    shapes_.push_back({outline_, faded(colour * static_cast<float>(0.25 + 0.8 * facing), z)});
    deferred_.push_back({-z, -static_cast<int>(shapes_.size())});
}

void StrokeShader::speck(const glm::dvec3& centre, double area, const SegmentAttributes& traits) {
    if (fill_ == 0) return;
    const glm::vec3 colour = glm::mix(inks_.background(), inks_.at(tintOf(traits, 0.5, {1, 0, 0})), fill_);
    const double half = std::sqrt(area) / 2;
    if (lens_.focal == 0) return pen_.patch({pixelOf(centre), {half, 0}, {0, half}, colour});
    const End dot{centre, half, 0.7F * colour};
    defer(dot, dot, 0, 0);
}

void StrokeShader::finish(const std::stop_token& stop) {
    std::ranges::stable_sort(deferred_, std::greater(), &Deferred::distance);
    for (const auto [distance, number] : deferred_) {
        if (stop.stop_requested()) return;
        if (number >= 0) {
            pen_.stroke(strokes_[static_cast<std::size_t>(number)]);
        } else {
            const Shape& shape = shapes_[static_cast<std::size_t>(-1 - number)];
            pen_.fill(shape.corners, {shape.colour});
        }
    }
}

}  // namespace descant::curves
