#include "families/points/plan/cloud.h"

#include <algorithm>
#include <glm/glm.hpp>

#include "families/points/dynamics/initial_conditions.h"
#include "families/points/dynamics/orbit_batch.h"

namespace descant::points {
namespace {

constexpr long long samplingSteps = 400'000;
constexpr long long sampledPoints = 16'384;
constexpr std::size_t maxDistinct = 64;

struct OrbitSample {
    std::vector<glm::dvec3> positions;
    std::vector<glm::dvec3> colourValues;  ///< Only x is used.
    double yield = 1;
};

/// Runs a few orbits to their ends, and samples the points of those that do not diverge.
OrbitSample sampleOrbits(const Stepper& stepper, const InitialConditions& conditions, bool isSparse) {
    const long long count =
        std::clamp<long long>(samplingSteps / (conditions.warmUp + conditions.steps), 16, OrbitBatch::maxSize);
    std::vector<glm::dvec3> starts;
    for (std::uint64_t orbit = 0; std::ssize(starts) < count; ++orbit) starts.push_back(conditions.startOf(orbit));
    OrbitBatch orbits(stepper, starts, conditions.seed);
    std::vector<std::vector<glm::dvec4>> drawn(starts.size());
    Random random(0, 0);
    const double fraction =
        isSparse ? 1 : static_cast<double>(sampledPoints) / static_cast<double>(count * conditions.steps);
    double sampledSteps = 0;
    for (long long step = -conditions.warmUp; step < conditions.steps; ++step) {
        orbits.step();
        if (step % 256 == 0 && orbits.allHaveDiverged()) return {};
        // Sample at random steps, because a fixed stride would see only part of a cycle.
        if (step < 0 || random.uniform() >= fraction) continue;
        ++sampledSteps;
        for (std::size_t orbit = 0; orbit < starts.size(); ++orbit) {
            const glm::dvec3 position = orbits.triple(input::positionX, orbit);
            if (!hasDiverged(position)) drawn[orbit].emplace_back(position, orbits.values(input::colourValue)[orbit]);
        }
    }
    OrbitSample found;
    for (std::size_t orbit = 0; orbit < starts.size(); ++orbit) {
        if (hasDiverged(orbits.state(orbit))) continue;
        for (const glm::dvec4& point : drawn[orbit]) {
            found.positions.emplace_back(point);
            found.colourValues.emplace_back(std::isfinite(point.w) ? point.w : 0, 0, 0);
        }
    }
    found.yield = static_cast<double>(found.positions.size()) / (sampledSteps * static_cast<double>(count));
    return found;
}

/// Returns the number of distinct positions in the sample, or 0 if there are more than `maxDistinct`.
std::size_t countDistinct(std::span<const glm::dvec3> sample, const Box& bounds) {
    const double tolerance = 1e-4 * glm::length(bounds.halfSize()) + 1e-8 * glm::length(bounds.centre()) + 1e-100;
    std::vector<glm::dvec3> positions;
    for (const glm::dvec3& point : sample) {
        const auto isNear = [&](const glm::dvec3& position) { return glm::distance(position, point) < tolerance; };
        if (std::ranges::none_of(positions, isNear)) positions.push_back(point);
        if (positions.size() > maxDistinct) return 0;
    }
    return sample.size() > 4 * maxDistinct ? positions.size() : 0;
}

void prepareIfs(Cloud& cloud, const Scene& scene) {
    const Ifs ifs = Ifs::of(scene);
    const auto plot = scene[params::pointsPlot];
    const bool isChart = ifs.dimensions == 1 && plot != LinePlot::ReturnMap;
    const PreparedIfs& prepared =
        cloud.preparedIfs.emplace(ifs.dimensions == 1 && !isChart ? ifs.returnMap() : ifs, colourModeOf(scene));
    cloud.sample = prepared.sample;
    cloud.bounds = prepared.frame;
    if (prepared.diverges) {
        cloud.notice = "These maps do not contract, and their points run away";
    } else if (!prepared.contracts) {
        cloud.notice = prepared.log2Stretch < -1e-3
                           ? "These maps are found to contract only on average, so there is no deep zoom"
                           : "These maps do not contract, so they have no attractor";
    }
    if (prepared.diverges || !isChart) return;
    cloud.strokes = strokesOf(prepared, plot, static_cast<std::uint64_t>(scene[params::seed]));
    cloud.preparedIfs.emplace(Ifs::square(), ColourMode::Map);
    cloud.sample.clear();
    for (const Stroke& stroke : cloud.strokes) {
        for (const double end : {-1.0, 1.0}) cloud.sample.push_back(stroke.shape({end, 0, 0}));
    }
    cloud.bounds = boxAround(cloud.sample);
}

void prepareOrbits(Cloud& cloud, const Scene& scene) {
    const Kind kind = kindOf(scene);
    const ColourMode colourMode = colourModeOf(scene);
    const auto shape = kind == Kind::Flow ? scene[params::pointsShow] : FlowShape::Space;
    InitialConditions conditions = InitialConditions::of(scene, 1);
    if (kind == Kind::Bifurcation) {
        // A diagram has no natural extent, so search r from -4 to 4, where the common rules are interesting.
        conditions = {.centre = {conditions.centre.x, 0, 0}, .spread = {0, 0, 4}, .warmUp = 300, .steps = 128};
    }
    cloud.stepper = Equations(scene).forPlotting(colourMode);
    OrbitSample found = sampleOrbits(*cloud.stepper, conditions, shape == FlowShape::Section);
    if (shape == FlowShape::Ring && !found.positions.empty()) {
        cloud.stepper = Equations(scene, boxAround(found.positions)).forPlotting(colourMode);
        found = sampleOrbits(*cloud.stepper, conditions, false);
    }
    cloud.sample = std::move(found.positions);
    cloud.bounds = boxAround(cloud.sample, 0.0005);
    if (shape == FlowShape::Section && !cloud.sample.empty()) cloud.yield = found.yield;
    if (cloud.sample.empty() && kind != Kind::Bifurcation) {
        cloud.notice = found.yield == 0 && shape == FlowShape::Section
                           ? "The orbits run away, or never rise through the section"
                           : "Every orbit runs away; try other values, another start or a shorter time step";
        if (kind != Kind::Flow) cloud.notice = "Every orbit runs away; try other values or another start";
    }

    if (colourMode == ColourMode::Age) {
        cloud.paletteRule = {.perAge = 1};
    } else if (colourMode == ColourMode::Map && kind >= Kind::Map) {
        cloud.paletteRule = {.perOrbit = 1};
    } else {
        const Box typical = boxAround(found.colourValues, 0.02);
        const double range = typical.high.x - typical.low.x;
        cloud.paletteRule =
            range > 1e-9 * typical.high.x ? PaletteRule{-typical.low.x / range, 1 / range} : PaletteRule{0.5};
    }
}

}  // namespace

Cloud::Cloud(const Scene& scene) {
    isAffine(scene) ? prepareIfs(*this, scene) : prepareOrbits(*this, scene);
    const bool mayCollapse = notice.empty() && strokes.empty() && kindOf(scene) != Kind::Bifurcation;
    if (const std::size_t positions = mayCollapse ? countDistinct(sample, bounds) : 0; positions != 0) {
        notice = positions == 1 ? "The cloud collapses to one point"
                                : fmt::format("The cloud collapses to {} points", positions);
    }
}

}  // namespace descant::points
