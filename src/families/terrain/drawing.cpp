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
constexpr double horizonTint = 0.5;
constexpr double zenithTint = 0.8;

class Panorama {
public:
    Panorama(const Scene& scene, Size size)
        : scene_(scene),
          plane_(scene, size),
          seen_(plane_.pointsIn(Region::of(size).grown(4))),
          isRidge_(kindOf(scene) == Kind::Ridge),
          isFilled_(scene[params::terrainFilled].asBool()),
          inks_(scene, !isRidge_ || !isFilled_),
          radius_(drawing::penRadius(lineWidth, size)),
          // The stride is a power of two, so that the sample positions stay fixed as the view pans.
          stride_(std::exp2(std::floor(std::log2((seen_.high.x - seen_.low.x) / (size.width + size.height))))) {
        const long long count = isRidge_ ? scene[params::terrainRanges].asInteger() : 1;
        while (std::ssize(profiles_) < count)
            profiles_.push_back(Profile::of(scene, static_cast<int>(profiles_.size())));
    }

    [[nodiscard]] const std::string& warning() const { return plane_.warning; }

    void draw(Canvas& pen, const std::stop_token& stop) const {
        const auto count = static_cast<int>(profiles_.size());
        const double height = scene_[params::terrainHeight].asReal();
        const auto tintOf = [&](double ridge) { return horizonTint * (ridge + 0.3) / (count + 1); };
        if (isRidge_ && isFilled_) {
            const double horizon = riseOf(scene_, count - 1);
            fillUnder({{seen_.low.x, seen_.high.y}, seen_.high}, seen_.low.y,
                      washOf(horizon, inks_.at(horizonTint), horizon + 1.4, inks_.at(zenithTint)), pen);
        }
        for (int ridge = count - 1; ridge >= 0 && !stop.stop_requested(); --ridge) {
            const std::vector<glm::dvec2> points = pointsOf(profiles_[static_cast<std::size_t>(ridge)]);
            if (points.size() < 2) continue;
            const double rise = riseOf(scene_, ridge);
            if (isRidge_ && isFilled_) {
                // The gradient puts mist at the foot of each ridge.
                fillUnder(points, seen_.low.y,
                          washOf(rise + 1.5 * height, inks_.at(tintOf(ridge)), rise - 3 * height,
                                 inks_.at(tintOf(ridge + 0.9))),
                          pen);
                continue;
            }
            if (isFilled_) glowUnder(points, pen);
            trace(points, 0.5 - 0.3 * ridge / count, pen);
        }
    }

private:
    [[nodiscard]] std::vector<glm::dvec2> pointsOf(const Profile& profile) const {
        const double left = std::max(profile.left, stride_ * std::floor(seen_.low.x / stride_));
        const double right = std::min(profile.right, stride_ * std::ceil(seen_.high.x / stride_));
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

    [[nodiscard]] drawing::LinearGradient washOf(double y, const glm::vec3& colour, double farY,
                                                 const glm::vec3& farColour) const {
        return {colour, farColour, plane_.pixelOf({plane_.centre.x, y}), plane_.pixelOf({plane_.centre.x, farY})};
    }

    void fillUnder(const std::vector<glm::dvec2>& points, double floor, const drawing::LinearGradient& wash,
                   Canvas& pen) const {
        std::vector<glm::dvec2> corners{plane_.pixelOf({points.front().x, floor})};
        for (const glm::dvec2 point : points)
            corners.push_back(plane_.pixelOf({point.x, std::clamp(point.y, floor, seen_.high.y)}));
        corners.push_back(plane_.pixelOf({points.back().x, floor}));
        pen.fill(corners, wash);
    }

    void glowUnder(const std::vector<glm::dvec2>& points, Canvas& pen) const {
        const Profile& profile = profiles_.front();
        const auto [low, high] = std::ranges::minmax(profile.knots, {}, [](glm::dvec2 knot) { return knot.y; });
        const double reach = 0.2 * (profile.right - profile.left);
        const glm::vec3 glow = glm::mix(inks_.background(), inks_.at(0.25), 0.6F);
        fillUnder(points, seen_.low.y, washOf(high.y + reach / 2, glow, low.y - reach / 3, inks_.background()), pen);
    }

    void trace(const std::vector<glm::dvec2>& points, double tint, Canvas& pen) const {
        for (std::size_t at = 1; at < points.size(); ++at)
            pen.stroke({plane_.pixelOf(points[at - 1]), plane_.pixelOf(points[at]), radius_, radius_, inks_.at(tint)});
    }

    Scene scene_;
    drawing::ViewTransform plane_;
    Region seen_;
    bool isRidge_;
    bool isFilled_;
    drawing::PaletteLookup inks_;
    double radius_;
    double stride_;
    std::vector<Profile> profiles_;
};

class ProfileArtist final : public drawing::VectorSource {
public:
    RenderStatus prepare(const Scene& scene, Size size, const std::stop_token& /*stop*/) override {
        panorama_ = std::make_unique<const Panorama>(scene, size);
        return {.note = scene[params::terrainKind].asString(), .warning = panorama_->warning()};
    }

    void draw(const Region& /*region*/, Canvas& pen, const std::stop_token& stop) override {
        panorama_->draw(pen, stop);
    }

private:
    std::unique_ptr<const Panorama> panorama_;
};

}  // namespace

std::unique_ptr<drawing::VectorSource> makeArtist() {
    return std::make_unique<ProfileArtist>();
}

}  // namespace descant::terrain
