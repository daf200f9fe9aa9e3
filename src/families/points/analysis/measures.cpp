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
constexpr double similarWithin = 0.01;

double toFigures(double value) {
    return parseReal(fmt::format("{:.6g}", value)) + 0.0;
}

/// Falconer's singular value function of a map. For a similarity it is the ratio to the power `dimension`.
double sizeIn(double dimension, const glm::dvec3& stretches, int dimensions) {
    double size = 1;
    for (int axis = 0; axis < dimensions; ++axis) {
        const double power =
            axis + 1 == dimensions ? std::max(dimension - axis, 0.0) : std::clamp(dimension - axis, 0.0, 1.0);
        size *= std::pow(stretches[axis], power);
    }
    return size;
}

/// Solves Moran's equation by bisection. Returns the dimension at which the maps' sizes add up to 1, and those sizes.
std::pair<double, std::vector<double>> balance(const Ifs& ifs) {
    std::vector<glm::dvec3> stretches;
    stretches.reserve(ifs.maps.size());
    for (const AffineMap& map : ifs.maps) stretches.push_back(singularValues(map.linear));
    std::vector<double> sizes(ifs.maps.size());
    double low = 0;
    double high = 1e7;
    for (int halving = 0; halving < 80; ++halving) {
        const double dimension = (low + high) / 2;
        std::ranges::transform(stretches, sizes.begin(),
                               [&](const glm::dvec3& each) { return sizeIn(dimension, each, ifs.dimensions); });
        (std::accumulate(sizes.begin(), sizes.end(), 0.0) > 1 ? low : high) = dimension;
    }
    return {low, sizes};
}

bool areContractingSimilarities(const Ifs& ifs) {
    return std::ranges::all_of(ifs.maps, [&](const AffineMap& map) {
        const glm::dvec3 stretches = singularValues(map.linear);
        return stretches.x < 1 - 1e-6 && stretches[ifs.dimensions - 1] >= (1 - similarWithin) * stretches.x;
    });
}

/// Counts boxes with the maps reweighted to cover the set evenly, since its dimension does not depend on the weights.
std::optional<Measurement> countBoxesOfGame(const PreparedIfs& game, std::uint64_t seed, const std::stop_token& stop) {
    Ifs even = game.ifs;
    std::vector<double> weights = balance(even).second;
    for (double& weight : weights) weight = std::clamp(weight, 0.01 / static_cast<double>(weights.size()), 1.0);
    even.weigh(weights);
    BoxCount boxes(game.bounds, even.dimensions);
    ChaosGame players(even, {}, {seed, 0}, 20'000);
    constexpr long long steps = boxCountPoints / ChaosGame::players;
    for (long long step = 0; step < steps && !stop.stop_requested(); ++step) {
        if (step == steps / 2) boxes.markHalfway();
        for (const glm::dvec4& point : players.step()) boxes.add(point);
    }
    return boxes.measure();
}

std::optional<Measurement> countBoxesOfOrbits(const Scene& scene, const std::stop_token& stop) {
    const Cloud cloud(scene);
    if (!cloud.stepper || cloud.sample.empty()) return std::nullopt;
    const glm::dvec3 margin = cloud.bounds.halves() * 0.02;
    BoxCount boxes({cloud.bounds.low - margin, cloud.bounds.high + margin}, isSpatial(scene) ? 3 : 2);
    InitialConditions launch = InitialConditions::of(scene, 1);
    launch.different = 0;
    const long long perBatch = (launch.settle + launch.steps) * static_cast<long long>(OrbitBatch::widest);
    const long long batches = std::max(boxCountPoints / perBatch, 2LL);
    std::array<glm::dvec3, OrbitBatch::widest> starts{};
    for (std::uint64_t batch = 0, orbit = 0; std::cmp_less(batch, batches); ++batch) {
        if (std::cmp_equal(batch, batches / 2)) boxes.markHalfway();
        for (glm::dvec3& start : starts) start = launch.startOf(orbit++);
        OrbitBatch swarm(*cloud.stepper, starts, mixBits(launch.seed, batch));
        for (long long step = -launch.settle; step < launch.steps && !stop.stop_requested(); ++step) {
            swarm.step();
            for (std::size_t at = 0; step >= 0 && at < starts.size(); ++at) boxes.add(swarm.triple(input::placeX, at));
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
        const PreparedIfs game(Ifs::of(scene), Tinting::Map);
        if (areContractingSimilarities(game.ifs)) {
            measures.push_back({"similarity_dimension", roundedValue(balance(game.ifs).first, 6)});
        }
        if (game.contracts)
            boxes = countBoxesOfGame(game, static_cast<std::uint64_t>(scene[params::seed].asInteger()), stop);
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
