#pragma once

#include <algorithm>

namespace descant::escape {

/// Sizes GPU passes from the measured cost of a step, so that a pass stays short even if every pixel in it runs to the
/// end of its budget.
class Pacer {
public:
    struct Batch {
        unsigned slots = 0;  ///< Pixels in flight.
        int stepBudget = 0;
        int passes = 0;
    };

    static constexpr unsigned mostSlots = 1U << 19U;

    /// `inFlight` is the last known number of unfinished pixels, and `unstarted` of those still to begin.
    [[nodiscard]] Batch next(double seconds, unsigned inFlight, unsigned unstarted) const {
        const double passSeconds = std::min(seconds / 3, longestPass);
        const double steps = passSeconds / secondsPerStep_;
        const double slots = std::clamp(steps / usualBudget, 256.0, static_cast<double>(mostSlots));
        const double busy = std::max({1.0 * inFlight, std::min(slots, 1.0 * inFlight + unstarted), 1.0});
        const double budget = std::clamp(steps / busy, 16.0, largestBudget);
        // The last batch may have been the cheap end of a picture, so this one is also sized for its worst case.
        const double eachPass = std::max(secondsPerPass_, busy * budget * secondsPerStep_);
        // A driver that works inside the call is paced by the clock between batches.
        const double passes = synchronous_ ? 1 : std::clamp(seconds / eachPass, 1.0, std::min(2.0 * passes_, 64.0));
        return {static_cast<unsigned>(slots), static_cast<int>(budget), static_cast<int>(passes)};
    }

    void record(const Batch& batch, double steps, double gpuSeconds, double submitSeconds) {
        const double seconds = std::max({gpuSeconds, submitSeconds, 1e-6});
        if (seconds > 1e-3 * batch.passes) synchronous_ = submitSeconds > gpuSeconds / 2;
        passes_ = batch.passes;
        secondsPerPass_ = seconds / batch.passes;
        // A nearly empty pass measures only overhead, and one slow pass may have been a shader compiling.
        if (steps < 256.0 * 64 * batch.passes ||
            (steps * secondsPerStep_ < 2e-4 && secondsPerPass_ < 1e-3 && batch.stepBudget == largestBudget))
            return;
        secondsPerStep_ = std::clamp(seconds / steps, secondsPerStep_ / 2, secondsPerStep_ * 3);
    }

private:
    static constexpr double longestPass = 0.03;
    static constexpr double usualBudget = 256;
    static constexpr double largestBudget = 1024;

    double secondsPerStep_ = 4e-9;
    double secondsPerPass_ = 1;
    int passes_ = 1;
    bool synchronous_ = false;
};

}  // namespace descant::escape
