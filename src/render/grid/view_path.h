#pragma once

#include <deque>
#include <functional>
#include <vector>

#include "render/grid/crops.h"

namespace descant {

/// Gives the view as it will be this many seconds from now, if nothing unforeseen happens.
using ViewForecast = std::function<View(double seconds)>;

/// A ViewPath is where a view goes in the next second. Each view on it is a crop of the present one.
class ViewPath {
public:
    /// A path that stays where it is.
    ViewPath() = default;
    /// Asks `forecast` about a few times, and interpolates between them.
    explicit ViewPath(const ViewForecast& forecast);
    /// A path that repeats `step`, a similarity that took `seconds`, for ever.
    static ViewPath repeating(const Crop& step, double seconds);

    [[nodiscard]] Crop at(double seconds) const;

private:
    std::vector<Crop> crops_;  ///< Empty, or one for each of the times at which paths are sampled.
};

/// MotionHistory remembers the latest changes of a view, to guess where a drag or a slider will take it next.
class MotionHistory {
public:
    /// Call this in every frame, with the time in seconds.
    void record(const View& view, double time);
    /// The seconds for which the view has not changed.
    [[nodiscard]] double stillSeconds(double time) const { return changes_.empty() ? 0 : time - changes_.back().time; }
    /// Continues the mean motion of the last fifth of a second. A single change is not taken for motion.
    [[nodiscard]] ViewPath extrapolate(double time) const;

private:
    struct Change {
        View view;
        double time = 0;
    };

    std::deque<Change> changes_;
};

}  // namespace descant
