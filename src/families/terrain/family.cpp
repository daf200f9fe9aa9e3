#include "families/terrain/family.h"

#include "base/error.h"
#include "families/capabilities/camera_collision.h"
#include "families/capabilities/height_source.h"
#include "families/capabilities/mesh_source.h"
#include "families/capabilities/vector_export.h"
#include "families/common/density_stages.h"
#include "families/terrain/analysis.h"
#include "families/terrain/collider.h"
#include "families/terrain/cpu_renderer.h"
#include "families/terrain/drawing.h"
#include "families/terrain/orbit.h"
#include "families/terrain/plan.h"
#include "families/terrain/profile.h"
#include "math/box.h"
#include "music/parameters.h"
#include "render/raymarch/lighting.h"
#include "scene/types/exact.h"
#include "scene/view/framing.h"

namespace descant::terrain {
namespace {

bool isMountains(const Scene& scene) {
    return kindOf(scene) == Kind::Mountains;
}

/// Aims the camera across the land at the origin, from high enough to clear the ground in between.
void frameMountains(Scene& scene) {
    constexpr double distance = 3;
    constexpr int sampleCount = 64;
    if (scene[params::cameraPitch] <= 0) scene.set(params::cameraPitch, 10);
    const LocalTerrain local(scene, {}, {1, 1});
    const glm::dmat3 axes = axesAt(scene, 0, 0);
    const glm::dvec3 back = Camera::of(scene).axes[2] * axes * distance;
    double height = std::max<double>(local.valueAt({}), local.uniforms.water);
    for (int sample = sampleCount / 2; sample <= sampleCount; ++sample) {
        const glm::dvec3 point = back * (1.0 * sample / sampleCount);
        const double ground = std::max<double>(local.valueAt({point.x, point.z}), local.uniforms.water);
        height = std::max(height, ground + 1.5 * scene[params::terrainHeight] - point.y);
    }
    const glm::dvec3 target = axes[1] * height;
    scene.set(params::cameraTarget,
              Value::List{roundedValue(target.x, 3), roundedValue(target.y, 3), roundedValue(target.z, 3)});
    scene.set(params::cameraDistance, distance);
}

Box boxOfProfiles(const Scene& scene) {
    constexpr int sampleCount = 512;
    const bool isRidge = kindOf(scene) == Kind::Ridge;
    const Profile first = Profile::of(scene);
    const Profile last = Profile::of(scene, isRidge ? static_cast<int>(scene[params::terrainRanges]) - 1 : 0);
    Box box{{isRidge ? -1.4 : first.left, HUGE_VAL, 0}, {isRidge ? 1.4 : first.right, -HUGE_VAL, 0}};
    for (int sample = 0; sample <= sampleCount; ++sample) {
        const double x = std::lerp(box.low.x, box.high.x, 1.0 * sample / sampleCount);
        box.low.y = std::min(box.low.y, first.heightAt(x));
        box.high.y = std::max(box.high.y, last.heightAt(x));
    }
    return box;
}

Scene framed(const Scene& scene) {
    Scene result = scene;
    Box box{{0, -0.8, 0}, {0, 0.8, 0}};
    try {
        if (isProfile(scene)) box = boxOfProfiles(scene);
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): the picture will say why
    }
    if (isMountains(scene)) {
        frameMountains(result);
    } else {
        const double radius = 1.25 * std::max(box.halfSize().y, box.halfSize().x / 1.7);
        result.set(params::viewX, framedCoordinateText(box.centre().x, radius));
        result.set(params::viewY, framedCoordinateText(box.centre().y, radius));
        result.set(params::viewRadius, toText(clampedLength(radius), 3));
    }
    result.set(params::viewFit, true);
    return result;
}

bool coversArea(const Scene& scene) {
    return !isProfile(scene);
}

ParameterList allParameters() {
    using namespace params;
    std::vector all = withViewAndCamera(ownParameters());
    all.insert(all.end(), {&palette, &colourDensity, &colourOffset, &colourBackground});
    std::ranges::remove_copy(lightingParameters(), std::back_inserter(all), &skyFloor);
    return withAnimationParameters(withMusic(all));
}

void limitLevels(Scene& scene, double fraction) {
    if (fraction < 1) scene.set(params::terrainLevels, fraction * std::min(levelsOf(scene), 6.0));
}

DensityImage heightImageOf(const Scene& scene, Size size, const std::stop_token& stop) {
    const std::vector<float> heights = heightsOf(scene, size, stop).values;
    return {heights.begin(), heights.end()};
}

class TerrainFamily final : public Family {
public:
    TerrainFamily() : Family("terrain", allParameters()) {
        offer(CameraCollision{colliderOf});
        offer(MeshSource{meshOf}, isMountains);
        offer(VectorExport{makeVectorSource}, isProfile);
        offer(HeightSource{heightsOf, coversArea});
    }

    [[nodiscard]] std::unique_ptr<Renderer> makeCpuRenderer() const override { return terrain::makeCpuRenderer(); }
    [[nodiscard]] std::vector<Measurement> measure(const Scene& scene, const std::stop_token& stop) const override {
        return measuresOf(scene, stop);
    }
    [[nodiscard]] Sonifier sonifier() const override {
        return {orbitOf, orbitSequenceOf, soundsAlike, densityStagesBy<limitLevels, heightImageOf>};
    }
    [[nodiscard]] Scene fitToView(const Scene& scene) const override { return framed(scene); }
    [[nodiscard]] bool sameShape(const Scene& a, const Scene& b) const override { return haveSameShape(a, b); }
    [[nodiscard]] bool usesCamera(const Scene& scene) const override { return isMountains(scene); }
};

}  // namespace

const Family& family() {
    static const TerrainFamily instance;
    return instance;
}

}  // namespace descant::terrain
