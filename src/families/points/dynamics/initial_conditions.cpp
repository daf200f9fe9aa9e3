#include "families/points/dynamics/initial_conditions.h"

#include <glm/glm.hpp>

#include "families/points/model/parameters.h"
#include "math/decimal.h"
#include "math/random.h"
#include "scene/types/exact.h"
#include "scene/view/view.h"

namespace descant::points {
namespace {

/// Strides of low-discrepancy sequences: R2 (from the plastic number) for x and y, and the golden ratio for z.
constexpr std::array<std::uint64_t, 3> strides{0xC13FA9A902A6328FU, 0x91E10DA5C79E7B1DU, 0x9E3779B97F4A7C15U};

}  // namespace

InitialConditions InitialConditions::of(const Scene& scene, double aspect) {
    const Kind kind = kindOf(scene);
    InitialConditions conditions{.centre = {0.3, 0.2, 0.5},
                                 .spread = {0.2, 0.2, 0},
                                 .seed = static_cast<std::uint64_t>(scene[params::seed]),
                                 .warmUp = 100,
                                 .steps = 2000};
    if (kind == Kind::Circle) {
        const double ratio = std::clamp(realOf(scene[params::pointsRatio]), 0.5, 0.999);
        conditions.warmUp = std::llround(-20 / std::log(ratio));
    }
    if (kind < Kind::Map) return conditions;

    for (int axis = 0; axis < 3; ++axis) {
        conditions.centre[axis] =
            parseReal(scene[params::pointsStart].asList()[static_cast<std::size_t>(axis)].asString());
    }
    if (kind == Kind::Bifurcation) {
        const View view = View::of(scene);
        const double half = view.radius.toDouble() * (std::abs(view.shape[0].x) * aspect + std::abs(view.shape[1].x));
        conditions.centre.z = view.centre.re.toDouble();
        conditions.spread = {1e-7, 0, half};
        // Orbits converge ever more slowly near a bifurcation, so a narrower view needs more warm-up.
        conditions.warmUp = std::llround(std::clamp(400 / std::sqrt(half), 400.0, 10'000.0));
        conditions.steps = conditions.warmUp / 2;
    } else {
        conditions.spread = glm::dvec3(1, 1, 0) * scene[params::pointsSpread];
        conditions.distinctOrbits = static_cast<std::uint64_t>(scene[params::pointsOrbits].value_or(0));
        conditions.jitter = kind == Kind::Map ? 1e-5 : 0;
        conditions.warmUp = kind == Kind::Map ? 200 : 2000;
        conditions.steps = kind == Kind::Map ? 2000 : 8000;
    }
    conditions.warmUp = scene[params::pointsSettle].value_or(conditions.warmUp);
    conditions.steps = scene[params::pointsSteps].value_or(conditions.steps);
    return conditions;
}

glm::dvec3 InitialConditions::startOf(std::uint64_t orbit) const {
    const std::uint64_t number = distinctOrbits == 0 ? orbit : orbit % distinctOrbits;
    glm::dvec3 start = centre;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        const double even = toUnitInterval(mixBits(seed, axis) + number * strides[axis]);
        const double offset = jitter * toUnitInterval(mixBits(mixBits(seed, orbit), axis));
        start[static_cast<int>(axis)] += spread[static_cast<int>(axis)] * (2 * even - 1 + offset);
    }
    return start;
}

double InitialConditions::paletteIndexOf(std::uint64_t orbit) const {
    return toUnitInterval(mixBits(seed, distinctOrbits == 0 ? orbit : orbit % distinctOrbits));
}

}  // namespace descant::points
