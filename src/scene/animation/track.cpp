#include "scene/animation/track.h"

#include <algorithm>
#include <numbers>

#include "math/big_float.h"
#include "scene/animation/interpolation.h"

namespace descant {
namespace {

/// The cubic Hermite basis function for the tangent at the start (side 0) or the end (side 1) of a segment.
double hermiteBasis(double fraction, int side) {
    return fraction * (1 - fraction) * (side == 0 ? 1 - fraction : -fraction);
}

/// The mean square of a length that changes exponentially from `from` to `to`.
FloatExp meanSquare(FloatExp from, FloatExp to) {
    const double logRatio = 2 * std::numbers::ln2 * (to / from).log2();
    if (std::abs(logRatio) > 1) return (to * to - from * from) / logRatio;
    return from * from * (logRatio == 0 ? 1 : std::expm1(logRatio) / logRatio);
}

}  // namespace

Track::Track(const Animation& animation, const Parameter& parameter) : parameter_(&parameter) {
    for (const Keyframe& keyframe : animation.keyframes) {
        if (const Value* value = keyframe.find(parameter)) knots_.push_back({keyframe.time, keyframe.ease, value});
    }
}

Value Track::at(double time, const Track* scale) const {
    const auto next = std::ranges::upper_bound(knots_, time, {}, &Knot::time);
    if (next == knots_.begin()) return *next->value;
    const Knot& last = *(next - 1);
    if (next == knots_.end() || last.time == time || last.ease == Ease::Hold) return *last.value;
    const auto segment = static_cast<std::size_t>(next - 1 - knots_.begin());
    if (holdsCoordinates(*parameter_)) return coordinatesAt(segment, time, scale);
    if (const auto smooth = smoothNumbersAt(segment, time)) return *smooth;
    return interpolate(*parameter_, *last.value, *next->value, progressAt(segment, time)).value_or(*last.value);
}

double Track::progressAt(std::size_t segment, double time) const {
    const double fraction = (time - knots_[segment].time) / secondsOf(segment);
    switch (knots_[segment].ease) {
        case Ease::In: return fraction * fraction * (2 - fraction);
        case Ease::Out: return 1 - (1 - fraction) * (1 - fraction) * (1 + fraction);
        case Ease::InOut: return fraction * fraction * (3 - 2 * fraction);
        default: return fraction;
    }
}

std::optional<std::size_t> Track::smoothNeighbour(std::size_t segment, int side) const {
    const std::size_t segments = knots_.size() - 1;
    const bool wraps = segment == (side == 0 ? 0 : segments - 1);
    if (knots_[segment].ease != Ease::Smooth || (wraps && *knots_.front().value != *knots_.back().value))
        return std::nullopt;
    const std::size_t other = (segment + (side == 0 ? segments - 1 : 1)) % segments;
    return knots_[other].ease == Ease::Smooth && secondsOf(other) > 0 ? std::optional(other) : std::nullopt;
}

std::vector<double> Track::ratesOf(std::size_t segment) const {
    const std::vector<double> from = numbersIn(*parameter_, *knots_[segment].value);
    std::vector<double> rates = numbersIn(*parameter_, *knots_[segment + 1].value);
    if (rates.size() != from.size()) return {};
    for (std::size_t at = 0; at < from.size(); ++at) rates[at] = (rates[at] - from[at]) / secondsOf(segment);
    return rates;
}

std::optional<Value> Track::smoothNumbersAt(std::size_t segment, double time) const {
    if (knots_[segment].ease != Ease::Smooth || *knots_[segment].value == *knots_[segment + 1].value)
        return std::nullopt;
    const std::vector<double> rates = ratesOf(segment);
    if (rates.empty()) return std::nullopt;
    const double fraction = progressAt(segment, time);
    std::vector<double> numbers = numbersIn(*parameter_, *knots_[segment].value);
    for (std::size_t at = 0; at < rates.size(); ++at) numbers[at] += rates[at] * fraction * secondsOf(segment);
    for (const int side : {0, 1}) {
        const auto neighbour = smoothNeighbour(segment, side);
        const std::vector<double> others = neighbour ? ratesOf(*neighbour) : std::vector<double>();
        for (std::size_t at = 0; at < rates.size() && others.size() == rates.size(); ++at) {
            // The tangent is the harmonic mean of the two rates, so the curve never overshoots its keyframes.
            const double product = rates[at] * others[at];
            const double tangent = product > 0 ? 2 * product / (rates[at] + others[at]) : 0;
            numbers[at] += (tangent - rates[at]) * secondsOf(segment) * hermiteBasis(fraction, side);
        }
    }
    return withNumbers(*parameter_, *knots_[segment].value, numbers);
}

FloatExp Track::lengthAt(const Track* scale, double time) {
    return scale == nullptr ? 1 : floatExpFromText(scale->at(time).asString());
}

// Speed is proportional to the square of the scale. A zoom's target therefore glides to the middle of the picture in
// the first few doublings, and a pan has constant speed.
Track::PathFractions Track::fractionsAt(std::size_t segment, double time, const Track* scale) const {
    std::vector<double> times{knots_[segment].time};
    for (std::size_t at = 0; scale != nullptr && at < scale->knots_.size(); ++at) {
        const double inner = scale->knots_[at].time;
        if (inner > times.back() && inner < knots_[segment + 1].time) times.push_back(inner);
    }
    times.push_back(knots_[segment + 1].time);

    PathFractions path;
    for (std::size_t part = 1; part < times.size(); ++part) {
        const double begin = times[part - 1];
        const double end = times[part];
        const double moment = std::clamp(time, begin, end);
        const FloatExp from = lengthAt(scale, begin);
        const FloatExp to = lengthAt(scale, end);
        const double octaves = (to / from).log2();
        const double eased = (progressAt(segment, moment) - progressAt(segment, begin)) /
                             (progressAt(segment, end) - progressAt(segment, begin));
        const double fraction =
            std::abs(octaves) < 1 ? eased : std::clamp((lengthAt(scale, moment) / from).log2() / octaves, 0.0, 1.0);
        const FloatExp here = from * FloatExp::exp2(octaves * fraction);
        path.behind = path.behind + meanSquare(from, here) * ((end - begin) * fraction);
        path.ahead = path.ahead + meanSquare(here, to) * ((end - begin) * (1 - fraction));
    }
    const FloatExp total = path.behind + path.ahead;
    return {path.behind / total, path.ahead / total};
}

std::vector<FloatExp> Track::velocityOf(std::size_t segment, int side, const Track* scale) const {
    const double step = 1e-5 * secondsOf(segment);
    const double end = knots_[segment + static_cast<std::size_t>(side)].time;
    const FloatExp fraction =
        side == 0 ? fractionsAt(segment, end + step, scale).behind : fractionsAt(segment, end - step, scale).ahead;
    std::vector<FloatExp> velocity = offsetBetween(*knots_[segment].value, *knots_[segment + 1].value);
    for (FloatExp& part : velocity) part = part * fraction / (lengthAt(scale, end) * step);
    return velocity;
}

Value Track::coordinatesAt(std::size_t segment, double time, const Track* scale) const {
    std::vector<FloatExp> offset = offsetBetween(*knots_[segment].value, *knots_[segment + 1].value);
    if (offset.empty()) return *knots_[segment].value;
    // The offset is measured from the nearer end, so that it needs no more digits than a double has.
    const auto [behind, ahead] = fractionsAt(segment, time, scale);
    const bool isPastMiddle = ahead < behind;
    const FloatExp length = lengthAt(scale, time);
    FloatExp resolution = length;
    for (FloatExp& part : offset) {
        if (part != 0) resolution = std::min(resolution, abs(part));
        part = part * (isPastMiddle ? -ahead : behind);
    }
    for (const int side : {0, 1}) {
        const auto neighbour = smoothNeighbour(segment, side);
        if (!neighbour) continue;
        const std::vector<FloatExp> own = velocityOf(segment, side, scale);
        const std::vector<FloatExp> other = velocityOf(*neighbour, 1 - side, scale);
        // The smoothing correction fades as the scale moves away from the scale at its keyframe.
        const FloatExp ratio = length / lengthAt(scale, knots_[segment + static_cast<std::size_t>(side)].time);
        const FloatExp correction = length * std::min(ratio, 1 / ratio) *
                                    (secondsOf(segment) * hermiteBasis(progressAt(segment, time), side) / 2);
        for (std::size_t at = 0; at < other.size(); ++at) offset[at] = offset[at] + (other[at] - own[at]) * correction;
    }
    return shifted(*parameter_, *knots_[isPastMiddle ? segment + 1 : segment].value, offset, resolution);
}

}  // namespace descant
