#include "families/curves/family.h"

#include "families/curves/drawing.h"
#include "families/curves/framing.h"
#include "families/curves/lsystem.h"
#include "families/curves/measures.h"
#include "families/curves/orbit.h"
#include "families/curves/parameters.h"
#include "music/parameters.h"
#include "render/vector/renderers.h"
#include "scene/view/framing.h"

namespace descant::curves {
namespace {

Schema curvesSchema() {
    using namespace params;
    std::vector all = withViewAndCamera(ownParameters());
    all.insert(all.end(), {&palette, &colourDensity, &colourOffset, &colourBackground, &musicStride});
    return {"curves", withAnimation(withMusic(all)), isSpatial, framed, haveSameShape};
}

}  // namespace

const Family& family() {
    static const Family curves{
        .schema = curvesSchema(),
        .makeRenderer = [](Engine engine) { return drawing::makeRenderer(engine, makeVectorSource()); },
        .shaderTier = ShaderTier::Fragment,
        .pictureKind = [](const RenderRequest&) { return drawing::pictureKind; },
        .orbit = orbitOf,
        .sonifier = {orbitSequenceOf, soundsAlike},
        .measure = measuresOf,
        .home = framed,
        .densityStages = makeDensityStages([](Scene& scene, double fraction) {
            scene.set(params::curvesDrawn, fraction * scene[params::curvesDrawn].asReal());
        }),
        .construction = Construction{"Watch and hear the turtle draw", &params::curvesDrawn, musicStepsOf},
        .makeVectorSource = makeVectorSource,
    };
    return curves;
}

}  // namespace descant::curves
