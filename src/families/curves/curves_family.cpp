#include "families/curves/curves_family.h"

#include "families/curves/artist.h"
#include "families/curves/frame.h"
#include "families/curves/keys.h"
#include "families/curves/measures.h"
#include "families/curves/orbit.h"
#include "families/curves/system.h"
#include "families/drawing/renderers.h"
#include "scene/framing.h"
#include "scene/music_keys.h"

namespace descant::curves {
namespace {

Schema curvesSchema() {
    using namespace keys;
    std::vector all = withViewAndCamera(ownKeys());
    all.insert(all.end(), {&palette, &colourDensity, &colourOffset, &colourBackground, &musicStride});
    return {"curves", withAnimation(withMusic(all)), isSpatial, framed, haveSameShape};
}

}  // namespace

const Family& family() {
    static const Family curves{
        .schema = curvesSchema(),
        .makeRenderer = [](Engine engine) { return drawing::makeRenderer(engine, makeArtist()); },
        .shaders = Shaders::Plain,
        .pictureKind = [](const RenderRequest&) { return drawing::pictureKind; },
        .orbit = orbitOf,
        .hearing = {passageOf, soundsAlike},
        .measure = measuresOf,
        .home = framed,
        .develop = developerOf(
            [](Scene& scene, double share) { scene.set(keys::curvesDrawn, share * scene[keys::curvesDrawn].real()); }),
        .unfolding = Unfolding{"Watch and hear the turtle draw", &keys::curvesDrawn, musicStepsOf},
        .artist = makeArtist,
    };
    return curves;
}

}  // namespace descant::curves
