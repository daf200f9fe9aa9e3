#include "families/points/plan/cloud.h"

#include <algorithm>
#include <glm/glm.hpp>

#include "families/points/dynamics/initial_conditions.h"
#include "families/points/dynamics/orbit_batch.h"

namespace descant::points {
namespace {

constexpr long long scoutingSteps = 400'000;
constexpr long long scoutedPoints = 16'384;
constexpr std::size_t fewPlaces = 64;

struct Scouting {
    std::vector<glm::dvec3> places;
    std::vector<glm::dvec3> shades;  ///< Only x is used.
    double yield = 1;
};

/// Runs a few orbits to their ends, and samples the points of those that do not diverge.
Scouting scout(const Stepper& stepper, const InitialConditions& launch, bool isSparse) {
    const long long count =
        std::clamp<long long>(scoutingSteps / (launch.settle + launch.steps), 16, OrbitBatch::widest);
    std::vector<glm::dvec3> starts;
    for (std::uint64_t orbit = 0; std::ssize(starts) < count; ++orbit) starts.push_back(launch.startOf(orbit));
    OrbitBatch swarm(stepper, starts, launch.seed);
    std::vector<std::vector<glm::dvec4>> drawn(starts.size());
    Random random(0, 0);
    const double share = isSparse ? 1 : static_cast<double>(scoutedPoints) / static_cast<double>(count * launch.steps);
    double looks = 0;
    for (long long step = -launch.settle; step < launch.steps; ++step) {
        swarm.step();
        if (step % 256 == 0 && swarm.allAreGone()) return {};
        // Sample at random steps, because a fixed stride would see only part of a cycle.
        if (step < 0 || random.unit() >= share) continue;
        ++looks;
        for (std::size_t orbit = 0; orbit < starts.size(); ++orbit) {
            const glm::dvec3 place = swarm.triple(input::placeX, orbit);
            if (!isGone(place)) drawn[orbit].emplace_back(place, swarm.values(input::shade)[orbit]);
        }
    }
    Scouting found;
    for (std::size_t orbit = 0; orbit < starts.size(); ++orbit) {
        if (isGone(swarm.state(orbit))) continue;
        for (const glm::dvec4& point : drawn[orbit]) {
            found.places.emplace_back(point);
            found.shades.emplace_back(std::isfinite(point.w) ? point.w : 0, 0, 0);
        }
    }
    found.yield = static_cast<double>(found.places.size()) / (looks * static_cast<double>(count));
    return found;
}

/// Returns the number of distinct positions in the sample, or 0 if there are more than `maxDistinct`.
std::size_t countPlaces(std::span<const glm::dvec3> sample, const Box& bounds) {
    const double apart = 1e-4 * glm::length(bounds.halves()) + 1e-8 * glm::length(bounds.centre()) + 1e-100;
    std::vector<glm::dvec3> places;
    for (const glm::dvec3& point : sample) {
        const auto isNear = [&](const glm::dvec3& place) { return glm::distance(place, point) < apart; };
        if (std::ranges::none_of(places, isNear)) places.push_back(point);
        if (places.size() > fewPlaces) return 0;
    }
    return sample.size() > 4 * fewPlaces ? places.size() : 0;
}

void prepareGame(Cloud& cloud, const Scene& scene) {
    const Ifs ifs = Ifs::of(scene);
    const auto plot = static_cast<LinePlot>(scene.choiceIndex(params::pointsPlot));
    const bool isChart = ifs.dimensions == 1 && plot != LinePlot::ReturnMap;
    const PreparedIfs& game =
        cloud.game.emplace(ifs.dimensions == 1 && !isChart ? ifs.returnMap() : ifs, tintingOf(scene));
    cloud.sample = game.sample;
    cloud.bounds = game.frame;
    if (game.runsAway) {
        cloud.notice = "These maps do not contract, and their points run away";
    } else if (!game.contracts) {
        cloud.notice = game.stretch < -1e-3
                           ? "These maps are found to contract only on average, so there is no deep zoom"
                           : "These maps do not contract, so they have no attractor";
    }
    if (game.runsAway || !isChart) return;
    cloud.strokes = strokesOf(game, plot, static_cast<std::uint64_t>(scene[params::seed].asInteger()));
    cloud.game.emplace(Ifs::square(), Tinting::Map);
    cloud.sample.clear();
    for (const Stroke& stroke : cloud.strokes) {
        for (const double end : {-1.0, 1.0}) cloud.sample.push_back(stroke.shape({end, 0, 0}));
    }
    cloud.bounds = boxAround(cloud.sample);
}

void prepareOrbits(Cloud& cloud, const Scene& scene) {
    const Kind kind = kindOf(scene);
    const Tinting tinting = tintingOf(scene);
    const auto shape =
        kind == Kind::Flow ? static_cast<FlowShape>(scene.choiceIndex(params::pointsShow)) : FlowShape::Space;
    InitialConditions launch = InitialConditions::of(scene, 1);
    if (kind == Kind::Bifurcation) {
        // A diagram has no natural extent, so search r from -4 to 4, where the common rules are interesting.
        launch = {.centre = {launch.centre.x, 0, 0}, .spread = {0, 0, 4}, .settle = 300, .steps = 128};
    }
    cloud.stepper = Equations(scene).drawing(tinting);
    Scouting found = scout(*cloud.stepper, launch, shape == FlowShape::Section);
    if (shape == FlowShape::Ring && !found.places.empty()) {
        cloud.stepper = Equations(scene, boxAround(found.places)).drawing(tinting);
        found = scout(*cloud.stepper, launch, false);
    }
    cloud.sample = std::move(found.places);
    cloud.bounds = boxAround(cloud.sample, 0.0005);
    if (shape == FlowShape::Section && !cloud.sample.empty()) cloud.yield = found.yield;
    if (cloud.sample.empty() && kind != Kind::Bifurcation) {
        cloud.notice = found.yield == 0 && shape == FlowShape::Section
                           ? "The orbits run away, or never rise through the section"
                           : "Every orbit runs away; try other values, another start or a shorter time step";
        if (kind != Kind::Flow) cloud.notice = "Every orbit runs away; try other values or another start";
    }

    if (tinting == Tinting::Age) {
        cloud.tintRule = {.perAge = 1};
    } else if (tinting == Tinting::Map && kind >= Kind::Map) {
        cloud.tintRule = {.perOrbit = 1};
    } else {
        const Box usual = boxAround(found.shades, 0.02);
        const double range = usual.high.x - usual.low.x;
        cloud.tintRule = range > 1e-9 * usual.high.x ? TintRule{-usual.low.x / range, 1 / range} : TintRule{0.5};
    }
}

}  // namespace

Cloud::Cloud(const Scene& scene) {
    isAffine(scene) ? prepareGame(*this, scene) : prepareOrbits(*this, scene);
    const bool mayCollapse = notice.empty() && strokes.empty() && kindOf(scene) != Kind::Bifurcation;
    if (const std::size_t places = mayCollapse ? countPlaces(sample, bounds) : 0; places != 0) {
        notice =
            places == 1 ? "The cloud collapses to one point" : fmt::format("The cloud collapses to {} points", places);
    }
}

}  // namespace descant::points
