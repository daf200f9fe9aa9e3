#include "families/points/analysis/orbit.h"

#include <glm/glm.hpp>

#include "families/points/dynamics/initial_conditions.h"
#include "families/points/dynamics/orbit_batch.h"
#include "families/points/plan/cloud.h"

namespace descant::points {
namespace {

constexpr int stepsToProveStaying = 1000;
constexpr long long longestPeriod = 4096;
/// A flow's notes are this fraction of the attractor's size apart, so that one revolution takes about eight notes.
constexpr double flowLeap = 0.3;

bool hasOwnPoint(const Scene& scene) {
    return !scene[params::musicPoint].asList().empty();
}

glm::dvec2 chosenPlace(const Scene& scene) {
    return pointOf(chosenPoint(scene), 64).toDoubles();
}

/// Each `music.point` has its own random seed. The view's centre has no effect, so panning leaves the tune alone.
std::uint64_t keyOf(const Scene& scene) {
    auto key = mixBits(static_cast<std::uint64_t>(scene[params::seed].asInteger()));
    for (const char letter : scene[params::musicPoint].toToml()) key = mixBits(key, static_cast<unsigned char>(letter));
    return key;
}

struct Path {
    std::vector<glm::dvec3> points;
    std::vector<int> choices;
};

Path playGame(const Ifs& ifs, glm::dvec3 point, std::uint64_t key, long long count) {
    Random random(key, 0);
    Path path;
    for (int choice = 0; std::ssize(path.points) < count && !isGone(point);) {
        path.points.push_back(point);
        path.choices.push_back(choice);
        const std::size_t chosen = ifs.lottery.draw(random.bits());
        point = ifs.maps[chosen](point);
        choice = ifs.numbers[chosen];
    }
    return path;
}

glm::dvec3 gameStart(const Scene& scene, const Ifs& ifs) {
    if (ifs.dimensions == 3 && !hasOwnPoint(scene)) return glm::dvec3(0);
    const glm::dvec2 place = chosenPlace(scene);
    return {place.x, ifs.dimensions == 1 ? 0 : place.y, 0};
}

OrbitSequence gamePassage(const Scene& scene, const Cloud& cloud) {
    Ifs ifs = Ifs::of(scene);
    // Start near the attractor by default, because an approach from far away would compress the tune's range.
    const glm::dvec3 start = hasOwnPoint(scene) ? gameStart(scene, ifs) : cloud.bounds.centre();
    if (ifs.dimensions == 1) ifs = ifs.returnMap();
    Path path = playGame(ifs, start, keyOf(scene), OrbitSequence::longest);
    OrbitSequence passage = OrbitSequence::of(std::move(path.points), runawayRadius);
    passage.choices = std::move(path.choices);
    if (!cloud.strokes.empty()) passage.excerpt = "each value against the next";
    return passage;
}

/// Returns the number of flow steps between two notes.
int strideOf(OrbitBatch swarm, double size) {
    double travelled = 0;
    glm::dvec3 last = swarm.state(0);
    for (int step = 0; step < stepsToProveStaying; ++step) {
        swarm.step();
        // Ignore z, which may wrap around.
        travelled += glm::distance(glm::dvec2(last), glm::dvec2(swarm.state(0)));
        last = swarm.state(0);
    }
    const double stride = flowLeap * size * stepsToProveStaying / travelled;
    return stride < 200 ? std::max(static_cast<int>(std::lround(stride)), 1) : 200;
}

OrbitSequence orbitPassage(const Scene& scene, const Stepper& stepper, const std::stop_token& stop) {
    const Kind kind = kindOf(scene);
    const Equations equations(scene);
    const bool isSection = scene.uses(params::pointsSection);
    const InitialConditions launch = InitialConditions::of(scene, 1);
    OrbitBatch swarm(stepper, std::array{chosenStart(scene, equations)}, keyOf(scene));
    const bool settles = kind == Kind::Flow || kind == Kind::Bifurcation;
    for (long long step = 0; settles && step < std::max(launch.settle, 2000LL); ++step) swarm.step();
    int stride = 1;
    if (kind == Kind::Flow && !isSection) {
        OrbitBatch ahead = swarm;
        std::vector<glm::dvec3> states(std::size_t{4} * stepsToProveStaying);
        std::ranges::generate(states, [&] { return ahead.step(), ahead.state(0); });
        if (!ahead.allAreGone()) stride = strideOf(swarm, 2 * glm::length(glm::dvec2(boxAround(states).halves())));
    }

    Path path;
    std::vector<glm::dvec3> places;
    for (long long step = 1; places.size() < OrbitSequence::longest && step < 2'000'000 && !stop.stop_requested();
         ++step) {
        const glm::dvec3 before = swarm.state(0);
        swarm.step();
        glm::dvec3 point = swarm.state(0);
        if (isGone(point)) break;
        const glm::dvec3 place = swarm.triple(input::placeX, 0);
        if (step % stride != 0 || isGone(place)) continue;
        if (kind != Kind::Flow || isSection) point = place;
        if (kind == Kind::Bifurcation) point = {before.x, place.y, 0};
        path.points.push_back(point);
        places.push_back(place);
        path.choices.push_back(static_cast<int>(swarm.values(input::chance)[0] * (kind == Kind::Circle ? 12 : 2)));
    }
    OrbitSequence passage = OrbitSequence::of(std::move(path.points), runawayRadius);
    passage.places = std::move(places);
    if (stepper.isRandom) passage.choices = std::move(path.choices);
    return passage;
}

}  // namespace

glm::dvec3 chosenStart(const Scene& scene, const Equations& equations) {
    const glm::dvec3 given = InitialConditions::of(scene, 1).centre;
    if (isSpatial(scene) && !hasOwnPoint(scene)) return given;
    const glm::dvec2 place = chosenPlace(scene);
    const bool isDiagram = kindOf(scene) == Kind::Bifurcation;
    const glm::dvec3 start = isDiagram ? glm::dvec3(place.y, 0, place.x) : glm::dvec3(place, given.z);
    // On a bifurcation diagram only the horizontal position matters, so a diverging start may be replaced.
    if (hasOwnPoint(scene) && !isDiagram) return start;
    const Stepper stepper = equations.plain();
    OrbitBatch trial(stepper, std::array{start}, 0);
    for (int step = 0; step < stepsToProveStaying; ++step) trial.step();
    return trial.allAreGone() ? glm::dvec3(given.x, given.y, start.z) : start;
}

std::vector<glm::dvec3> orbitOf(const Scene& scene, long long count, const std::stop_token& stop) {
    if (isAffine(scene)) {
        const Ifs ifs = Ifs::of(scene);
        return playGame(ifs, gameStart(scene, ifs), keyOf(scene), count).points;
    }
    const Equations equations(scene);
    const Stepper stepper = equations.plain();
    std::vector<glm::dvec3> points;
    for (OrbitBatch swarm(stepper, std::array{chosenStart(scene, equations)}, keyOf(scene));
         std::ssize(points) < count && !swarm.allAreGone() && !stop.stop_requested(); swarm.step()) {
        const glm::dvec3 state = swarm.state(0);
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
    const Stepper stepper = equations.plain();
    // Start slightly off the point, which may itself land exactly on a repelling cycle.
    OrbitBatch swarm(stepper, std::array{chosenStart(scene, equations) + glm::dvec3(1e-7, 0, 0)}, 0);
    for (int step = 0; step < 200'000; ++step) swarm.step();
    std::vector<glm::dvec3> points(3 * longestPeriod);
    std::ranges::generate(points, [&] { return swarm.step(), swarm.state(0); });
    if (stepper.isRandom || swarm.allAreGone()) return std::nullopt;
    const auto isSame = [](const glm::dvec3& a, const glm::dvec3& b) {
        return glm::distance(a, b) < 1e-10 * (1 + glm::length(a));
    };
    for (long long period = 1; period <= longestPeriod; ++period) {
        if (std::equal(points.begin() + period, points.end(), points.begin(), isSame)) return period;
    }
    return std::nullopt;
}

OrbitSequence passageOf(const Scene& scene, const std::stop_token& stop) {
    const Cloud cloud(scene);
    OrbitSequence passage = cloud.stepper ? orbitPassage(scene, *cloud.stepper, stop) : gamePassage(scene, cloud);
    const Box box = cloud.strokes.empty() ? cloud.bounds : boxAround(passage.points);
    passage.isInPicture = passage.ending == OrbitSequence::Ending::Wanders;
    passage.middle = box.centre();
    passage.reach = std::max(1.1 * std::max(box.halves().x, box.halves().y), 1e-9);
    return passage;
}

bool soundsAlike(const Scene& a, const Scene& b) {
    const bool followsView = !isAffine(a) && !isSpatial(a);
    return haveSameShape(a, b) && a[params::seed] == b[params::seed] &&
           a[params::musicPoint] == b[params::musicPoint] && (!followsView || chosenPoint(a) == chosenPoint(b));
}

}  // namespace descant::points
