#include "families/terrain/family.h"

#include "base/error.h"
#include "families/terrain/analysis.h"
#include "families/terrain/collider.h"
#include "families/terrain/drawing.h"
#include "families/terrain/orbit.h"
#include "families/terrain/plan.h"
#include "families/terrain/profile.h"
#include "families/terrain/renderers.h"
#include "music/parameters.h"
#include "render/raymarch/lighting.h"
#include "render/vector/renderers.h"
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
    constexpr int looks = 64;
    if (scene[params::cameraPitch].asReal() <= 0) scene.set(params::cameraPitch, 10);
    const Site site(scene, {}, {1, 1});
    const glm::dmat3 axes = axesAt(scene, 0, 0);
    const glm::dvec3 back = Camera::of(scene).axes[2] * axes * distance;
    double height = std::max<double>(site.valueAt({}), site.setting.water);
    for (int look = looks / 2; look <= looks; ++look) {
        const glm::dvec3 point = back * (1.0 * look / looks);
        const double ground = std::max<double>(site.valueAt({point.x, point.z}), site.setting.water);
        height = std::max(height, ground + 1.5 * scene[params::terrainHeight].asReal() - point.y);
    }
    const glm::dvec3 target = axes[1] * height;
    scene.set(params::cameraTarget,
              Value::List{roundedValue(target.x, 3), roundedValue(target.y, 3), roundedValue(target.z, 3)});
    scene.set(params::cameraDistance, distance);
}

Box boxOfProfiles(const Scene& scene) {
    constexpr int looks = 512;
    const bool isRidge = kindOf(scene) == Kind::Ridge;
    const Profile first = Profile::of(scene);
    const Profile last =
        Profile::of(scene, isRidge ? static_cast<int>(scene[params::terrainRanges].asInteger()) - 1 : 0);
    Box box{{isRidge ? -1.4 : first.left, HUGE_VAL, 0}, {isRidge ? 1.4 : first.right, -HUGE_VAL, 0}};
    for (int look = 0; look <= looks; ++look) {
        const double x = std::lerp(box.low.x, box.high.x, 1.0 * look / looks);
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
        const double radius = 1.25 * std::max(box.halves().y, box.halves().x / 1.7);
        result.set(params::viewX, placeText(box.centre().x, radius));
        result.set(params::viewY, placeText(box.centre().y, radius));
        result.set(params::viewRadius, toText(clampedLength(radius), 3));
    }
    result.set(params::viewFit, true);
    return result;
}

bool offers(const Scene& scene, Product product) {
    return product == Product::Mesh ? isMountains(scene) : isProfile(scene) == (product == Product::Drawing);
}

Schema terrainSchema() {
    using namespace params;
    std::vector all = withViewAndCamera(ownKeys());
    all.insert(all.end(), {&palette, &colourDensity, &colourOffset, &colourBackground});
    std::ranges::remove_copy(lightingKeys(), std::back_inserter(all), &skyFloor);
    return {"terrain", withAnimation(withMusic(all)), isMountains, framed, haveSameShape};
}

}  // namespace

const Family& family() {
    static const Family terrain{
        .schema = terrainSchema(),
        .makeRenderer = makeRenderer,
        .shaders = Shaders::Plain,
        .pictureKind =
            [](const RenderRequest& request) {
                return isProfile(request.scene) ? drawing::pictureKind : PictureKind{"mountains and clouds"};
            },
        .orbit = orbitOf,
        .hearing = {passageOf, soundsAlike},
        .measure = measuresOf,
        .home = framed,
        .develop = developerOf([](Scene& scene, double share) {
            if (share < 1) scene.set(params::terrainLevels, share * std::min(levelsOf(scene), 6.0));
        }),
        .walls = wallsOf,
        .mesh = meshOf,
        .artist = makeArtist,
        .heights = heightsOf,
        .offers = offers,
    };
    return terrain;
}

}  // namespace descant::terrain
