#pragma once

#include "families/points/dynamics/equations.h"
#include "formula/backends/simd_interpreter.h"
#include "math/random.h"

namespace descant::points {

/// A point further out than this has run away.
inline constexpr double runawayRadius = 1e9;

bool isGone(const glm::dvec3& point);

/// Orbits that are stepped together on the CPU's vectors.
class OrbitBatch {
public:
    static constexpr std::size_t widest = formula::SimdInterpreter::width;

    /// `stepper` must outlive it. An orbit's chances follow from `key` and its place among the starts.
    OrbitBatch(const Stepper& stepper, std::span<const glm::dvec3> starts, std::uint64_t key);

    void step();

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] const double* values(int input) { return iterator_.now(input).re; }
    /// The three inputs from `first` on.
    [[nodiscard]] glm::dvec3 triple(int first, std::size_t orbit) {
        return {values(first)[orbit], values(first + 1)[orbit], values(first + 2)[orbit]};
    }
    [[nodiscard]] glm::dvec3 state(std::size_t orbit) { return triple(input::x, orbit); }
    [[nodiscard]] bool allAreGone();

private:
    formula::SimdInterpreter iterator_;
    std::size_t size_;
    std::uint64_t key_;
    std::uint64_t steps_ = 0;
    bool isRandom_;
};

}  // namespace descant::points
