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

BigPoint chosenInSpace(const Scene& scene, const Camera& camera) {
    const BigComplex across = pointOf(chosenPoint(scene), camera.bits());
    return {across.re, across.im, camera.target[2]};
}

/// Returns the copies that contain the chosen point at the last levels down to the view. Each level has a fixed step of
/// the riff, so zooming in rewrites one note at a time. Steps that no level has reached yet are random.
std::vector<std::size_t> riffOf(const Scene& scene, const SelfSimilarSolid& solid) {
    const Camera camera = Camera::of(scene);
    Random random(static_cast<std::uint64_t>(scene[params::seed]), static_cast<std::uint64_t>(shapeOf(scene)));
    std::vector<std::size_t> riff(riffLength);
    for (std::size_t& copy : riff) copy = random.bits() % solid.origins.size();

    const double base = solid.divisions;
    const long levels = std::max(std::lround((octavesAhead - camera.distance.log2()) / std::log2(base)), 1L);
    const Digits digits(chosenInSpace(scene, camera), solid.divisions, levels);
    glm::dvec3 origin = -digits.integerPart();
    for (long level = 0; level < levels; ++level) {
        // A point in a hole wraps around to the other side, so that its later digits still matter.
        origin += 2.0 * glm::floor((digits.fraction(level) - origin + 1.0) / 2.0);
        origin = origin * base - digits.digit(level);
        const glm::dvec3 seen = digits.fraction(level + 1) - origin;
        const auto nearest = std::ranges::min_element(
            solid.origins, {}, [&](const glm::dvec3& copy) { return glm::distance(seen, copy); });
        origin += *nearest;
        riff[static_cast<std::size_t>(level % riffLength)] = static_cast<std::size_t>(nearest - solid.origins.begin());
    }
    return riff;
}

std::vector<glm::dvec3> playRiff(const SelfSimilarSolid& solid, const std::vector<std::size_t>& riff, glm::dvec3 point,
                                 long long count) {
    std::vector<glm::dvec3> points;
    for (std::size_t n = 0; std::cmp_less(n, count); ++n) {
        points.push_back(point);
        point = solid.inCopy(riff[n % riff.size()], point);
    }
    return points;
}

/// Returns the surface point in the middle of the picture, or else the one nearest to the target. The closer a point is
/// to the surface, the later its orbit escapes, so the search is repeated from ever closer.
glm::dvec3 surfaceInView(Scene scene) {
    Camera camera = Camera::of(scene);
    Collider collider = colliderOf(scene);
    glm::dvec3 position =
        collider.pick(-camera.axes[2], 0.002).value_or(-camera.axes[2] * (camera.distance / collider.unit).toDouble());
    for (int round = 0; round < 4; ++round) {
        position = collider.nearest(position, 1e-5);
        camera.moveEye(position, collider.unit);
        camera.setDistanceKeepingEye(collider.unit * 1e-3);
        camera.writeTo(scene);
        collider = colliderOf(scene);
        position = {};
    }
    return toDoubles(camera.eye());
}

std::vector<glm::dvec3> iterate(const Scene& scene, long long count, const std::stop_token& stop) {
    Scene unlimited = scene;
    unlimited.reset(params::solidsLevel);
    const LocalGeometry geometry(unlimited);
    const auto marcher = RayMarcher::of(geometry.shape, geometry.uniforms);
    const glm::dvec4 start(
        hasMusicPoint(scene) ? toDoubles(chosenInSpace(scene, geometry.camera)) : surfaceInView(unlimited),
        geometry.shape == glsl::shapeQuaternion ? scene[params::solidsSlice] : 0);
    std::vector<glm::dvec3> points;
    for (std::optional z = start; z && std::ssize(points) < count && !stop.stop_requested();
         z = marcher->next(*z, start)) {
        points.emplace_back(*z);
    }
    return points;
}

}  // namespace

std::vector<glm::dvec3> orbitOf(const Scene& scene, long long count, const std::stop_token& stop) {
    const SelfSimilarSolid* solid = SelfSimilarSolid::of(shapeOf(scene));
    if (solid == nullptr) return iterate(scene, count, stop);
    return playRiff(*solid, riffOf(scene, *solid), toDoubles(chosenInSpace(scene, Camera::of(scene))), count);
}

OrbitSequence orbitSequenceOf(const Scene& scene, const std::stop_token& stop) {
    const double bound = boundingRadiusOf(scene);
    OrbitSequence sequence;
    if (const SelfSimilarSolid* solid = SelfSimilarSolid::of(shapeOf(scene))) {
        // After a few repeats of the riff, the orbit no longer depends on its start.
        const std::vector<std::size_t> riff = riffOf(scene, *solid);
        const std::vector<glm::dvec3> laps = playRiff(*solid, riff, {}, 4 * riffLength + 1);
        sequence = {.points = {laps.end() - riffLength, laps.end()},
                    .ending = OrbitSequence::Ending::Cycles,
                    .period = riffLength};
        for (const std::size_t copy : riff) sequence.choices.push_back(static_cast<int>(copy));
        for (const glm::dvec3& corner : solid->corners) sequence.fitPoints.push_back(corner);
    } else {
        sequence = OrbitSequence::of(iterate(scene, OrbitSequence::maxPoints, stop), 2 * bound);
    }
    sequence.radius = bound;
    return sequence;
}

bool soundsAlike(const Scene& a, const Scene& b) {
    using namespace params;
    return haveSameShape(a, b) &&
           a.agreesOn({&seed, &musicPoint, &cameraTarget, &cameraDistance, &cameraYaw, &cameraPitch, &cameraUp}, b);
}

}  // namespace descant::solids
