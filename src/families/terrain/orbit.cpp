#include "families/terrain/orbit.h"

#include <algorithm>

#include "families/capabilities/construction.h"
#include "families/terrain/plan.h"
#include "families/terrain/profile.h"
#include "scene/view/camera.h"

namespace descant::terrain {
namespace {

/// The number of steps in one lap of the circle, or across the view.
constexpr int walkSteps = 128;

/// A function that returns the position and the height at a step of the walk.
using Walk = std::function<std::pair<glm::dvec3, double>(long long step)>;

glm::dvec2 onCircle(long long step) {
    return rotation(360.0 * static_cast<double>(step % walkSteps) / walkSteps)[0];
}

Walk walkOf(const Scene& scene) {
    const View view = View::of(scene);
    const BigComplex chosen = pointOf(chosenPoint(scene), view.bits());
    const double radius = view.radius.toDouble();
    if (isProfile(scene)) {
        const Profile profile = Profile::of(scene);
        const double span = std::min(3.2 * radius, profile.right - profile.left);
        const double left = chosen.re.toDouble() - (hasMusicPoint(scene) ? 0 : span / 2);
        return [profile, span, left = std::max(std::min(left, profile.right - span), profile.left)](long long step) {
            const double x = left + span * static_cast<double>(step) / walkSteps;
            const double height = x <= profile.right ? profile.heightAt(x) : NAN;
            return std::pair(glm::dvec3(x, height, 0), height);
        };
    }
    if (kindOf(scene) == Kind::Clouds) {
        return [local = LocalTerrain(scene, {}, {1024, 1024}),
                middle = view.shape * glm::clamp(view.screenPointOf(chosen), -100.0, 100.0),
                centre = view.centre.toDoubles(), radius](long long step) {
            const glm::dvec2 position = middle + 0.6 * onCircle(step);
            return std::pair(glm::dvec3(centre + radius * position, local.valueAt(position)), local.valueAt(position));
        };
    }
    const Camera camera = Camera::of(scene);
    const glm::dmat3 axes = axesAt(scene, 0, 0);
    const glm::dvec3 target = toDoubles(camera.target) * axes;
    return [local = LocalTerrain(scene, target, {1, 1}), axes, target,
            walkRadius = std::min(camera.distance.toDouble() / 3, 100.0)](long long step) {
        const glm::dvec2 position = walkRadius * onCircle(step);
        const double height = local.valueAt(position);
        return std::pair(axes * glm::dvec3(target.x + position.x, height, target.z + position.y), height);
    };
}

}  // namespace

std::vector<glm::dvec3> orbitOf(const Scene& scene, long long count, const std::stop_token& stop) {
    const Walk walk = walkOf(scene);
    std::vector<glm::dvec3> points;
    while (std::ssize(points) < count && !stop.stop_requested()) {
        const auto [position, height] = walk(std::ssize(points));
        if (std::isnan(height)) break;
        points.push_back(position);
    }
    return points;
}

OrbitSequence orbitSequenceOf(const Scene& scene, const std::stop_token& /*stop*/) {
    const Walk walk = walkOf(scene);
    std::vector<glm::dvec3> positions;
    std::vector<double> heights;
    for (int step = 0; step < walkSteps; ++step) {
        const auto [position, height] = walk(step);
        positions.push_back(position);
        heights.push_back(height);
    }
    OrbitSequence sequence = sequenceAlong(std::move(positions));
    const auto [low, high] = std::ranges::minmax(heights);
    for (std::size_t step = 0; step < heights.size(); ++step) {
        // Height sets the pitch. Folding it into a narrower range makes small changes audible as scale steps too.
        const double pitch = triangleWave(heights[step] - low, (high - low) / 2 + 1e-300);
        sequence.points[step] = {0.2 * onCircle(static_cast<long long>(step)).x, pitch, 0};
    }
    sequence.isInPicture = isProfile(scene);
    if (kindOf(scene) != Kind::Mountains) return sequence;
    // For mountains, the orbit's inset shows the walk unrolled into a graph of height.
    for (std::size_t step = 0; step < heights.size(); ++step)
        sequence.positions[step] = {static_cast<double>(step) / walkSteps,
                                    0.25 + (heights[step] - low) / (high - low + 1e-300) / 2, 0};
    sequence.centre = {0.5, 0.5, 0};
    sequence.radius = 0.55;
    sequence.excerpt = "a walk around the target";
    return sequence;
}

bool soundsAlike(const Scene& a, const Scene& b) {
    using namespace params;
    return haveSameShape(a, b) &&
           a.agreesOn({&musicPoint, &viewX, &viewY, &viewRadius, &cameraTarget, &cameraDistance, &cameraUp}, b);
}

}  // namespace descant::terrain
