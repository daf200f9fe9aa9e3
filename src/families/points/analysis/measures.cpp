#include "families/points/analysis/measures.h"

#include <algorithm>
#include <numeric>

#include "families/common/box_count.h"
#include "families/points/analysis/lyapunov.h"
#include "families/points/analysis/orbit.h"
#include "families/points/dynamics/initial_conditions.h"
#include "families/points/dynamics/orbit_batch.h"
#include "families/points/plan/cloud.h"
#include "math/decimal.h"

namespace descant::points {
namespace {

constexpr long long boxCountPoints = 1 << 24;
/// The tolerance for treating a map as a similarity. IFS files give a rotated copy's numbers to only 2 or 3 decimals.
constexpr double similarityTolerance = 0.01;

double toFigures(double value) {
    return parseReal(fmt::format("{:.6g}", value)) + 0.0;
}

/// Falconer's singular value function of a map. For a similarity it is the ratio to the power `dimension`.
double singularValueFunction(double dimension, const glm::dvec3& singular, int dimensions) {
    double size = 1;
    for (int axis = 0; axis < dimensions; ++axis) {
        const double power =
            axis + 1 == dimensions ? std::max(dimension - axis, 0.0) : std::clamp(dimension - axis, 0.0, 1.0);
        size *= std::pow(singular[axis], power);
    }
    return size;
}

/// Solves Moran's equation by bisection. Returns the dimension at which the maps' sizes add up to 1, and those sizes.
std::pair<double, std::vector<double>> solveMoran(const Ifs& ifs) {
    std::vector<glm::dvec3> singular;
    singular.reserve(ifs.maps.size());
    for (const AffineMap& map : ifs.maps) singular.push_back(singularValues(map.linear));
    std::vector<double> sizes(ifs.maps.size());
    double low = 0;
    double high = 1e7;
    for (int halving = 0; halving < 80; ++halving) {
        const double dimension = (low + high) / 2;
        std::ranges::transform(singular, sizes.begin(), [&](const glm::dvec3& each) {
            return singularValueFunction(dimension, each, ifs.dimensions);
        });
        (std::accumulate(sizes.begin(), sizes.end(), 0.0) > 1 ? low : high) = dimension;
    }
    return {low, sizes};
}

bool areContractingSimilarities(const Ifs& ifs) {
    return std::ranges::all_of(ifs.maps, [&](const AffineMap& map) {
        const glm::dvec3 singular = singularValues(map.linear);
        return singular.x < 1 - 1e-6 && singular[ifs.dimensions - 1] >= (1 - similarityTolerance) * singular.x;
    });
}

/// Counts boxes with the maps reweighted to cover the set evenly, since its dimension does not depend on the weights.
std::optional<Measurement> countBoxesOfGame(const PreparedIfs& prepared, std::uint64_t seed,
                                            const std::stop_token& stop) {
    Ifs even = prepared.ifs;
    std::vector<double> weights = solveMoran(even).second;
    for (double& weight : weights) weight = std::clamp(weight, 0.01 / static_cast<double>(weights.size()), 1.0);
    even.setWeights(weights);
    BoxCount boxes(prepared.bounds, even.dimensions);
    ChaosGame game(even, {}, {seed, 0}, 20'000);
    constexpr long long steps = boxCountPoints / ChaosGame::particleCount;
    for (long long step = 0; step < steps && !stop.stop_requested(); ++step) {
        if (step == steps / 2) boxes.markHalfway();
        for (const glm::dvec4& point : game.step()) boxes.add(point);
    }
    return boxes.measure();
}

std::optional<Measurement> countBoxesOfOrbits(const Scene& scene, const std::stop_token& stop) {
    const Cloud cloud(scene);
    if (!cloud.stepper || cloud.sample.empty()) return std::nullopt;
    const glm::dvec3 margin = cloud.bounds.halfSize() * 0.02;
    BoxCount boxes({cloud.bounds.low - margin, cloud.bounds.high + margin}, isSpatial(scene) ? 3 : 2);
    InitialConditions conditions = InitialConditions::of(scene, 1);
    conditions.distinctOrbits = 0;
    const long long perBatch = (conditions.warmUp + conditions.steps) * static_cast<long long>(OrbitBatch::maxSize);
    const long long batches = std::max(boxCountPoints / perBatch, 2LL);
    std::array<glm::dvec3, OrbitBatch::maxSize> starts{};
    for (std::uint64_t batch = 0, orbit = 0; std::cmp_less(batch, batches); ++batch) {
        if (std::cmp_equal(batch, batches / 2)) boxes.markHalfway();
        for (glm::dvec3& start : starts) start = conditions.startOf(orbit++);
        OrbitBatch orbits(*cloud.stepper, starts, mixBits(conditions.seed, batch));
        for (long long step = -conditions.warmUp; step < conditions.steps && !stop.stop_requested(); ++step) {
            orbits.step();
            for (std::size_t at = 0; step >= 0 && at < starts.size(); ++at)
                boxes.add(orbits.triple(input::positionX, at));
        }
    }
    return boxes.measure();
}

}  // namespace

std::vector<Measurement> measuresOf(const Scene& scene, const std::stop_token& stop) {
    std::vector<Measurement> measures;
    if (const auto period = periodOf(scene)) measures.push_back({"period", *period});
    std::optional<Measurement> boxes;
    if (isAffine(scene)) {
        const PreparedIfs prepared(Ifs::of(scene), ColourMode::Map);
        if (areContractingSimilarities(prepared.ifs)) {
            measures.push_back({"similarity_dimension", roundedValue(solveMoran(prepared.ifs).first, 6)});
        }
        if (prepared.contracts)
            boxes = countBoxesOfGame(prepared, static_cast<std::uint64_t>(scene[params::seed]), stop);
    } else if (kindOf(scene) != Kind::Bifurcation) {
        boxes = countBoxesOfOrbits(scene, stop);
    }
    if (boxes) measures.push_back(*boxes);
    Value::List spectrum;
    for (const double exponent : lyapunovSpectrum(scene, stop)) spectrum.emplace_back(toFigures(exponent));
    if (!spectrum.empty()) measures.push_back({"lyapunov", spectrum});
    return measures;
}

}  // namespace descant::points
