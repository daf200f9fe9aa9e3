#include "families/growth/growth_family.h"

#include "families/drawing/renderers.h"
#include "families/growth/artist.h"
#include "families/growth/culture.h"
#include "families/growth/study.h"
#include "scene/framing.h"
#include "scene/music_keys.h"

namespace descant::growth {
namespace {

Schema growthSchema() {
    using namespace keys;
    std::vector all{&description, &seed,         &viewFit,    &viewX,       &viewY,
                    &viewRadius,  &viewRotation, &viewMirror, &viewStretch, &viewStretchAngle};
    std::ranges::copy(ownKeys(), std::back_inserter(all));
    all.insert(all.end(), {&palette, &colourDensity, &colourOffset, &colourBackground, &musicStride});
    return {"growth", withAnimation(withMusic(all)), {}, framed, haveSameShape};
}

}  // namespace

const Family& family() {
    static const Family growth{
        .schema = growthSchema(),
        .makeRenderer = [](Engine engine) { return drawing::makeRenderer(engine, makeArtist()); },
        .shaders = Shaders::Plain,
        .pictureKind = [](const RenderRequest&) { return drawing::pictureKind; },
        .orbit = orbitOf,
        .hearing = {passageOf, soundsAlike},
        .measure = measuresOf,
        .home = framed,
        .develop = developerOf(
            [](Scene& scene, double share) { scene.set(keys::growthSteps, std::llround(share * stepsOf(scene))); }),
        .unfolding = Unfolding{"Watch and hear it grow", &keys::growthSteps, musicStepsOf},
        .lattice = latticeOf,
        .artist = makeArtist,
        .cells = cellsOf,
    };
    return growth;
}

}  // namespace descant::growth
