#include "scene/track.h"

#include <algorithm>
#include <numbers>

#include "math/big_float.h"
#include "scene/interpolation.h"

namespace descant {
namespace {

/// The cubic Hermite basis function for the tangent at the start (side 0) or the end (side 1) of a segment.
double bendAt(double share, int side) {
    return share * (1 - share) * (side == 0 ? 1 - share : -share);
}

/// The mean square of a length that changes exponentially from `from` to `to`.
FloatExp meanSquare(FloatExp from, FloatExp to) {
    const double rise = 2 * std::numbers::ln2 * (to / from).log2();
    if (std::abs(rise) > 1) return (to * to - from * from) / rise;
    return from * from * (rise == 0 ? 1 : std::expm1(rise) / rise);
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
    const auto leg = static_cast<std::size_t>(next - 1 - knots_.begin());
    if (holdsCoordinates(*parameter_)) return coordinatesAt(leg, time, scale);
    if (const auto smooth = smoothNumbersAt(leg, time)) return *smooth;
    return between(*parameter_, *last.value, *next->value, progressAt(leg, time)).value_or(*last.value);
}

double Track::progressAt(std::size_t leg, double time) const {
    const double share = (time - knots_[leg].time) / secondsOf(leg);
    switch (knots_[leg].ease) {
        case Ease::In: return share * share * (2 - share);
        case Ease::Out: return 1 - (1 - share) * (1 - share) * (1 + share);
        case Ease::InOut: return share * share * (3 - 2 * share);
        default: return share;
    }
}

std::optional<std::size_t> Track::smoothNeighbour(std::size_t leg, int side) const {
    const std::size_t legs = knots_.size() - 1;
    const bool wraps = leg == (side == 0 ? 0 : legs - 1);
    if (knots_[leg].ease != Ease::Smooth || (wraps && *knots_.front().value != *knots_.back().value))
        return std::nullopt;
    const std::size_t other = (leg + (side == 0 ? legs - 1 : 1)) % legs;
    return knots_[other].ease == Ease::Smooth && secondsOf(other) > 0 ? std::optional(other) : std::nullopt;
}

std::vector<double> Track::slopesOf(std::size_t leg) const {
    const std::vector<double> from = numbersIn(*parameter_, *knots_[leg].value);
    std::vector<double> slopes = numbersIn(*parameter_, *knots_[leg + 1].value);
    if (slopes.size() != from.size()) return {};
    for (std::size_t at = 0; at < from.size(); ++at) slopes[at] = (slopes[at] - from[at]) / secondsOf(leg);
    return slopes;
}

std::optional<Value> Track::smoothNumbersAt(std::size_t leg, double time) const {
    if (knots_[leg].ease != Ease::Smooth || *knots_[leg].value == *knots_[leg + 1].value) return std::nullopt;
    const std::vector<double> slopes = slopesOf(leg);
    if (slopes.empty()) return std::nullopt;
    const double share = progressAt(leg, time);
    std::vector<double> numbers = numbersIn(*parameter_, *knots_[leg].value);
    for (std::size_t at = 0; at < slopes.size(); ++at) numbers[at] += slopes[at] * share * secondsOf(leg);
    for (const int side : {0, 1}) {
        const auto neighbour = smoothNeighbour(leg, side);
        const std::vector<double> others = neighbour ? slopesOf(*neighbour) : std::vector<double>();
        for (std::size_t at = 0; at < slopes.size() && others.size() == slopes.size(); ++at) {
            // The tangent is the harmonic mean of the two rates, so the curve never overshoots its keyframes.
            const double product = slopes[at] * others[at];
            const double shared = product > 0 ? 2 * product / (slopes[at] + others[at]) : 0;
            numbers[at] += (shared - slopes[at]) * secondsOf(leg) * bendAt(share, side);
        }
    }
    return withNumbers(*parameter_, *knots_[leg].value, numbers);
}

FloatExp Track::lengthAt(const Track* scale, double time) {
    return scale == nullptr ? 1 : floatExpFromText(scale->at(time).asString());
}

// Speed is proportional to the square of the scale. A zoom's target therefore glides to the middle of the picture in
// the first few doublings, and a pan has constant speed.
Track::Shares Track::sharesAt(std::size_t leg, double time, const Track* scale) const {
    std::vector<double> times{knots_[leg].time};
    for (std::size_t at = 0; scale != nullptr && at < scale->knots_.size(); ++at) {
        const double inner = scale->knots_[at].time;
        if (inner > times.back() && inner < knots_[leg + 1].time) times.push_back(inner);
    }
    times.push_back(knots_[leg + 1].time);

    Shares way;
    for (std::size_t part = 1; part < times.size(); ++part) {
        const double begin = times[part - 1];
        const double end = times[part];
        const double moment = std::clamp(time, begin, end);
        const FloatExp from = lengthAt(scale, begin);
        const FloatExp to = lengthAt(scale, end);
        const double octaves = (to / from).log2();
        const double eased =
            (progressAt(leg, moment) - progressAt(leg, begin)) / (progressAt(leg, end) - progressAt(leg, begin));
        const double share =
            std::abs(octaves) < 1 ? eased : std::clamp((lengthAt(scale, moment) / from).log2() / octaves, 0.0, 1.0);
        const FloatExp here = from * FloatExp::exp2(octaves * share);
        way.behind = way.behind + meanSquare(from, here) * ((end - begin) * share);
        way.ahead = way.ahead + meanSquare(here, to) * ((end - begin) * (1 - share));
    }
    const FloatExp whole = way.behind + way.ahead;
    return {way.behind / whole, way.ahead / whole};
}

std::vector<FloatExp> Track::velocityOf(std::size_t leg, int side, const Track* scale) const {
    const double step = 1e-5 * secondsOf(leg);
    const double end = knots_[leg + static_cast<std::size_t>(side)].time;
    const FloatExp share = side == 0 ? sharesAt(leg, end + step, scale).behind : sharesAt(leg, end - step, scale).ahead;
    std::vector<FloatExp> velocity = offsetBetween(*knots_[leg].value, *knots_[leg + 1].value);
    for (FloatExp& part : velocity) part = part * share / (lengthAt(scale, end) * step);
    return velocity;
}

Value Track::coordinatesAt(std::size_t leg, double time, const Track* scale) const {
    std::vector<FloatExp> offset = offsetBetween(*knots_[leg].value, *knots_[leg + 1].value);
    if (offset.empty()) return *knots_[leg].value;
    // The offset is measured from the nearer end, so that it needs no more digits than a double has.
    const auto [behind, ahead] = sharesAt(leg, time, scale);
    const bool isLate = ahead < behind;
    const FloatExp length = lengthAt(scale, time);
    FloatExp resolution = length;
    for (FloatExp& part : offset) {
        if (part != 0) resolution = std::min(resolution, abs(part));
        part = part * (isLate ? -ahead : behind);
    }
    for (const int side : {0, 1}) {
        const auto neighbour = smoothNeighbour(leg, side);
        if (!neighbour) continue;
        const std::vector<FloatExp> own = velocityOf(leg, side, scale);
        const std::vector<FloatExp> other = velocityOf(*neighbour, 1 - side, scale);
        // The smoothing correction fades as the scale moves away from the scale at its keyframe.
        const FloatExp ratio = length / lengthAt(scale, knots_[leg + static_cast<std::size_t>(side)].time);
        const FloatExp bend =
            length * std::min(ratio, 1 / ratio) * (secondsOf(leg) * bendAt(progressAt(leg, time), side) / 2);
        for (std::size_t at = 0; at < other.size(); ++at) offset[at] = offset[at] + (other[at] - own[at]) * bend;
    }
    return shifted(*parameter_, *knots_[isLate ? leg + 1 : leg].value, offset, resolution);
}

}  // namespace descant
