#pragma once

#include <algorithm>

#include "gpu/common/pacer.h"

namespace descant::escape {

/// The size of one submission of kernel passes to the GPU. Work is counted in iteration steps.
struct Batch {
    static constexpr unsigned maxSlots = 1U << 19U;
    /// What starting or resuming a pixel costs, in steps.
    static constexpr double stepsPerInvocation = 48;
    /// The first guess of speed: steps per second that even a slow GPU manages, over all its lanes and in one lane.
    static constexpr GpuWork initialRate{1e8, 2e5};

    unsigned slots = 0;  ///< The most pixels in flight at once, from 256 to `maxSlots`.
    int stepBudget = 0;  ///< The most steps for each pixel in each pass, from 16 to 1024.
    int passes = 0;      ///< Dispatches of the compute shader, from 1 to 64.

    /// The batch that stays within `allowed` even if every pixel uses up its budget, as far as the minimums above let
    /// it. `inFlight` is the number of unfinished pixels, and `unstarted` is the number still to begin.
    static Batch within(GpuWork allowed, unsigned inFlight, unsigned unstarted) {
        // Finished pixels are replaced only between passes, so there should be several.
        constexpr double usualPasses = 3;
        constexpr double usualBudget = 256;
        // The cap keeps the GPU's 32-bit counter, which counts an eighth of the steps, from wrapping more than once.
        const double total = std::min(allowed.total, 0x1p34);
        const double eachPass = total / usualPasses;
        const double slots = std::clamp(eachPass / (usualBudget + stepsPerInvocation), 256.0, 1.0 * maxSlots);
        const double busy = std::max({1.0 * inFlight, std::min(slots, 1.0 * inFlight + unstarted), 1.0});
        const double affordable = std::min(eachPass / busy - stepsPerInvocation, allowed.serial / usualPasses);
        const auto budget = static_cast<int>(std::clamp(affordable, 16.0, 1024.0));
        const double passes = std::min(total / (busy * (budget + stepsPerInvocation)), allowed.serial / budget);
        return {static_cast<unsigned>(slots), budget, static_cast<int>(std::clamp(passes + 0.01, 1.0, 64.0))};
    }
};

}  // namespace descant::escape
