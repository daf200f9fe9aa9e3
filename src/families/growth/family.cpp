#include "families/growth/family.h"

#include "families/growth/analysis.h"
#include "families/growth/drawing.h"
#include "families/growth/simulation.h"
#include "music/parameters.h"
#include "render/vector/renderers.h"
#include "scene/view/framing.h"

namespace descant::growth {
namespace {

Schema growthSchema() {
    using namespace params;
    std::vector all{&description, &seed,         &viewFit,    &viewX,       &viewY,
                    &viewRadius,  &viewRotation, &viewMirror, &viewStretch, &viewStretchAngle};
    std::ranges::copy(ownParameters(), std::back_inserter(all));
    all.insert(all.end(), {&palette, &colourDensity, &colourOffset, &colourBackground, &musicStride});
    return {"growth", withAnimation(withMusic(all)), {}, framed, haveSameShape};
}

}  // namespace

const Family& family() {
    static const Family growth{
        .schema = growthSchema(),
        .makeRenderer = [](Engine engine) { return drawing::makeRenderer(engine, makeVectorSource()); },
        .shaderTier = ShaderTier::Fragment,
        .pictureKind = [](const RenderRequest&) { return drawing::pictureKind; },
        .orbit = orbitOf,
        .sonifier = {orbitSequenceOf, soundsAlike},
        .measure = measuresOf,
        .home = framed,
        .densityStages = makeDensityStages([](Scene& scene, double fraction) {
            scene.set(params::growthSteps, std::llround(fraction * stepsOf(scene)));
        }),
        .construction = Construction{"Watch and hear it grow", &params::growthSteps, musicStepsOf},
        .cellToScene = latticeOf,
        .makeVectorSource = makeVectorSource,
        .cells = cellsOf,
    };
    return growth;
}

}  // namespace descant::growth
