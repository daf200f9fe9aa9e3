#include "families/solids/family.h"

#include "families/capabilities/camera_collision.h"
#include "families/capabilities/mesh_source.h"
#include "families/common/box_count.h"
#include "families/common/density_stages.h"
#include "families/solids/collider.h"
#include "families/solids/cpu_renderer.h"
#include "families/solids/local_geometry.h"
#include "families/solids/mesh.h"
#include "families/solids/orbit.h"
#include "families/solids/parameters.h"
#include "families/solids/self_similar_solid.h"
#include "math/random.h"
#include "music/parameters.h"
#include "render/raymarch/lighting.h"
#include "scene/types/exact.h"
#include "scene/view/framing.h"

namespace descant::solids {
namespace {

Scene framed(const Scene& scene) {
    Scene result = scene;
    const double focal = Camera::of(scene).focal;
    result.reset(params::cameraTarget);
    result.set(params::cameraDistance,
               toText(clampedLength(1.03 * boundingRadiusOf(scene) * std::sqrt(1 + focal * focal)), 3));
    result.set(params::viewFit, true);
    return result;
}

std::optional<Measurement> countBoxes(const SelfSimilarSolid& solid, const std::stop_token& stop) {
    constexpr int points = 1 << 24;
    BoxCount boxes({glm::dvec3(-1), glm::dvec3(1)}, 3);
    Random random(0, 0);
    glm::dvec3 point = solid.corners.front();
    for (int step = 0; step < points && !stop.stop_requested(); ++step) {
        if (step == points / 2) boxes.markHalfway();
        point = solid.inCopy(random.bits() % solid.origins.size(), point);
        boxes.add(point);
    }
    return boxes.measure();
}

std::vector<Measurement> measuresOf(const Scene& scene, const std::stop_token& stop) {
    std::vector<Measurement> measures;
    if (const SelfSimilarSolid* solid = SelfSimilarSolid::of(shapeOf(scene))) {
        const double dimension = std::log(solid->origins.size()) / std::log(solid->divisions);
        measures.push_back({"similarity_dimension", roundedValue(dimension, 6)});
        if (const auto boxes = countBoxes(*solid, stop)) measures.push_back(*boxes);
    } else if (const OrbitSequence sequence = orbitSequenceOf(scene, stop);
               sequence.ending == OrbitSequence::Ending::Cycles) {
        measures.push_back({"period", static_cast<long long>(sequence.period)});
    }
    return measures;
}

void limitLevel(Scene& scene, double fraction) {
    const double depth = std::max(-Camera::of(scene).distance.log2(), 0.0);
    if (fraction < 1) scene.set(params::solidsLevel, fraction * scene[params::solidsLevel].value_or(6 + depth));
}

ParameterList allParameters() {
    using namespace params;
    ParameterList all{&description, &seed,        &viewFit,    &cameraTarget, &cameraDistance,
                      &cameraYaw,   &cameraPitch, &cameraRoll, &cameraFov,    &cameraUp};
    std::ranges::copy(ownParameters(), std::back_inserter(all));
    all.insert(all.end(), {&palette, &colourDensity, &colourOffset});
    std::ranges::copy(lightingParameters(), std::back_inserter(all));
    return withAnimationParameters(withMusic(all));
}

/// Turns the depth of each pixel into a density that is highest nearest the eye.
DensityImage nearnessOf(const Scene& scene, Size size, const std::stop_token& stop) {
    DensityImage image = rawDensityOf(scene, size, stop);
    for (double& depth : image) depth = std::exp(-depth);
    return image;
}

class SolidsFamily final : public Family {
public:
    SolidsFamily() : Family("solids", allParameters()) {
        offer(CameraCollision{colliderOf});
        offer(MeshSource{meshOf}, [](const Scene& scene) { return SelfSimilarSolid::of(shapeOf(scene)) != nullptr; });
    }

    [[nodiscard]] std::unique_ptr<Renderer> makeCpuRenderer() const override { return solids::makeCpuRenderer(); }
    [[nodiscard]] std::vector<Measurement> measure(const Scene& scene, const std::stop_token& stop) const override {
        return measuresOf(scene, stop);
    }
    [[nodiscard]] Sonifier sonifier() const override {
        return {orbitOf, orbitSequenceOf, soundsAlike, densityStagesBy<limitLevel, nearnessOf>};
    }
    [[nodiscard]] Scene fitToView(const Scene& scene) const override { return framed(scene); }
    [[nodiscard]] bool sameShape(const Scene& a, const Scene& b) const override { return haveSameShape(a, b); }
    [[nodiscard]] bool usesCamera(const Scene& /*scene*/) const override { return true; }
};

}  // namespace

const Family& family() {
    static const SolidsFamily instance;
    return instance;
}

}  // namespace descant::solids
