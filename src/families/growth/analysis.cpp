#include "families/growth/analysis.h"

#include <algorithm>
#include <bit>

#include "families/capabilities/construction.h"
#include "families/common/box_count.h"
#include "families/growth/automata.h"
#include "scene/types/exact.h"
#include "scene/view/framing.h"

namespace descant::growth {
namespace {

/// With `music.point` set, the music counts only the cells within this many cells of that point.
constexpr int countedRadius = 8;

int lastStepOf(const Scene& scene) {
    return static_cast<int>(finalValueOf(scene, params::growthSteps).asInteger());
}

Scene atStep(Scene scene, double step) {
    scene.set(params::growthSteps, std::llround(std::min<double>(step, lastStepOf(scene))));
    return scene;
}

std::unique_ptr<Simulation> grownTo(const Scene& scene, double step, const std::stop_token& stop) {
    const Scene grown = atStep(scene, step);
    auto simulation = Simulation::of(grown);
    if (hasMusicPoint(scene)) {
        const glm::ivec2 cell =
            glm::round(glm::inverse(latticeOf(scene)) * pointOf(chosenPoint(scene), 53).toDoubles());
        simulation->countedRect = CellRect{cell - countedRadius, cell + countedRadius};
    }
    simulation->growTo(grown, stop);
    return simulation;
}

template <class Number>
Cells gridOfValues(const Simulation& simulation, const std::function<Number(const Cell&)>& valueOf) {
    const CellRect bounds = simulation.bounds();
    const Size size{bounds.size().x, bounds.size().y};
    std::vector<Number> values(size.area());
    simulation.visit(bounds, false, [&](const Cell& cell) {
        values[Size{size.width, bounds.high.y - cell.position.y}.area() +
               static_cast<std::size_t>(cell.position.x - bounds.low.x)] = valueOf(cell);
    });
    return {size, RawValues::of<Number>(values)};
}

/// The mass dimension, from how the radius of gyration grows with the number of particles.
std::optional<Measurement> massDimensionOf(const std::vector<glm::dvec3>& positions) {
    constexpr std::size_t minParticles = 100;
    std::vector<glm::dvec2> plot;
    for (std::size_t count = positions.size(); count >= minParticles; count /= 2) {
        glm::dvec3 mean(0);
        double squares = 0;
        for (const glm::dvec3& position : std::span(positions).first(count)) {
            mean += position / static_cast<double>(count);
            squares += glm::dot(position, position) / static_cast<double>(count);
        }
        plot.emplace_back(std::log2(count), std::log2(squares - glm::dot(mean, mean)) / 2);
    }
    if (plot.size() < 3) return std::nullopt;
    return Measurement{"mass_dimension", roundedValue(1 / fitSlope("", plot, plot.size()).value.asReal(), 3)};
}

std::optional<Measurement> countBoxes(const Simulation& simulation, Kind kind) {
    CellRect live;
    simulation.visit(simulation.bounds(), false, [&](const Cell& cell) { live.include(cell.position); });
    const int side = std::max(live.size().x, live.size().y);
    if (side < 16) return std::nullopt;
    // The smallest boxes are at least 2 cells wide, since one cell is only a point. For DLA they are at least 4, since
    // a branch is only a line below that.
    const auto octaves = static_cast<int>(std::bit_width(static_cast<unsigned>(side - 1)));
    BoxCount boxes({glm::dvec3(0), glm::dvec3(std::exp2(octaves))}, 2,
                   std::clamp(octaves - (kind == Kind::Aggregation ? 2 : 1), 4, BoxCount::maxHalvings(2)));
    simulation.visit(live, false, [&](const Cell& cell) {
        boxes.add({cell.position.x - live.low.x + 0.5, live.high.y - cell.position.y + 0.5, 0});
    });
    return boxes.measure();
}

/// The bounds of the finished DLA cluster. For a large cluster they are extrapolated from its first particles.
CellRect aggregateBounds(const Scene& scene) {
    constexpr double maxSimulated = 20'000;
    const auto simulation = grownTo(scene, maxSimulated, {});
    const CellRect early = simulation->bounds();
    const double ratio = lastStepOf(scene) / maxSimulated;
    if (ratio <= 1 || scene[params::growthInward]) return early;
    CellRect seeds;
    for (const glm::ivec2 cell : initialCellsOf(scene)) seeds.include(cell);
    glm::dvec2 below = seeds.low - early.low;
    glm::dvec2 above = early.high - seeds.high;
    if (scene[params::growthDrift] == 0 && startOf(scene) != Start::Line)
        below = above = glm::dvec2(std::max({below.x, below.y, above.x, above.y}));
    const bool isLine = startOf(scene) == Start::Line;
    const double growth = std::min(std::pow(ratio, isLine ? 1.25 : 1 / 1.71), 1e3);
    return {seeds.low - glm::ivec2(below * growth), seeds.high + glm::ivec2(above * growth)};
}

}  // namespace

Cells cellsOf(const Scene& scene, const std::stop_token& stop) {
    const auto simulation = grownTo(scene, stepsOf(scene), stop);
    if (stop.stop_requested()) return {};
    if (kindOf(scene) != Kind::Aggregation)
        return gridOfValues<std::uint8_t>(*simulation, [](const Cell&) { return 1; });
    return gridOfValues<std::int32_t>(*simulation, [](const Cell& cell) { return cell.changedAt + 1; });
}

std::vector<Measurement> measuresOf(const Scene& scene, const std::stop_token& stop) {
    std::vector<Measurement> measures;
    const auto simulation = grownTo(scene, HUGE_VAL, stop);
    if (stop.stop_requested()) return measures;
    if (const auto period = simulation->period()) measures.push_back({"period", *period});
    const bool isCluster = kindOf(scene) == Kind::Aggregation && initialCellsOf(scene).size() == 1;
    for (const auto& measure :
         {countBoxes(*simulation, kindOf(scene)), isCluster ? massDimensionOf(simulation->orbit()) : std::nullopt}) {
        if (measure) measures.push_back(*measure);
    }
    return measures;
}

std::vector<glm::dvec3> orbitOf(const Scene& scene, long long count, const std::stop_token& stop) {
    const auto simulation = grownTo(scene, static_cast<double>(count), stop);
    if (stop.stop_requested()) return {};
    std::vector<glm::dvec3> points = simulation->orbit();
    points.resize(std::min(points.size(), static_cast<std::size_t>(count)));
    return points;
}

double musicStepsOf(const Scene& scene) {
    return std::max(std::ceil(lastStepOf(scene) / strideOf(scene, lastStepOf(scene))), 1.0);
}

OrbitSequence orbitSequenceOf(const Scene& scene, const std::stop_token& stop) {
    const auto stride = static_cast<std::size_t>(strideOf(scene, lastStepOf(scene)));
    const auto steps = static_cast<std::size_t>(std::min<double>(musicStepsOf(scene), OrbitSequence::maxPoints));
    const std::vector<glm::dvec3> orbit =
        orbitOf(scene, static_cast<long long>(steps) * static_cast<long long>(stride), stop);
    const bool isAggregate = kindOf(scene) == Kind::Aggregation;
    const bool hasChosenPoint = hasMusicPoint(scene);
    const glm::dvec3 chosen(pointOf(chosenPoint(scene), 53).toDoubles(), 0);
    std::vector<glm::dvec3> points;
    for (std::size_t at = 0; at < orbit.size() && points.size() < steps; at += stride) {
        const std::span candidates =
            std::span(orbit).subspan(at, std::min(isAggregate && hasChosenPoint ? stride : 1, orbit.size() - at));
        points.push_back(*std::ranges::min_element(
            candidates, {}, [&](const glm::dvec3& point) { return glm::distance(point, chosen); }));
    }
    if (isAggregate) return sequenceAlong(std::move(points));
    // Counts are unbounded and vary most in their last digits, so they are folded into the range 0 to 1.
    for (glm::dvec3& counts : points)
        counts = {triangleWave(counts.z, 13), triangleWave(counts.x, 11), triangleWave(counts.y, 7)};
    return {.points = points,
            .ending = OrbitSequence::Ending::Cycles,
            .period = points.size(),
            .centre = glm::dvec3(0.5),
            .radius = 0.6,
            .excerpt = hasChosenPoint ? "counts of the cells near the point" : "counts of its cells"};
}

bool soundsAlike(const Scene& a, const Scene& b) {
    return haveSameShape(a, b) && a.agreesOn({&params::musicPoint, &params::musicStride}, b);
}

Scene framed(const Scene& scene) {
    const CellRect bounds =
        kindOf(scene) == Kind::Aggregation ? aggregateBounds(scene) : gridOf(atStep(scene, HUGE_VAL));
    glm::dvec2 halfSize = glm::dvec2(bounds.size()) / 2.0 * glm::dvec2(1, latticeOf(scene)[1].y);
    const glm::dvec2 centre = latticeOf(scene) * glm::dvec2(bounds.low + bounds.high) / 2.0;
    // A drawn start may still be empty, so leave room to draw.
    if (startOf(scene) == Start::Drawn)
        halfSize = glm::max(halfSize, kindOf(scene) == Kind::Aggregation ? 100.0 : 16.0);
    Scene result = scene;
    result.set(params::viewX, roundedValue(std::clamp(centre.x, -params::maxCoordinate, params::maxCoordinate), 1));
    result.set(params::viewY, roundedValue(std::clamp(centre.y, -params::maxCoordinate, params::maxCoordinate), 1));
    result.set(params::viewRadius, toText(clampedLength(1.14 * std::max({halfSize.y, halfSize.x / 1.7, 4.0})), 3));
    result.set(params::viewFit, true);
    return result;
}

}  // namespace descant::growth
