#include "families/solids/orbit.h"

#include <algorithm>

#include "families/solids/collider.h"
#include "families/solids/digits.h"
#include "families/solids/local_geometry.h"
#include "families/solids/parameters.h"
#include "families/solids/ray_marcher.h"
#include "families/solids/self_similar_solid.h"
#include "math/random.h"

namespace descant::solids {
namespace {

constexpr long riffLength = 16;
/// The riff ends with pieces this many octaves smaller than the camera distance, so a short flight changes a few notes.
constexpr double octavesAhead = 6;

bool choosesItself(const Scene& scene) {
    return scene[params::musicPoint].asList().empty();
}

BigPoint chosenInSpace(const Scene& scene, const Camera& camera) {
    const BigComplex across = pointOf(chosenPoint(scene), camera.bits());
    return {across.re, across.im, camera.target[2]};
}

/// Returns the copies that contain the chosen point at the last levels down to the view. Each level has a fixed step of
/// the riff, so zooming in rewrites one note at a time. Steps that no level has reached yet are random.
std::vector<std::size_t> riffOf(const Scene& scene, const SelfSimilarSolid& lattice) {
    const Camera camera = Camera::of(scene);
    Random random(static_cast<std::uint64_t>(scene[params::seed].asInteger()),
                  static_cast<std::uint64_t>(shapeOf(scene)));
    std::vector<std::size_t> riff(riffLength);
    for (std::size_t& copy : riff) copy = random.bits() % lattice.origins.size();

    const double base = lattice.divisions;
    const long levels = std::max(std::lround((octavesAhead - camera.distance.log2()) / std::log2(base)), 1L);
    const Digits digits(chosenInSpace(scene, camera), lattice.divisions, levels);
    glm::dvec3 origin = -digits.whole();
    for (long level = 0; level < levels; ++level) {
        // A point in a hole wraps around to the other side, so that its later digits still matter.
        origin += 2.0 * glm::floor((digits.fraction(level) - origin + 1.0) / 2.0);
        origin = origin * base - digits.digit(level);
        const glm::dvec3 seen = digits.fraction(level + 1) - origin;
        const auto nearest = std::ranges::min_element(
            lattice.origins, {}, [&](const glm::dvec3& copy) { return glm::distance(seen, copy); });
        origin += *nearest;
        riff[static_cast<std::size_t>(level % riffLength)] =
            static_cast<std::size_t>(nearest - lattice.origins.begin());
    }
    return riff;
}

std::vector<glm::dvec3> play(const SelfSimilarSolid& lattice, const std::vector<std::size_t>& riff, glm::dvec3 point,
                             long long count) {
    std::vector<glm::dvec3> points;
    for (std::size_t n = 0; std::cmp_less(n, count); ++n) {
        points.push_back(point);
        point = lattice.inCopy(riff[n % riff.size()], point);
    }
    return points;
}

/// Returns the surface point in the middle of the picture, or else the one nearest to the target. The closer a point is
/// to the surface, the later its orbit escapes, so the search is repeated from ever closer.
glm::dvec3 surfaceInView(Scene scene) {
    Camera camera = Camera::of(scene);
    Collider walls = wallsOf(scene);
    glm::dvec3 place =
        walls.pick(-camera.axes[2], 0.002).value_or(-camera.axes[2] * (camera.distance / walls.unit).toDouble());
    for (int round = 0; round < 4; ++round) {
        place = walls.nearest(place, 1e-5);
        camera.moveEye(place, walls.unit);
        camera.pullTargetTo(walls.unit * 1e-3);
        camera.writeTo(scene);
        walls = wallsOf(scene);
        place = {};
    }
    return toDoubles(camera.eye());
}

std::vector<glm::dvec3> iterate(const Scene& scene, long long count, const std::stop_token& stop) {
    Scene whole = scene;
    whole.reset(params::solidsLevel);
    const LocalGeometry site(whole);
    const auto kernel = RayMarcher::of(site.shape, site.setting);
    const glm::dvec4 start(choosesItself(scene) ? surfaceInView(whole) : toDoubles(chosenInSpace(scene, site.camera)),
                           site.shape == glsl::shapeQuaternion ? scene[params::solidsSlice].asReal() : 0);
    std::vector<glm::dvec3> points;
    for (std::optional z = start; z && std::ssize(points) < count && !stop.stop_requested();
         z = kernel->next(*z, start)) {
        points.emplace_back(*z);
    }
    return points;
}

}  // namespace

std::vector<glm::dvec3> orbitOf(const Scene& scene, long long count, const std::stop_token& stop) {
    const SelfSimilarSolid* lattice = SelfSimilarSolid::of(shapeOf(scene));
    if (lattice == nullptr) return iterate(scene, count, stop);
    return play(*lattice, riffOf(scene, *lattice), toDoubles(chosenInSpace(scene, Camera::of(scene))), count);
}

OrbitSequence passageOf(const Scene& scene, const std::stop_token& stop) {
    const double bound = boundOf(scene);
    OrbitSequence passage;
    if (const SelfSimilarSolid* lattice = SelfSimilarSolid::of(shapeOf(scene))) {
        // After a few repeats of the riff, the orbit no longer depends on its start.
        const std::vector<std::size_t> riff = riffOf(scene, *lattice);
        const std::vector<glm::dvec3> laps = play(*lattice, riff, {}, 4 * riffLength + 1);
        passage = {.points = {laps.end() - riffLength, laps.end()},
                   .ending = OrbitSequence::Ending::Cycles,
                   .period = riffLength};
        for (const std::size_t copy : riff) passage.choices.push_back(static_cast<int>(copy));
        for (const glm::dvec3& corner : lattice->corners) passage.frame.push_back(corner);
    } else {
        passage = OrbitSequence::of(iterate(scene, OrbitSequence::longest, stop), 2 * bound);
    }
    passage.reach = bound;
    return passage;
}

bool soundsAlike(const Scene& a, const Scene& b) {
    const auto same = [&](const Parameter* key) { return a[*key] == b[*key]; };
    using namespace params;
    return haveSameShape(a, b) && std::ranges::all_of(std::array{&seed, &musicPoint, &cameraTarget, &cameraDistance,
                                                                 &cameraYaw, &cameraPitch, &cameraUp},
                                                      same);
}

}  // namespace descant::solids
