#include "families/points/analysis/orbit.h"

#include <glm/glm.hpp>

#include "families/points/dynamics/initial_conditions.h"
#include "families/points/dynamics/orbit_batch.h"
#include "families/points/plan/cloud.h"
#include "scene/view/view.h"

namespace descant::points {
namespace {

constexpr int trialSteps = 1000;
constexpr long long longestPeriod = 4096;
/// A flow's notes are this fraction of the attractor's size apart, so that one revolution takes about eight notes.
constexpr double flowNoteSpacing = 0.3;

glm::dvec2 chosenPosition(const Scene& scene) {
    return pointOf(chosenPoint(scene), 64).toDoubles();
}

/// Each `music.point` has its own random seed. The view's centre has no effect, so panning leaves the tune alone.
std::uint64_t orbitSeedOf(const Scene& scene) {
    auto seed = mixBits(static_cast<std::uint64_t>(scene[params::seed]));
    for (const char letter : scene[params::musicPoint].toToml())
        seed = mixBits(seed, static_cast<unsigned char>(letter));
    return seed;
}

struct Path {
    std::vector<glm::dvec3> points;
    std::vector<int> choices;
};

Path playGame(const Ifs& ifs, glm::dvec3 point, std::uint64_t seed, long long count) {
    Random random(seed, 0);
    Path path;
    for (int choice = 0; std::ssize(path.points) < count && !hasDiverged(point);) {
        path.points.push_back(point);
        path.choices.push_back(choice);
        const std::size_t chosen = ifs.aliasTable.draw(random.bits());
        point = ifs.maps[chosen](point);
        choice = ifs.sceneIndices[chosen];
    }
    return path;
}

glm::dvec3 gameStart(const Scene& scene, const Ifs& ifs) {
    if (ifs.dimensions == 3 && !hasMusicPoint(scene)) return glm::dvec3(0);
    const glm::dvec2 position = chosenPosition(scene);
    return {position.x, ifs.dimensions == 1 ? 0 : position.y, 0};
}

OrbitSequence gameSequence(const Scene& scene, const Cloud& cloud) {
    Ifs ifs = Ifs::of(scene);
    // Start near the attractor by default, because an approach from far away would compress the tune's range.
    const glm::dvec3 start = hasMusicPoint(scene) ? gameStart(scene, ifs) : cloud.bounds.centre();
    if (ifs.dimensions == 1) ifs = ifs.returnMap();
    Path path = playGame(ifs, start, orbitSeedOf(scene), OrbitSequence::maxPoints);
    OrbitSequence sequence = OrbitSequence::of(std::move(path.points), divergenceRadius);
    sequence.choices = std::move(path.choices);
    if (!cloud.strokes.empty()) sequence.excerpt = "each value against the next";
    return sequence;
}

/// Returns the number of flow steps between two notes.
int stepsPerNote(OrbitBatch orbits, double size) {
    double travelled = 0;
    glm::dvec3 last = orbits.state(0);
    for (int step = 0; step < trialSteps; ++step) {
        orbits.step();
        // Ignore z, which may wrap around.
        travelled += glm::distance(glm::dvec2(last), glm::dvec2(orbits.state(0)));
        last = orbits.state(0);
    }
    const double stride = flowNoteSpacing * size * trialSteps / travelled;
    return stride < 200 ? std::max(static_cast<int>(std::lround(stride)), 1) : 200;
}

OrbitSequence stepperSequence(const Scene& scene, const Stepper& stepper, const std::stop_token& stop) {
    const Kind kind = kindOf(scene);
    const Equations equations(scene);
    const bool isSection = scene.uses(params::pointsSection);
    const InitialConditions conditions = InitialConditions::of(scene, 1);
    OrbitBatch orbits(stepper, std::array{chosenStart(scene, equations)}, orbitSeedOf(scene));
    const bool settles = kind == Kind::Flow || kind == Kind::Bifurcation;
    for (long long step = 0; settles && step < std::max(conditions.warmUp, 2000LL); ++step) orbits.step();
    int stride = 1;
    if (kind == Kind::Flow && !isSection) {
        OrbitBatch ahead = orbits;
        std::vector<glm::dvec3> states(std::size_t{4} * trialSteps);
        std::ranges::generate(states, [&] { return ahead.step(), ahead.state(0); });
        if (!ahead.allHaveDiverged())
            stride = stepsPerNote(orbits, 2 * glm::length(glm::dvec2(boxAround(states).halfSize())));
    }

    Path path;
    std::vector<glm::dvec3> positions;
    for (long long step = 1; positions.size() < OrbitSequence::maxPoints && step < 2'000'000 && !stop.stop_requested();
         ++step) {
        const glm::dvec3 before = orbits.state(0);
        orbits.step();
        glm::dvec3 point = orbits.state(0);
        if (hasDiverged(point)) break;
        const glm::dvec3 position = orbits.triple(input::positionX, 0);
        if (step % stride != 0 || hasDiverged(position)) continue;
        if (kind != Kind::Flow || isSection) point = position;
        if (kind == Kind::Bifurcation) point = {before.x, position.y, 0};
        path.points.push_back(point);
        positions.push_back(position);
        path.choices.push_back(static_cast<int>(orbits.values(input::random)[0] * (kind == Kind::Circle ? 12 : 2)));
    }
    OrbitSequence sequence = OrbitSequence::of(std::move(path.points), divergenceRadius);
    sequence.positions = std::move(positions);
    if (stepper.isRandom) sequence.choices = std::move(path.choices);
    return sequence;
}

}  // namespace

glm::dvec3 chosenStart(const Scene& scene, const Equations& equations) {
    const glm::dvec3 sceneStart = InitialConditions::of(scene, 1).centre;
    if (isSpatial(scene) && !hasMusicPoint(scene)) return sceneStart;
    const glm::dvec2 position = chosenPosition(scene);
    const bool isDiagram = kindOf(scene) == Kind::Bifurcation;
    const glm::dvec3 start = isDiagram ? glm::dvec3(position.y, 0, position.x) : glm::dvec3(position, sceneStart.z);
    // On a bifurcation diagram only the horizontal position matters, so a diverging start may be replaced.
    if (hasMusicPoint(scene) && !isDiagram) return start;
    const Stepper stepper = equations.stateOnly();
    OrbitBatch trial(stepper, std::array{start}, 0);
    for (int step = 0; step < trialSteps; ++step) trial.step();
    return trial.allHaveDiverged() ? glm::dvec3(sceneStart.x, sceneStart.y, start.z) : start;
}

std::vector<glm::dvec3> orbitOf(const Scene& scene, long long count, const std::stop_token& stop) {
    if (isAffine(scene)) {
        const Ifs ifs = Ifs::of(scene);
        return playGame(ifs, gameStart(scene, ifs), orbitSeedOf(scene), count).points;
    }
    const Equations equations(scene);
    const Stepper stepper = equations.stateOnly();
    std::vector<glm::dvec3> points;
    for (OrbitBatch orbits(stepper, std::array{chosenStart(scene, equations)}, orbitSeedOf(scene));
         std::ssize(points) < count && !orbits.allHaveDiverged() && !stop.stop_requested(); orbits.step()) {
        const glm::dvec3 state = orbits.state(0);
        if (equations.dimensions() == 1) {
            points.emplace_back(state.z, state.x, 0);
        } else {
            points.emplace_back(state.x, state.y, equations.dimensions() == 3 ? state.z : 0);
        }
    }
    return points;
}

std::optional<long long> periodOf(const Scene& scene) {
    if (kindOf(scene) != Kind::Map && kindOf(scene) != Kind::Bifurcation) return std::nullopt;
    const Equations equations(scene);
    const Stepper stepper = equations.stateOnly();
    // Start slightly off the point, which may itself land exactly on a repelling cycle.
    OrbitBatch orbits(stepper, std::array{chosenStart(scene, equations) + glm::dvec3(1e-7, 0, 0)}, 0);
    for (int step = 0; step < 200'000; ++step) orbits.step();
    std::vector<glm::dvec3> points(3 * longestPeriod);
    std::ranges::generate(points, [&] { return orbits.step(), orbits.state(0); });
    if (stepper.isRandom || orbits.allHaveDiverged()) return std::nullopt;
    const auto isSame = [](const glm::dvec3& a, const glm::dvec3& b) {
        return glm::distance(a, b) < 1e-10 * (1 + glm::length(a));
    };
    for (long long period = 1; period <= longestPeriod; ++period) {
        if (std::equal(points.begin() + period, points.end(), points.begin(), isSame)) return period;
    }
    return std::nullopt;
}

OrbitSequence orbitSequenceOf(const Scene& scene, const std::stop_token& stop) {
    const Cloud cloud(scene);
    OrbitSequence sequence = cloud.stepper ? stepperSequence(scene, *cloud.stepper, stop) : gameSequence(scene, cloud);
    const Box box = cloud.strokes.empty() ? cloud.bounds : boxAround(sequence.points);
    sequence.isInPicture = sequence.ending == OrbitSequence::Ending::Wanders;
    sequence.centre = box.centre();
    sequence.radius = std::max(1.1 * std::max(box.halfSize().x, box.halfSize().y), 1e-9);
    return sequence;
}

bool soundsAlike(const Scene& a, const Scene& b) {
    const bool followsView = !isAffine(a) && !isSpatial(a);
    return haveSameShape(a, b) && a[params::seed] == b[params::seed] &&
           a[params::musicPoint] == b[params::musicPoint] && (!followsView || chosenPoint(a) == chosenPoint(b));
}

}  // namespace descant::points
