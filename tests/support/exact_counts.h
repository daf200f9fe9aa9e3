#pragma once

#include <cstdint>
#include <glm/vec2.hpp>
#include <vector>

#include "math/size.h"
#include "scene/scene.h"
#include "support/exact_number.h"

/// These helpers compute reference escape counts by plain iteration in MPFR. They share no code with the engines.
namespace descant::test {

struct ExactPixel {
    std::size_t index = 0;
    std::int64_t count = 0;
};

/// Returns the MPFR version of the scene's built-in formula.
ExactFormula builtInFormula(const Scene& scene);

/// Returns the escape counts of up to `wanted` seeded random pixels. Pixels whose count changes within 1/64 of their
/// width are left out, since no finite precision settles those. A scene with a custom formula must pass its MPFR
/// version as `custom`.
std::vector<ExactPixel> exactCounts(const Scene& scene, Size size, std::size_t wanted,
                                    const ExactFormula* custom = nullptr);

struct ExactEnd {
    std::int64_t count = 0;   ///< The escape count, or -1 if the orbit did not escape.
    glm::dvec2 last{};        ///< The z of an orbit that has reached the iteration limit.
    bool hasNoValue = false;  ///< True if the last step gave a NaN or an infinity.
};

/// Returns how the orbit of one position ends. `pixel` is measured in pixels from the centre of the top left one.
ExactEnd exactEndAt(const Scene& scene, Size size, glm::dvec2 pixel, const ExactFormula* custom = nullptr);

std::ptrdiff_t wrongCounts(const std::vector<std::int64_t>& counts, const std::vector<ExactPixel>& exact);

/// False if few pixels are stable, or if all have the same count, since such a view would prove nothing.
bool isInformative(const std::vector<ExactPixel>& exact, std::size_t wanted);

}  // namespace descant::test
