#include "render/grid/view_path.h"

#include <algorithm>
#include <array>
#include <complex>
#include <glm/glm.hpp>

namespace descant {
namespace {

/// In seconds. They begin close together because a turn of the wheel is over in about a fifth of a second.
constexpr std::array<double, 9> pathTimes{0, 0.04, 0.09, 0.15, 0.23, 0.33, 0.46, 0.7, 1};
constexpr double historySeconds = 0.2;
/// A view that has not changed for this many seconds has stopped.
constexpr double pauseSeconds = 0.06;

}  // namespace

ViewPath::ViewPath(const ViewForecast& forecast) {
    const View present = forecast(0);
    for (const double seconds : pathTimes) crops_.push_back(seconds == 0 ? Crop{} : cropIn(present, forecast(seconds)));
}

ViewPath ViewPath::repeating(const Crop& step, double seconds) {
    // As complex numbers, the step is z -> factor z + shift.
    const std::complex factor(step.axes[0].x, step.axes[0].y);
    const std::complex shift(step.centre.x, step.centre.y);
    ViewPath path;
    for (const double time : pathTimes) {
        const double steps = std::min(time / seconds, 11 / std::max(std::abs(std::log(factor)), 1e-9));
        const std::complex power = std::pow(factor, steps);
        const std::complex sum = std::abs(factor - 1.0) < 1e-9 ? shift * steps : shift * (power - 1.0) / (factor - 1.0);
        path.crops_.push_back({{power.real(), power.imag(), -power.imag(), power.real()}, {sum.real(), sum.imag()}});
    }
    return path;
}

Crop ViewPath::at(double seconds) const {
    if (crops_.empty()) return {};
    if (seconds >= pathTimes.back()) return crops_.back();
    const auto next = static_cast<std::size_t>(std::ranges::upper_bound(pathTimes, seconds) - pathTimes.begin());
    const Crop& from = crops_[next - 1];
    const Crop& to = crops_[next];
    double weight = (seconds - pathTimes[next - 1]) / (pathTimes[next] - pathTimes[next - 1]);
    // This weight makes a zoom even, and keeps its fixed point still.
    const double ratio = scaleOf(to) / scaleOf(from);
    const double growth = std::pow(ratio, weight);
    if (std::abs(ratio - 1) > 1e-6) weight = (growth - 1) / (ratio - 1);
    const Crop mixed{from.axes + (to.axes - from.axes) * weight, from.centre + (to.centre - from.centre) * weight};
    // A mixture of two rotations is smaller than either, and of opposite ones is nothing.
    if (scaleOf(mixed) < 0.1 * growth * scaleOf(from)) return from;
    return {mixed.axes * (growth * scaleOf(from) / scaleOf(mixed)), mixed.centre};
}

void MotionHistory::record(const View& view, double time) {
    if (!changes_.empty()) {
        const View& last = changes_.back().view;
        if (last.radius == view.radius && last.shape == view.shape && last.screenPointOf(view.centre) == ScreenPoint(0))
            return;
    }
    changes_.push_back({view, time});
    while (changes_.front().time < time - historySeconds) changes_.pop_front();
}

ViewPath MotionHistory::extrapolate(double time) const {
    if (changes_.size() < 2 || stillSeconds(time) > pauseSeconds) return {};
    const Crop step = cropIn(changes_.front().view, changes_.back().view);
    if (!isSimilarity(step)) return {};
    return ViewPath::repeating(step, std::max(changes_.back().time - changes_.front().time, 0.01));
}

}  // namespace descant
