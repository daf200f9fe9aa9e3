#pragma once

#include <cstdint>
#include <glm/vec2.hpp>

#include "base/chunked_vector.h"
#include "families/escape/model/jacobian.h"

namespace descant::escape {

/// Clamps a floatexp exponent to the range that BLA steps and the shaders store, which is -2^29 to 2^29.
inline std::int32_t clampedExponent(std::int64_t exponent) {
    constexpr std::int64_t maxExponent = 1 << 29;
    return static_cast<std::int32_t>(std::clamp(exponent, -maxExponent, maxExponent));
}

/// A non-negative floatexp number with a float's precision, in eight bytes.
struct Radius {
    float mantissa = 0;
    std::int32_t exponent = clampedExponent(zeroExponent);

    static Radius of(FloatExp value) {
        return {static_cast<float>(value.mantissa()), clampedExponent(value.exponent())};
    }

    [[nodiscard]] double toDouble() const { return mantissa * powerOfTwo(exponent); }
    friend bool operator<(Radius a, Radius b) {
        return a.exponent != b.exponent ? a.exponent < b.exponent : a.mantissa < b.mantissa;
    }
};

/// One step of bivariate linear approximation (BLA), which takes a pixel across many iterations at once.
///
/// Z is the reference's point, and z and c are the pixel's offsets. Unlike in plain BLA, the first iteration is exact,
/// w = f(Z + z) - f(Z), so a step may start near 0 or a fold. The rest is linear: z = A w + B c. The c term of the
/// first iteration is part of w for a custom formula, and part of B for a built-in one.
struct BlaStep {
    static constexpr std::int32_t none = -1;

    glm::dvec2 point{};  ///< Z at `start`.
    glm::dvec2 a{};      ///< A is a 2^aExponent, and B likewise. BlaLevel has the rest if they are not conformal.
    glm::dvec2 b{};
    std::int32_t aExponent = 0;
    std::int32_t bExponent = 0;
    Radius wRadius;  ///< The step is valid while |w| < wRadius and |c| < cRadius.
    Radius cRadius;
    std::size_t start = 0;   ///< The index of the orbit point that the step starts from. It ends where the next starts.
    std::uint32_t down = 0;  ///< The step that starts here one level down. The lowest level does not use it.
    std::int32_t up = none;  ///< The step that starts here one level up, if there is one.
};

/// One level of the BLA table: consecutive steps that cover the orbit from end to end.
struct BlaLevel {
    /// The factors of conj(w) and conj(c), with the exponents of the step's A and B.
    struct Conjugates {
        glm::dvec2 a{};
        glm::dvec2 b{};
    };

    ChunkedVector<BlaStep> steps;  ///< One more follows the last step, with only the `start` and `point` of the end.
    ChunkedVector<Conjugates> conjugates;  ///< For each step, or empty if the formula is conformal.
    /// True if some step has a radius or a factor so far from 1 that pixels near it need floatexp offsets.
    bool hasWideRange = false;

    [[nodiscard]] std::size_t size() const { return steps.size() - 1; }
    const BlaStep& operator[](std::size_t index) const { return steps[index]; }
    [[nodiscard]] std::size_t lengthOf(std::size_t index) const { return steps[index + 1].start - steps[index].start; }
    /// The index of the step that takes the iteration from orbit point `index`.
    [[nodiscard]] std::size_t stepContaining(std::size_t index) const {
        if (index < steps[1].start) return 0;
        return steps.partitionPoint([&](const BlaStep& step) { return step.start <= index; }) - 1;
    }
};

}  // namespace descant::escape
