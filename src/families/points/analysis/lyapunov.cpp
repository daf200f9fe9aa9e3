#include "families/points/analysis/lyapunov.h"

#include <algorithm>
#include <glm/glm.hpp>
#include <numbers>

#include "families/points/analysis/orbit.h"
#include "families/points/dynamics/initial_conditions.h"
#include "families/points/dynamics/orbit_batch.h"
#include "families/points/ifs/prepared_ifs.h"
#include "families/points/plan/tone_map.h"
#include "platform/threads.h"
#include "scene/view/view.h"

namespace descant::points {
namespace {

constexpr std::size_t measuredOrbits = 32;
constexpr long long measuredSteps = 60'000;
constexpr long long aligningSteps = 4000;

/// Benettin's method: tangent vectors follow an orbit, are orthonormalised by Gram-Schmidt, and their growth is summed.
class TangentFrame {
public:
    explicit TangentFrame(int dimensions) : dimensions_(dimensions) {
        // Start with random directions, so that none lies in an invariant plane of the maps.
        glm::dmat3 initial(0);
        for (int i = 0; i < dimensions * dimensions; ++i) {
            initial[i / dimensions][i % dimensions] = toUnitInterval(mixBits(1, static_cast<std::uint64_t>(i))) - 0.5;
        }
        advance(initial);
        resetGrowth();
    }

    void advance(const glm::dmat3& jacobian) {
        for (int axis = 0; axis < dimensions_; ++axis) {
            glm::dvec3 direction = jacobian * directions_[axis];
            const double fullLength = glm::length(direction);
            for (int earlier = 0; earlier < axis; ++earlier) {
                direction -= glm::dot(direction, directions_[earlier]) * directions_[earlier];
            }
            const double length = glm::length(direction);
            const bool hasCollapsed = length <= 1e-14 * fullLength;
            if (hasCollapsed) firstCollapsed_ = std::min(firstCollapsed_, axis);
            if (!hasCollapsed) directions_[axis] = direction / length;
            growth_[static_cast<std::size_t>(axis)] =
                growth_[static_cast<std::size_t>(axis)] * (hasCollapsed ? 1 : length);
        }
        ++steps_;
    }

    void resetGrowth() {
        growth_ = {1, 1, 1};
        steps_ = 0;
    }

    [[nodiscard]] glm::dvec3 exponents() const {
        glm::dvec3 exponents(-HUGE_VAL);
        for (int axis = 0; axis < std::min(dimensions_, firstCollapsed_); ++axis) {
            exponents[axis] = growth_[static_cast<std::size_t>(axis)].log2() * std::numbers::ln2 / steps_;
        }
        return exponents;
    }

private:
    int dimensions_;
    int firstCollapsed_ = 3;  ///< The directions from this index on have collapsed to zero.
    glm::dmat3 directions_{1};
    std::array<FloatExp, 3> growth_{1, 1, 1};
    double steps_ = 0;
};

glm::dvec3 gameExponents(const Scene& scene) {
    const Ifs ifs = Ifs::of(scene);
    TangentFrame frame(ifs.dimensions);
    Random random(static_cast<std::uint64_t>(scene[params::seed]), 0);
    for (long long step = -aligningSteps; step < 16 * measuredSteps; ++step) {
        if (step == 0) frame.resetGrowth();
        frame.advance(ifs.maps[ifs.aliasTable.draw(random.bits())].linear);
    }
    return frame.exponents();
}

glm::dvec3 orbitExponents(const Scene& scene, const std::stop_token& stop) {
    const Equations equations(scene);
    const Stepper stepper = equations.withDerivatives();
    const int dimensions = equations.dimensions();
    // Use close neighbours of the chosen point, because the point itself may land exactly on an unstable cycle.
    InitialConditions conditions{.centre = chosenStart(scene, equations),
                                 .seed = static_cast<std::uint64_t>(scene[params::seed])};
    for (int axis = 0; axis < dimensions; ++axis) conditions.spread[axis] = 1e-6;
    std::vector<glm::dvec3> starts;
    while (starts.size() < measuredOrbits) starts.push_back(conditions.startOf(starts.size()));
    OrbitBatch orbits(stepper, starts, conditions.seed);
    const long long warmUp = std::max(InitialConditions::of(scene, 1).warmUp, aligningSteps);
    for (long long step = 0; step < warmUp; ++step) orbits.step();

    std::vector frames(starts.size(), TangentFrame(dimensions));
    for (long long step = -aligningSteps; step < measuredSteps && !stop.stop_requested(); ++step) {
        if (step % 256 == 0 && orbits.allHaveDiverged()) break;
        orbits.step();
        for (std::size_t orbit = 0; orbit < starts.size(); ++orbit) {
            glm::dmat3 jacobian(0);
            for (int i = 0; i < dimensions * dimensions; ++i) {
                jacobian[i / dimensions][i % dimensions] = orbits.values(input::positionX + i)[orbit];
            }
            if (step == 0) frames[orbit].resetGrowth();
            frames[orbit].advance(jacobian);
        }
    }
    glm::dvec3 sum(0);
    double bounded = 0;
    for (std::size_t orbit = 0; orbit < starts.size(); ++orbit) {
        if (hasDiverged(orbits.state(orbit))) continue;
        sum += frames[orbit].exponents();
        ++bounded;
    }
    return sum / (bounded * (kindOf(scene) == Kind::Flow ? scene[params::pointsDt] : 1));
}

}  // namespace

std::vector<double> lyapunovSpectrum(const Scene& scene, const std::stop_token& stop) {
    const glm::dvec3 exponents = isAffine(scene) ? gameExponents(scene) : orbitExponents(scene, stop);
    std::vector spectrum{exponents.x, exponents.y, exponents.z};
    std::erase_if(spectrum, [](double exponent) { return !std::isfinite(exponent); });
    std::ranges::sort(spectrum, std::greater());
    return spectrum;
}

std::vector<float> exponentsAcross(const Scene& scene, double aspect, int count, const std::stop_token& stop) {
    constexpr int stepsAveraged = 2048;
    const Stepper stepper = Equations(scene).withDerivatives();
    const InitialConditions conditions = InitialConditions::of(scene, aspect);
    const double rightwards = View::of(scene).shape[0].x < 0 ? -1 : 1;
    std::vector<float> exponents(static_cast<std::size_t>(count));
    parallelInOrder((exponents.size() + OrbitBatch::maxSize - 1) / OrbitBatch::maxSize, stop, [&](std::size_t group) {
        const std::size_t first = group * OrbitBatch::maxSize;
        std::vector<glm::dvec3> starts;
        for (std::size_t at = first; at < std::min(first + OrbitBatch::maxSize, exponents.size()); ++at) {
            const double across = rightwards * ((2.0 * static_cast<double>(at) + 1) / count - 1);
            starts.push_back(conditions.centre + glm::dvec3(1e-7, 0, across * conditions.spread.z));
        }
        OrbitBatch orbits(stepper, starts, 0);
        for (long long step = 0; step < conditions.warmUp; ++step) orbits.step();
        std::vector<FloatExp> growths(starts.size(), 1);
        for (int step = 0; step < stepsAveraged; ++step) {
            orbits.step();
            const double* derivatives = orbits.values(input::positionX);
            for (std::size_t at = 0; at < starts.size(); ++at)
                growths[at] = growths[at] * (std::abs(derivatives[at]) + 1e-30);
        }
        for (std::size_t at = 0; at < starts.size(); ++at) {
            const double exponent = growths[at].log2() * std::numbers::ln2 / stepsAveraged;
            const bool isBounded = !hasDiverged(orbits.state(at)) && std::isfinite(exponent);
            exponents[first + at] = isBounded ? static_cast<float>(exponent) : glsl::noExponent;
        }
    });
    return exponents;
}

}  // namespace descant::points
