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
constexpr double imageToDiverge = 0x1p-7;
/// Radii of the view's image at which orbits begin to differ audibly, at which they have clearly diverged, and at which
/// even orbits a small part of a pixel apart have diverged.
constexpr double imageToBegin = 0x1p-5;
constexpr double imageToTrust = 0x1p4;
constexpr double imageToEnd = 0x1p14;
constexpr double growthPerSample = 1.6;

glm::dvec3 positionOf(const ComplexExp& z) {
    return {z.real().toDouble(), z.imag().toDouble(), 0};
}

/// True if a large orbit keeps growing, so that being large means that it has escaped.
bool growsSteadily(const Formula& formula) {
    return !formula.custom || (formula.custom->stopRule == StopRule::Large && formula.custom->degree > 1);
}

/// Drops the last large jumps of a phrase, which would squeeze all its other notes into one pitch.
void trimEscape(std::vector<glm::dvec3>& points) {
    while (points.size() > 2 && points.size() < OrbitSequence::maxPoints &&
           glm::length(points.back()) > std::max(4.0, 2 * glm::length(points[points.size() - 2]))) {
        points.pop_back();
    }
}

/// The radius beyond which an orbit is plainly escaping, and is no longer played.
double audibleRadius(const Scene& scene) {
    if (const Fractal fractal = Fractal::of(scene); fractal.formula.custom) {
        if (!growsSteadily(fractal.formula)) return fractal.escapeRadius;
        const auto sizeOf = [](const Value& point) { return abs(pointOf(point, 64).toFloatExp()).toDouble(); };
        const double scale = std::max({1.0, sizeOf(chosenPoint(scene)), fractal.julia ? sizeOf(fractal.constant) : 0});
        return std::min(fractal.escapeRadius, 4 * scale);
    }
    if (!scene[params::escapeJulia]) return 4;
    return std::max(4.0, 2 * std::sqrt(abs(pointOf(scene[params::escapeConstant], 64).toFloatExp()).toDouble()));
}

OrbitSequence fromStart(const Scene& scene, const std::stop_token& stop) {
    const double bound = audibleRadius(scene);
    std::vector<glm::dvec3> points;
    ExactOrbit::withEnoughBits(scene, 64, [&](ExactOrbit& orbit) {
        for (points.clear(); points.size() < OrbitSequence::maxPoints && orbit.size() <= bound; orbit.step()) {
            if (orbit.needsMoreBits() || stop.stop_requested()) return stop.stop_requested();
            points.push_back(positionOf(orbit.point()));
            if (orbit.hasStopped() && !growsSteadily(orbit.formula())) break;
        }
        if (!growsSteadily(orbit.formula())) trimEscape(points);
        return true;
    });
    return OrbitSequence::of(std::move(points), bound);
}

/// Picks the samples of a deep orbit at which the view's image grows.
class DivergenceSampler {
public:
    void add(const glm::dvec3& point, long long step, FloatExp size, FloatExp imageRadius) {
        if (step == 0) size = 1;
        if (points_.empty() && imageRadius < std::min<FloatExp>(size, 1) * imageToDiverge) {
            if (frame_.size() < frameLength) frame_.push_back(point);
            opening_.push_back(point);
            if (opening_.size() > openingLength) opening_.pop_front();
            firstStep_ = step + 1 - std::ssize(opening_);
            return;
        }
        if (points_.empty()) points_.assign(opening_.begin(), opening_.end());
        if (imageRadius < next_ && !isComplete()) return;
        points_.push_back(point);
        largest_ = std::max(largest_, imageRadius);
        next_ = std::max(next_ * growthPerSample, imageRadius);
    }

    [[nodiscard]] bool isComplete() const { return largest_ >= imageToEnd; }
    [[nodiscard]] bool isTrusted() const { return largest_ >= imageToTrust; }
    [[nodiscard]] bool isFull() const { return points_.size() >= OrbitSequence::maxPoints; }

    OrbitSequence sequence(double bound) && {
        OrbitSequence sequence = OrbitSequence::of(std::move(points_), bound);
        sequence.excerpt = fmt::format("from step {}", withThousands(firstStep_));
        sequence.fitPoints = std::move(frame_);
        for (int index = 0; index < 32; ++index) {
            const double angle = index * std::numbers::pi / 16;
            sequence.fitPoints.emplace_back(codaRadius * std::cos(angle), codaRadius * std::sin(angle), 0);
        }
        return sequence;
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
class DeepOrbitSampler {
public:
    DeepOrbitSampler(const Scene& scene, FloatExp scale)
        : scale_(scale),
          julia_(scene[params::escapeJulia]),
          bound_(audibleRadius(scene)),
          limit_(stepsToFollow(scene)) {}

    /// Follows the orbit to its end. Returns false if it needs more bits.
    bool follow(ExactOrbit& orbit, const std::stop_token& stop) {
        for (imageRadius_ = scale_ * orbit.startGain(); !divergence_.isFull() && !stop.stop_requested(); step(orbit)) {
            if (orbit.needsMoreBits()) return false;
            if (!growsSteadily(orbit.formula()) && orbit.hasStopped()) {
                escaped_ = true;
                break;
            }
            escaped_ = escaped_ || orbit.size() > bound_;
            if (escaped_) {
                if (divergence_.isComplete() || orbit.count() < 2 ||
                    orbit.count() > limit_ + FloatExp(1 / scale_).exponent())
                    break;
                imageRadius_ = imageRadius_ / orbit.scaleDown();
                divergence_.add(positionOf(orbit.point() * (codaRadius / orbit.size())), orbit.count(), 1,
                                imageRadius_ / orbit.size());
                continue;
            }
            divergence_.add(positionOf(orbit.point()), orbit.count(), orbit.size(), imageRadius_);
            if (divergence_.isComplete()) continue;
            returns_.add(orbit.point(), imageRadius_);
            period_ = detector_.update(orbit);
            if (period_ || orbit.count() >= limit_) break;
        }
        return true;
    }

    /// Returns nothing if the orbit is best played from its start.
    std::optional<OrbitSequence> sequence() && {
        if (!escaped_ && (!divergence_.isTrusted() || period_)) return returns_.sequence(period_);
        OrbitSequence sequence = std::move(divergence_).sequence(bound_);
        return sequence.points.empty() ? std::nullopt : std::optional(std::move(sequence));
    }

private:
    void step(ExactOrbit& orbit) {
        // Near 0 the derivative vanishes, and the image's radius is raised to the power instead. In the parameter plane
        // that matters at a nucleus: if its minibrot is small in the view, it then sounds like its surroundings.
        if (!firstReturnIsExact_ && imageRadius_ > orbit.size())
            firstReturnIsExact_ = imageRadius_ > orbit.size() * 0x1p20;
        const bool folds = imageRadius_ < imageToBegin && (julia_ || firstReturnIsExact_.value_or(false));
        const FloatExp folded = folds ? FloatExp(1, imageRadius_.exponent() * orbit.formula().power) : 0;
        imageRadius_ = std::max(imageRadius_ * orbit.jacobians().byZ.norm(), folded) +
                       (julia_ ? 0 : scale_ * orbit.jacobians().byC.norm());
        orbit.step();
    }

    FloatExp scale_;
    bool julia_;
    double bound_;
    long long limit_;
    FloatExp imageRadius_;  ///< The radius of the view's image at this step.
    bool escaped_ = false;
    std::optional<bool> firstReturnIsExact_;
    std::optional<long long> period_;
    DivergenceSampler divergence_;
    PeriodDetector detector_;
    CloseReturns returns_;
};

}  // namespace

FloatExp sonificationScale(const Scene& scene) {
    const View view = View::of(scene);
    FloatExp scale = view.radius;
    const Value& point = scene[params::musicPoint];
    if (!point.asList().empty() &&
        (scale >= shallowRadius || glm::length(view.screenPointOf(pointOf(point, view.bits()))) > 8)) {
        // A point that was chosen in a deep view shows that by its digits.
        const long decimals =
            std::max(decimalPlaces(point.asList()[0].asString()), decimalPlaces(point.asList()[1].asString()));
        scale =
            decimals < 20 ? 1 : pow(FloatExp(10), static_cast<double>(std::max<long>(5 - decimals, minLengthExponent)));
    }
    return scale >= shallowRadius ? 0 : FloatExp(1, scale.exponent() - (-scale.exponent()) % 2);
}

OrbitSequence orbitSequenceOf(const Scene& scene, const std::stop_token& stop) {
    const FloatExp scale = sonificationScale(scene);
    std::optional<OrbitSequence> deep;
    if (scale != 0) {
        ExactOrbit::withEnoughBits(scene, 64 - scale.exponent(), [&](ExactOrbit& orbit) {
            DeepOrbitSampler sampler(scene, scale);
            if (!sampler.follow(orbit, stop)) return false;
            deep = std::move(sampler).sequence();
            return true;
        });
    }
    return deep ? std::move(*deep) : fromStart(scene, stop);
}

}  // namespace descant::escape
