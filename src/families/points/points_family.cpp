#include "families/points/points_family.h"

#include "families/points/cloud.h"
#include "families/points/frame.h"
#include "families/points/measures.h"
#include "families/points/orbit.h"
#include "families/points/planner.h"
#include "families/points/renderers.h"
#include "scene/camera.h"
#include "scene/framing.h"
#include "scene/music_keys.h"

namespace descant::points {
namespace {

const Parameter* steeredKey(const Scene& scene, Steering way) {
    if (way == Steering::Constant && kindOf(scene) == Kind::InverseJulia) return &keys::pointsConstant;
    if (way == Steering::Start && kindOf(scene) == Kind::Map) return &keys::pointsStart;
    if (way != Steering::Vertices || !isAffine(scene)) return nullptr;
    return kindOf(scene) == Kind::Polygon ? &keys::pointsVertices : &keys::pointsMaps;
}

void thinOut(Scene& scene, double share) {
    scene.set(keys::pointsCount, std::llround(100 * std::pow(1e4, share)));
}

Schema pointsSchema() {
    using namespace keys;
    std::vector all = withViewAndCamera(ownKeys());
    all.insert(all.end(), {&palette, &colourBy, &colourExposure, &colourContrast, &colourDensity, &colourOffset,
                           &colourBackground});
    return {"points", withAnimation(withMusic(all)), isSpatial, framed, haveSameShape, steeredKey};
}

}  // namespace

const Family& family() {
    static const Family points{
        .schema = pointsSchema(),
        .makeRenderer = [](Engine engine) { return engine == Engine::Gpu ? makeGpuRenderer() : makeCpuRenderer(); },
        .pictureKind = pictureKindOf,
        .orbit = orbitOf,
        .hearing = {passageOf, soundsAlike},
        .measure = measuresOf,
        .home = framed,
        .develop = developerOf(thinOut),
        .bounds = [](const Scene& scene) { return Cloud(scene).bounds; },
    };
    return points;
}

}  // namespace descant::points
