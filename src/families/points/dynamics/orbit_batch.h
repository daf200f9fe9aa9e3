#pragma once

#include "families/points/dynamics/equations.h"
#include "formula/backends/simd_interpreter.h"
#include "math/random.h"

/// Steps the orbits of a map or flow on the CPU, many at a time.
namespace descant::points {

inline constexpr double divergenceRadius = 1e9;  ///< An orbit this far from the origin has diverged.

bool hasDiverged(const glm::dvec3& point);  ///< Also true if a coordinate is NaN.

/// A batch of up to `maxSize` orbits of a map or flow, stepped together with SIMD.
class OrbitBatch {
public:
    static constexpr std::size_t maxSize = formula::SimdInterpreter::width;

    /// `stepper` must outlive the batch. An orbit's random numbers depend only on `seed` and its index in `starts`.
    OrbitBatch(const Stepper& stepper, std::span<const glm::dvec3> starts, std::uint64_t seed);

    void step();  ///< Advances every orbit by one step, even those that have diverged.

    [[nodiscard]] const double* values(int input) { return interpreter_.current(input).re; }  ///< One per orbit.
    /// Returns three consecutive values of one orbit, from the one that `first`, a constant of `input`, names.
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
