#include "families/terrain/drawing.h"

#include <algorithm>

#include "families/terrain/profile.h"
#include "render/vector/palette_lookup.h"
#include "render/vector/view_transform.h"

namespace descant::terrain {
namespace {

using drawing::Canvas, drawing::Region;

constexpr double lineWidth = 1.6;

/// Palettes rise from dark to light in their first half. The ridges use that half, and the sky continues from there.
constexpr double horizonIndex = 0.5;
constexpr double zenithIndex = 0.8;

class ProfileDrawing {
public:
    ProfileDrawing(const Scene& scene, Size size)
        : scene_(scene),
          transform_(scene, size),
          visible_(transform_.pointsIn(Region::of(size).grown(4))),
          isRidge_(kindOf(scene) == Kind::Ridge),
          isFilled_(scene[params::terrainFilled]),
          palette_(scene, !isRidge_ || !isFilled_),
          radius_(drawing::strokeRadius(lineWidth, size)),
          // The stride is a power of two, so that the sample positions stay fixed as the view pans.
          stride_(std::exp2(std::floor(std::log2((visible_.high.x - visible_.low.x) / (size.width + size.height))))) {
        const long long count = isRidge_ ? scene[params::terrainRanges] : 1;
        while (std::ssize(profiles_) < count)
            profiles_.push_back(Profile::of(scene, static_cast<int>(profiles_.size())));
    }

    [[nodiscard]] const std::string& warning() const { return transform_.warning; }

    void draw(Canvas& canvas, const std::stop_token& stop) const {
        const auto count = static_cast<int>(profiles_.size());
        const double height = scene_[params::terrainHeight];
        const auto paletteIndexOf = [&](double ridge) { return horizonIndex * (ridge + 0.3) / (count + 1); };
        if (isRidge_ && isFilled_) {
            const double horizon = riseOf(scene_, count - 1);
            fillUnder({{visible_.low.x, visible_.high.y}, visible_.high}, visible_.low.y,
                      gradientOf(horizon, palette_.at(horizonIndex), horizon + 1.4, palette_.at(zenithIndex)), canvas);
        }
        for (int ridge = count - 1; ridge >= 0 && !stop.stop_requested(); --ridge) {
            const std::vector<glm::dvec2> points = pointsOf(profiles_[static_cast<std::size_t>(ridge)]);
            if (points.size() < 2) continue;
            const double rise = riseOf(scene_, ridge);
            if (isRidge_ && isFilled_) {
                // The gradient puts mist at the foot of each ridge.
                fillUnder(points, visible_.low.y,
                          gradientOf(rise + 1.5 * height, palette_.at(paletteIndexOf(ridge)), rise - 3 * height,
                                     palette_.at(paletteIndexOf(ridge + 0.9))),
                          canvas);
                continue;
            }
            if (isFilled_) glowUnder(points, canvas);
            trace(points, 0.5 - 0.3 * ridge / count, canvas);
        }
    }

private:
    [[nodiscard]] std::vector<glm::dvec2> pointsOf(const Profile& profile) const {
        const double left = std::max(profile.left, stride_ * std::floor(visible_.low.x / stride_));
        const double right = std::min(profile.right, stride_ * std::ceil(visible_.high.x / stride_));
        std::vector<glm::dvec2> points;
        if (left >= right) return points;
        points.emplace_back(left, profile.heightAt(left));
        for (auto step = std::llround(std::floor(left / stride_)) + 1; points.back().x < right; ++step) {
            const double x = std::min(static_cast<double>(step) * stride_, right);
            points.emplace_back(x, profile.heightAt(x));
        }
        // Add the knots, which the regular samples could miss where the curve is steep.
        std::ranges::copy_if(profile.knots, std::back_inserter(points),
                             [&](glm::dvec2 knot) { return knot.x > left && knot.x < right; });
        std::ranges::stable_sort(points, {}, [](glm::dvec2 point) { return point.x; });
        return points;
    }

    [[nodiscard]] drawing::LinearGradient gradientOf(double y, const glm::vec3& colour, double farY,
                                                     const glm::vec3& farColour) const {
        return {colour, farColour, transform_.pixelOf({transform_.centre.x, y}),
                transform_.pixelOf({transform_.centre.x, farY})};
    }

    void fillUnder(const std::vector<glm::dvec2>& points, double floor, const drawing::LinearGradient& gradient,
                   Canvas& canvas) const {
        std::vector<glm::dvec2> corners{transform_.pixelOf({points.front().x, floor})};
        for (const glm::dvec2 point : points)
            corners.push_back(transform_.pixelOf({point.x, std::clamp(point.y, floor, visible_.high.y)}));
        corners.push_back(transform_.pixelOf({points.back().x, floor}));
        canvas.fill(corners, gradient);
    }

    void glowUnder(const std::vector<glm::dvec2>& points, Canvas& canvas) const {
        const Profile& profile = profiles_.front();
        const auto [low, high] = std::ranges::minmax(profile.knots, {}, [](glm::dvec2 knot) { return knot.y; });
        const double range = 0.2 * (profile.right - profile.left);
        const glm::vec3 glow = glm::mix(palette_.background(), palette_.at(0.25), 0.6F);
        fillUnder(points, visible_.low.y,
                  gradientOf(high.y + range / 2, glow, low.y - range / 3, palette_.background()), canvas);
    }

    void trace(const std::vector<glm::dvec2>& points, double paletteIndex, Canvas& canvas) const {
        for (std::size_t at = 1; at < points.size(); ++at)
            canvas.stroke({transform_.pixelOf(points[at - 1]), transform_.pixelOf(points[at]), radius_, radius_,
                           palette_.at(paletteIndex)});
    }

    Scene scene_;
    drawing::ViewTransform transform_;
    Region visible_;
    bool isRidge_;
    bool isFilled_;
    drawing::PaletteLookup palette_;
    double radius_;
    double stride_;
    std::vector<Profile> profiles_;
};

class ProfileSource final : public drawing::VectorSource {
public:
    RenderStatus prepare(const Scene& scene, Size size, const std::stop_token& /*stop*/) override {
        drawing_ = std::make_unique<const ProfileDrawing>(scene, size);
        return {.note = scene.value(params::terrainKind).asString(), .warning = drawing_->warning()};
    }

    void draw(const Region& /*region*/, Canvas& canvas, const std::stop_token& stop) override {
        drawing_->draw(canvas, stop);
    }

private:
    std::unique_ptr<const ProfileDrawing> drawing_;
};

}  // namespace

std::unique_ptr<drawing::VectorSource> makeVectorSource() {
    return std::make_unique<ProfileSource>();
}

}  // namespace descant::terrain
