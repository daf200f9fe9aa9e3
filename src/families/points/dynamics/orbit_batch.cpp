#include "families/points/dynamics/orbit_batch.h"

#include <algorithm>
#include <glm/geometric.hpp>

namespace descant::points {
namespace {

/// A golden ratio sequence. Any run of it is evenly spread, which is enough to place a flow's points along their steps.
constexpr auto evenChances = [] {
    std::array<double, 1024> chances{};
    for (std::size_t at = 0; at < chances.size(); ++at) chances[at] = unitOf(at * 0x9E3779B97F4A7C15U);
    return chances;
}();

}  // namespace

bool isGone(const glm::dvec3& point) {
    const bool isNear = glm::dot(point, point) < runawayRadius * runawayRadius;  // This is false for NaN too.
    return !isNear;
}

OrbitBatch::OrbitBatch(const Stepper& stepper, std::span<const glm::dvec3> starts, std::uint64_t key)
    : iterator_(*stepper.code, stepper.givens), size_(starts.size()), key_(key), isRandom_(stepper.isRandom) {
    for (std::size_t orbit = 0; orbit < size_; ++orbit) {
        for (int axis = 0; axis < 3; ++axis) iterator_.now(axis).re[orbit] = starts[orbit][axis];
    }
    iterator_.begin(size_);
}

void OrbitBatch::step() {
    double* chances = iterator_.now(input::chance).re;
    const std::uint64_t bits = mixBits(key_, steps_++);
    if (isRandom_) {
        for (std::size_t orbit = 0; orbit < size_; orbit += 2) {
            const std::uint64_t two = mixBits(bits, orbit);
            chances[orbit] = static_cast<std::uint32_t>(two) * 0x1p-32;
            chances[orbit + 1] = static_cast<std::uint32_t>(two >> 32U) * 0x1p-32;
        }
    } else {
        std::copy_n(&evenChances[bits % (evenChances.size() - widest)], size_, chances);
    }
    iterator_.step();
}

bool OrbitBatch::allAreGone() {
    for (std::size_t orbit = 0; orbit < size_; ++orbit) {
        if (!isGone(state(orbit))) return false;
    }
    return true;
}

}  // namespace descant::points
