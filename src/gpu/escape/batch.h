#pragma once

#include <algorithm>

#include "gpu/common/pacer.h"

namespace descant::escape {

/// The passes of the kernel that go to the GPU at once. Work is counted in steps of iteration.
struct Batch {
    static constexpr unsigned mostSlots = 1U << 19U;
    /// What starting or resuming a pixel costs, in steps.
    static constexpr double stepsPerInvocation = 48;
    /// Steps a second that even a slow GPU manages, over all its lanes and in one.
    static constexpr GpuWork firstRate{1e8, 2e5};

    unsigned slots = 0;  ///< Pixels in flight.
    int stepBudget = 0;  ///< For each of them, in each pass.
    int passes = 0;

    /// The batch that stays within `allowed` even if every pixel uses up its budget. `inFlight` is the number of
    /// unfinished pixels, and `unstarted` of those still to begin.
    static Batch within(GpuWork allowed, unsigned inFlight, unsigned unstarted) {
        // Finished pixels are replaced only between passes, so there should be several.
        constexpr double usualPasses = 3;
        constexpr double usualBudget = 256;
        // The GPU counts an eighth of the steps, in 32 bits.
        const double total = std::min(allowed.total, 0x1p34);
        const double eachPass = total / usualPasses;
        const double slots = std::clamp(eachPass / (usualBudget + stepsPerInvocation), 256.0, 1.0 * mostSlots);
        const double busy = std::max({1.0 * inFlight, std::min(slots, 1.0 * inFlight + unstarted), 1.0});
        const double affordable = std::min(eachPass / busy - stepsPerInvocation, allowed.serial / usualPasses);
        const auto budget = static_cast<int>(std::clamp(affordable, 16.0, 1024.0));
        const double passes = std::min(total / (busy * (budget + stepsPerInvocation)), allowed.serial / budget);
        return {static_cast<unsigned>(slots), budget, static_cast<int>(std::clamp(passes + 0.01, 1.0, 64.0))};
    }
};

}  // namespace descant::escape
