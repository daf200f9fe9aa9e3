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

namespace descant::points {
namespace {

constexpr std::size_t measuredOrbits = 32;
constexpr long long measuredSteps = 60'000;
constexpr long long aligningSteps = 4000;

/// Benettin's method: tangent vectors follow an orbit, are orthonormalised by Gram-Schmidt, and their growth is summed.
class Growth {
public:
    explicit Growth(int dimensions) : dimensions_(dimensions) {
        // Start with random directions, so that none lies in an invariant plane of the maps.
        glm::dmat3 slanted(0);
        for (int i = 0; i < dimensions * dimensions; ++i) {
            slanted[i / dimensions][i % dimensions] = unitOf(mixBits(1, static_cast<std::uint64_t>(i))) - 0.5;
        }
        carry(slanted);
        forget();
    }

    void carry(const glm::dmat3& derivative) {
        for (int axis = 0; axis < dimensions_; ++axis) {
            glm::dvec3 direction = derivative * directions_[axis];
            const double whole = glm::length(direction);
            for (int earlier = 0; earlier < axis; ++earlier) {
                direction -= glm::dot(direction, directions_[earlier]) * directions_[earlier];
            }
            const double length = glm::length(direction);
            const bool isCrushed = length <= 1e-14 * whole;
            if (isCrushed) crushed_ = std::min(crushed_, axis);
            if (!isCrushed) directions_[axis] = direction / length;
            growth_[static_cast<std::size_t>(axis)] =
                growth_[static_cast<std::size_t>(axis)] * (isCrushed ? 1 : length);
        }
        ++steps_;
    }

    void forget() {
        growth_ = {1, 1, 1};
        steps_ = 0;
    }

    [[nodiscard]] glm::dvec3 exponents() const {
        glm::dvec3 exponents(-HUGE_VAL);
        for (int axis = 0; axis < std::min(dimensions_, crushed_); ++axis) {
            exponents[axis] = growth_[static_cast<std::size_t>(axis)].log2() * std::numbers::ln2 / steps_;
        }
        return exponents;
    }

private:
    int dimensions_;
    int crushed_ = 3;  ///< The directions from this index on have collapsed to zero.
    glm::dmat3 directions_{1};
    std::array<FloatExp, 3> growth_{1, 1, 1};
    double steps_ = 0;
};

glm::dvec3 gameExponents(const Scene& scene) {
    const Ifs ifs = Ifs::of(scene);
    Growth growth(ifs.dimensions);
    Random random(static_cast<std::uint64_t>(scene[params::seed].asInteger()), 0);
    for (long long step = -aligningSteps; step < 16 * measuredSteps; ++step) {
        if (step == 0) growth.forget();
        growth.carry(ifs.maps[ifs.lottery.draw(random.bits())].linear);
    }
    return growth.exponents();
}

glm::dvec3 orbitExponents(const Scene& scene, const std::stop_token& stop) {
    const Equations equations(scene);
    const Stepper stepper = equations.withDerivatives();
    const int dimensions = equations.dimensions();
    // Use close neighbours of the chosen point, because the point itself may land exactly on an unstable cycle.
    InitialConditions launch{.centre = chosenStart(scene, equations),
                             .seed = static_cast<std::uint64_t>(scene[params::seed].asInteger())};
    for (int axis = 0; axis < dimensions; ++axis) launch.spread[axis] = 1e-6;
    std::vector<glm::dvec3> starts;
    while (starts.size() < measuredOrbits) starts.push_back(launch.startOf(starts.size()));
    OrbitBatch swarm(stepper, starts, launch.seed);
    const long long settle = std::max(InitialConditions::of(scene, 1).settle, aligningSteps);
    for (long long step = 0; step < settle; ++step) swarm.step();

    std::vector growths(starts.size(), Growth(dimensions));
    for (long long step = -aligningSteps; step < measuredSteps && !stop.stop_requested(); ++step) {
        if (step % 256 == 0 && swarm.allAreGone()) break;
        swarm.step();
        for (std::size_t orbit = 0; orbit < starts.size(); ++orbit) {
            glm::dmat3 derivative(0);
            for (int i = 0; i < dimensions * dimensions; ++i) {
                derivative[i / dimensions][i % dimensions] = swarm.values(input::placeX + i)[orbit];
            }
            if (step == 0) growths[orbit].forget();
            growths[orbit].carry(derivative);
        }
    }
    glm::dvec3 sum(0);
    double staying = 0;
    for (std::size_t orbit = 0; orbit < starts.size(); ++orbit) {
        if (isGone(swarm.state(orbit))) continue;
        sum += growths[orbit].exponents();
        ++staying;
    }
    return sum / (staying * (kindOf(scene) == Kind::Flow ? scene[params::pointsDt].asReal() : 1));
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
    const InitialConditions launch = InitialConditions::of(scene, aspect);
    const double rightwards = View::of(scene).shape[0].x < 0 ? -1 : 1;
    std::vector<float> exponents(static_cast<std::size_t>(count));
    parallelInOrder((exponents.size() + OrbitBatch::widest - 1) / OrbitBatch::widest, stop, [&](std::size_t group) {
        const std::size_t first = group * OrbitBatch::widest;
        std::vector<glm::dvec3> starts;
        for (std::size_t at = first; at < std::min(first + OrbitBatch::widest, exponents.size()); ++at) {
            const double across = rightwards * ((2.0 * static_cast<double>(at) + 1) / count - 1);
            starts.push_back(launch.centre + glm::dvec3(1e-7, 0, across * launch.spread.z));
        }
        OrbitBatch swarm(stepper, starts, 0);
        for (long long step = 0; step < launch.settle; ++step) swarm.step();
        std::vector<FloatExp> growths(starts.size(), 1);
        for (int step = 0; step < stepsAveraged; ++step) {
            swarm.step();
            const double* slopes = swarm.values(input::placeX);
            for (std::size_t at = 0; at < starts.size(); ++at)
                growths[at] = growths[at] * (std::abs(slopes[at]) + 1e-30);
        }
        for (std::size_t at = 0; at < starts.size(); ++at) {
            const double exponent = growths[at].log2() * std::numbers::ln2 / stepsAveraged;
            const bool stays = !isGone(swarm.state(at)) && std::isfinite(exponent);
            exponents[first + at] = stays ? static_cast<float>(exponent) : glsl::noExponent;
        }
    });
    return exponents;
}

}  // namespace descant::points
