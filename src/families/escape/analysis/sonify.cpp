#include "families/escape/analysis/sonify.h"

#include <fmt/core.h>

#include <deque>
#include <glm/geometric.hpp>
#include <numbers>

#include "base/text.h"
#include "families/escape/analysis/close_returns.h"
#include "families/escape/analysis/cycle.h"
#include "families/escape/model/fractal.h"
#include "families/escape/model/parameters.h"
#include "math/decimal.h"
#include "scene/view/common_parameters.h"
#include "scene/view/view.h"

namespace descant::escape {
namespace {

constexpr double shallowRadius = 1e-3;
constexpr std::size_t openingLength = 8;
constexpr std::size_t frameLength = 256;
constexpr double codaRadius = 1.4;
/// Until the radius of the view's image is this fraction of its distance from 0, all the view's orbits are alike.
constexpr double imageToPart = 0x1p-7;
/// Radii of the view's image at which orbits begin to differ audibly, at which they have clearly diverged, and at which
/// even orbits a small part of a pixel apart have diverged.
constexpr double imageToBegin = 0x1p-5;
constexpr double imageToTrust = 0x1p4;
constexpr double imageToEnd = 0x1p14;
constexpr double growthPerSample = 1.6;

glm::dvec3 placeOf(const ComplexExp& z) {
    return {z.real().toDouble(), z.imag().toDouble(), 0};
}

/// True if a large orbit keeps growing, so that being large means that it has escaped.
bool growsSteadily(const Formula& formula) {
    return !formula.typed || (formula.typed->stop == Stop::Large && formula.typed->degree > 1);
}

/// Drops the last large jumps of a phrase, which would squeeze all its other notes into one pitch.
void trimFlight(std::vector<glm::dvec3>& points) {
    while (points.size() > 2 && points.size() < OrbitSequence::longest &&
           glm::length(points.back()) > std::max(4.0, 2 * glm::length(points[points.size() - 2]))) {
        points.pop_back();
    }
}

/// The radius beyond which an orbit is plainly escaping, and is no longer played.
double audibleRadius(const Scene& scene) {
    if (const Fractal fractal = Fractal::of(scene); fractal.formula.typed) {
        if (!growsSteadily(fractal.formula)) return fractal.escapeRadius;
        const auto sizeOf = [](const Value& point) { return abs(pointOf(point, 64).toFloatExp()).toDouble(); };
        const double scale = std::max({1.0, sizeOf(chosenPoint(scene)), fractal.julia ? sizeOf(fractal.constant) : 0});
        return std::min(fractal.escapeRadius, 4 * scale);
    }
    if (!scene[params::escapeJulia].asBool()) return 4;
    return std::max(4.0, 2 * std::sqrt(abs(pointOf(scene[params::escapeConstant], 64).toFloatExp()).toDouble()));
}

OrbitSequence fromStart(const Scene& scene, const std::stop_token& stop) {
    const double bound = audibleRadius(scene);
    std::vector<glm::dvec3> points;
    ExactOrbit::withEnoughBits(scene, 64, [&](ExactOrbit& walk) {
        for (points.clear(); points.size() < OrbitSequence::longest && walk.size() <= bound; walk.step()) {
            if (walk.needsMoreBits() || stop.stop_requested()) return stop.stop_requested();
            points.push_back(placeOf(walk.point()));
            if (walk.hasStopped() && !growsSteadily(walk.formula())) break;
        }
        if (!growsSteadily(walk.formula())) trimFlight(points);
        return true;
    });
    return OrbitSequence::of(std::move(points), bound);
}

/// Picks the samples of a deep orbit at which the view's image grows.
class Parting {
public:
    void add(const glm::dvec3& point, long long step, FloatExp size, FloatExp image) {
        if (step == 0) size = 1;
        if (points_.empty() && image < std::min<FloatExp>(size, 1) * imageToPart) {
            if (frame_.size() < frameLength) frame_.push_back(point);
            opening_.push_back(point);
            if (opening_.size() > openingLength) opening_.pop_front();
            firstStep_ = step + 1 - std::ssize(opening_);
            return;
        }
        if (points_.empty()) points_.assign(opening_.begin(), opening_.end());
        if (image < next_ && !isComplete()) return;
        points_.push_back(point);
        largest_ = std::max(largest_, image);
        next_ = std::max(next_ * growthPerSample, image);
    }

    [[nodiscard]] bool isComplete() const { return largest_ >= imageToEnd; }
    [[nodiscard]] bool isTrusted() const { return largest_ >= imageToTrust; }
    [[nodiscard]] bool isFull() const { return points_.size() >= OrbitSequence::longest; }

    OrbitSequence passage(double bound) && {
        OrbitSequence passage = OrbitSequence::of(std::move(points_), bound);
        passage.excerpt = fmt::format("from step {}", grouped(firstStep_));
        passage.frame = std::move(frame_);
        for (int turn = 0; turn < 32; ++turn) {
            const double angle = turn * std::numbers::pi / 16;
            passage.frame.emplace_back(codaRadius * std::cos(angle), codaRadius * std::sin(angle), 0);
        }
        return passage;
    }

private:
    std::deque<glm::dvec3> opening_;
    std::vector<glm::dvec3> frame_;
    std::vector<glm::dvec3> points_;
    long long firstStep_ = 0;
    FloatExp next_ = imageToBegin;
    FloatExp largest_;
};

/// One attempt, at one precision, to make the orbit sequence of a deep view.
class DeepListener {
public:
    DeepListener(const Scene& scene, FloatExp scale)
        : scale_(scale),
          julia_(scene[params::escapeJulia].asBool()),
          bound_(audibleRadius(scene)),
          limit_(stepsToFollow(scene)) {}

    /// Follows the orbit to its end. Returns false if it needs more bits.
    bool follow(ExactOrbit& walk, const std::stop_token& stop) {
        for (image_ = scale_ * walk.startGain(); !parting_.isFull() && !stop.stop_requested(); step(walk)) {
            if (walk.needsMoreBits()) return false;
            if (!growsSteadily(walk.formula()) && walk.hasStopped()) {
                escaped_ = true;
                break;
            }
            escaped_ = escaped_ || walk.size() > bound_;
            if (escaped_) {
                if (parting_.isComplete() || walk.count() < 2 ||
                    walk.count() > limit_ + FloatExp(1 / scale_).exponent())
                    break;
                image_ = image_ / walk.pullIn();
                parting_.add(placeOf(walk.point() * (codaRadius / walk.size())), walk.count(), 1, image_ / walk.size());
                continue;
            }
            parting_.add(placeOf(walk.point()), walk.count(), walk.size(), image_);
            if (parting_.isComplete()) continue;
            returns_.add(walk.point(), image_);
            period_ = watch_.look(walk);
            if (period_ || walk.count() >= limit_) break;
        }
        return true;
    }

    /// Returns nothing if the orbit is best played from its start.
    std::optional<OrbitSequence> passage() && {
        if (!escaped_ && (!parting_.isTrusted() || period_)) return returns_.passage(period_);
        OrbitSequence passage = std::move(parting_).passage(bound_);
        return passage.points.empty() ? std::nullopt : std::optional(std::move(passage));
    }

private:
    void step(ExactOrbit& walk) {
        // Near 0 the derivative vanishes, and the image's radius is raised to the power instead. In the parameter plane
        // that matters at a nucleus: if its minibrot is small in the view, it then sounds like its surroundings.
        if (!firstReturnIsExact_ && image_ > walk.size()) firstReturnIsExact_ = image_ > walk.size() * 0x1p20;
        const bool folds = image_ < imageToBegin && (julia_ || firstReturnIsExact_.value_or(false));
        const FloatExp folded = folds ? FloatExp(1, image_.exponent() * walk.formula().power) : 0;
        image_ = std::max(image_ * walk.slopes().byZ.norm(), folded) + (julia_ ? 0 : scale_ * walk.slopes().byC.norm());
        walk.step();
    }

    FloatExp scale_;
    bool julia_;
    double bound_;
    long long limit_;
    FloatExp image_;  ///< The radius of the view's image at this step.
    bool escaped_ = false;
    std::optional<bool> firstReturnIsExact_;
    std::optional<long long> period_;
    Parting parting_;
    PeriodDetector watch_;
    CloseReturns returns_;
};

}  // namespace

FloatExp listeningScale(const Scene& scene) {
    const View view = View::of(scene);
    FloatExp scale = view.radius;
    const Value& point = scene[params::musicPoint];
    if (!point.asList().empty() &&
        (scale >= shallowRadius || glm::length(view.spotOf(pointOf(point, view.bits()))) > 8)) {
        // A point that was chosen in a deep view shows that by its digits.
        const long places =
            std::max(decimalPlaces(point.asList()[0].asString()), decimalPlaces(point.asList()[1].asString()));
        scale = places < 20 ? 1 : pow(FloatExp(10), static_cast<double>(std::max<long>(5 - places, deepestPowerOfTen)));
    }
    return scale >= shallowRadius ? 0 : FloatExp(1, scale.exponent() - (-scale.exponent()) % 2);
}

OrbitSequence passageOf(const Scene& scene, const std::stop_token& stop) {
    const FloatExp scale = listeningScale(scene);
    std::optional<OrbitSequence> deep;
    if (scale != 0) {
        ExactOrbit::withEnoughBits(scene, 64 - scale.exponent(), [&](ExactOrbit& walk) {
            DeepListener listener(scene, scale);
            if (!listener.follow(walk, stop)) return false;
            deep = std::move(listener).passage();
            return true;
        });
    }
    return deep ? std::move(*deep) : fromStart(scene, stop);
}

}  // namespace descant::escape
