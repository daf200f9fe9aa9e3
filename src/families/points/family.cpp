#include "families/points/family.h"

#include "families/points/analysis/measures.h"
#include "families/points/analysis/orbit.h"
#include "families/points/framing.h"
#include "families/points/plan/cloud.h"
#include "families/points/planner.h"
#include "families/points/renderers.h"
#include "music/parameters.h"
#include "scene/view/camera.h"
#include "scene/view/framing.h"

namespace descant::points {
namespace {

const Parameter* modulatedParameter(const Scene& scene, NoteModulation modulation) {
    if (modulation == NoteModulation::Constant && kindOf(scene) == Kind::InverseJulia) return &params::pointsConstant;
    if (modulation == NoteModulation::Start && kindOf(scene) == Kind::Map) return &params::pointsStart;
    if (modulation != NoteModulation::Vertices || !isAffine(scene)) return nullptr;
    return kindOf(scene) == Kind::Polygon ? &params::pointsVertices : &params::pointsMaps;
}

void limitPoints(Scene& scene, double fraction) {
    scene.set(params::pointsCount, std::llround(100 * std::pow(1e4, fraction)));
}

Schema pointsSchema() {
    using namespace params;
    std::vector all = withViewAndCamera(ownParameters());
    all.insert(all.end(), {&palette, &colourBy, &colourExposure, &colourContrast, &colourDensity, &colourOffset,
                           &colourBackground});
    return {"points", withAnimation(withMusic(all)), isSpatial, framed, haveSameShape, modulatedParameter};
}

}  // namespace

const Family& family() {
    static const Family points{
        .schema = pointsSchema(),
        .makeRenderer = [](Engine engine) { return engine == Engine::Gpu ? makeGpuRenderer() : makeCpuRenderer(); },
        .pictureKind = pictureKindOf,
        .orbit = orbitOf,
        .sonifier = {orbitSequenceOf, soundsAlike},
        .measure = measuresOf,
        .home = framed,
        .densityStages = makeDensityStages(limitPoints),
        .bounds = [](const Scene& scene) { return Cloud(scene).bounds; },
    };
    return points;
}

}  // namespace descant::points
