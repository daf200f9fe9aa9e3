#pragma once

#include "families/points/dynamics/equations.h"
#include "formula/backends/simd_interpreter.h"
#include "math/random.h"

namespace descant::points {

/// An orbit that passes this distance from the origin has diverged.
inline constexpr double divergenceRadius = 1e9;

bool hasDiverged(const glm::dvec3& point);

/// A batch of up to `maxSize` orbits of a map or flow, stepped together with SIMD.
class OrbitBatch {
public:
    static constexpr std::size_t maxSize = formula::SimdInterpreter::width;

    /// `stepper` must outlive the batch. An orbit's random numbers depend only on `seed` and its index in `starts`.
    OrbitBatch(const Stepper& stepper, std::span<const glm::dvec3> starts, std::uint64_t seed);

    void step();

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] const double* values(int input) { return interpreter_.current(input).re; }
    /// Returns one orbit's three consecutive values, beginning with the input `first`.
    [[nodiscard]] glm::dvec3 triple(int first, std::size_t orbit) {
        return {values(first)[orbit], values(first + 1)[orbit], values(first + 2)[orbit]};
    }
    [[nodiscard]] glm::dvec3 state(std::size_t orbit) { return triple(input::x, orbit); }
    [[nodiscard]] bool allHaveDiverged();

private:
    formula::SimdInterpreter interpreter_;
    std::size_t size_;
    std::uint64_t seed_;
    std::uint64_t steps_ = 0;
    bool isRandom_;
};

}  // namespace descant::points
