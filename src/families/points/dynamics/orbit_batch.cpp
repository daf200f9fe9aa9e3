#include "families/points/dynamics/orbit_batch.h"

#include <algorithm>
#include <glm/geometric.hpp>

namespace descant::points {
namespace {

/// A golden ratio sequence. Any run of it is evenly spread, which is enough to place a flow's points along their steps.
constexpr auto goldenSequence = [] {
    std::array<double, 1024> randoms{};
    for (std::size_t at = 0; at < randoms.size(); ++at) randoms[at] = toUnitInterval(at * 0x9E3779B97F4A7C15U);
    return randoms;
}();

}  // namespace

bool hasDiverged(const glm::dvec3& point) {
    const bool isNear = glm::dot(point, point) < divergenceRadius * divergenceRadius;  // This is false for NaN too.
    return !isNear;
}

OrbitBatch::OrbitBatch(const Stepper& stepper, std::span<const glm::dvec3> starts, std::uint64_t seed)
    : interpreter_(*stepper.code, stepper.constants), size_(starts.size()), seed_(seed), isRandom_(stepper.isRandom) {
    for (std::size_t orbit = 0; orbit < size_; ++orbit) {
        for (int axis = 0; axis < 3; ++axis) interpreter_.current(axis).re[orbit] = starts[orbit][axis];
    }
    interpreter_.begin(size_);
}

void OrbitBatch::step() {
    double* randoms = interpreter_.current(input::random).re;
    const std::uint64_t bits = mixBits(seed_, steps_++);
    if (isRandom_) {
        for (std::size_t orbit = 0; orbit < size_; orbit += 2) {
            const std::uint64_t two = mixBits(bits, orbit);
            randoms[orbit] = static_cast<std::uint32_t>(two) * 0x1p-32;
            randoms[orbit + 1] = static_cast<std::uint32_t>(two >> 32U) * 0x1p-32;
        }
    } else {
        std::copy_n(&goldenSequence[bits % (goldenSequence.size() - maxSize)], size_, randoms);
    }
    interpreter_.step();
}

bool OrbitBatch::allHaveDiverged() {
    for (std::size_t orbit = 0; orbit < size_; ++orbit) {
        if (!hasDiverged(state(orbit))) return false;
    }
    return true;
}

}  // namespace descant::points
