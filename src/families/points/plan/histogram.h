#pragma once

#include <span>
#include <stop_token>

#include "families/points/plan/plan.h"

namespace descant::points {

/// A cell's sums, as both engines keep them.
struct Total {
    std::uint64_t hits;
    std::uint64_t tints;
};

/// A band's cells after so many points, to be coloured on the CPU.
struct Histogram {
    const Plan& plan;
    long long plotted = 0;
    std::span<const Total> totals;

    [[nodiscard]] std::vector<Pixel> pixels(const std::stop_token& stop = {}) const;
    [[nodiscard]] std::vector<glm::vec3> light() const;
};

}  // namespace descant::points
