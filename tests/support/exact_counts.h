#pragma once

#include <cstdint>
#include <glm/vec2.hpp>
#include <vector>

#include "math/size.h"
#include "scene/scene.h"
#include "support/exact_number.h"

namespace descant::test {

struct ExactPixel {
    std::size_t index = 0;
    std::int64_t count = 0;
};

/// The scene's named formula.
ExactFormula namedRecipe(const Scene& scene);

/// Escape counts of up to `wanted` seeded pixels by plain iteration in MPFR, sharing no code with the engines. Pixels
/// whose count changes within 1/64 of their width are left out: no finite precision settles those. A typed
/// formula needs its recipe.
std::vector<ExactPixel> exactCounts(const Scene& scene, Size size, std::size_t wanted,
                                    const ExactFormula* typed = nullptr);

struct ExactEnd {
    std::int64_t count = 0;
    glm::dvec2 last{};        ///< The z of an orbit that has reached the iteration limit.
    bool hasNoValue = false;  ///< The last step gave no number.
};

/// The same for one place, in pixels from the centre of the top left one.
ExactEnd exactEndAt(const Scene& scene, Size size, glm::dvec2 pixel, const ExactFormula* typed = nullptr);

std::ptrdiff_t wrongCounts(const std::vector<std::int64_t>& counts, const std::vector<ExactPixel>& exact);

/// A view with few stable pixels, or where all have the same count, would prove nothing.
bool isTelling(const std::vector<ExactPixel>& exact, std::size_t wanted);

}  // namespace descant::test
