#include "families/escape/escape_family.h"

#include "families/escape/cpu/cpu_renderer.h"
#include "families/escape/cycle.h"
#include "families/escape/gpu/gpu_renderer.h"
#include "families/escape/keys.h"
#include "families/escape/minibrot.h"
#include "families/escape/orbit.h"
#include "families/escape/passage.h"
#include "scene/music_keys.h"

namespace descant::escape {
namespace {

Schema schema() {
    using namespace keys;
    return {"escape", keys::withMusic({&description,
                                       &seed,
                                       &viewX,
                                       &viewY,
                                       &viewRadius,
                                       &viewRotation,
                                       &viewMirror,
                                       &viewStretch,
                                       &viewStretchAngle,
                                       &escapeFormula,
                                       &escapePower,
                                       &escapeJulia,
                                       &escapeConstant,
                                       &escapeIterations,
                                       &escapeBailout,
                                       &escapePrecision,
                                       &palette,
                                       &colourMethod,
                                       &colourDensity,
                                       &colourOffset,
                                       &colourScale,
                                       &colourStrength,
                                       &colourLight,
                                       &colourStripes,
                                       &colourTrap,
                                       &colourSteps,
                                       &colourInterior,
                                       &colourInside})};
}

bool isJulia(const Scene& scene) {
    return scene[keys::escapeJulia].flag();
}

bool soundsAlike(const Scene& a, const Scene& b) {
    return Formula::of(a) == Formula::of(b) && isJulia(a) == isJulia(b) &&
           (!isJulia(a) || a[keys::escapeConstant] == b[keys::escapeConstant]) && chosenPoint(a) == chosenPoint(b) &&
           listeningScale(a) == listeningScale(b);
}

std::vector<Measure> measure(const Scene& scene, const std::stop_token& stop) {
    if (const auto period = periodOf(scene, stop)) return {{"period", *period}};
    return {};
}

Scene home(const Scene& from) {
    Scene scene = from;
    for (const Parameter* key : {&keys::viewX, &keys::viewY, &keys::viewRadius, &keys::viewRotation, &keys::viewStretch,
                                 &keys::viewStretchAngle}) {
        scene.reset(*key);
    }
    const Formula formula = Formula::of(scene);
    if (!isJulia(scene) && formula.isPlainSquare()) return scene;
    const bool square = !isJulia(scene) && formula.power == 2;
    scene.set(keys::viewX, square ? "-0.4" : "0");
    if (square && formula.fold == Fold::Absolute) scene.set(keys::viewY, "-0.55");
    scene.set(keys::viewRadius, square && formula.fold == Fold::Conjugate ? "1.8" : "1.4");
    return scene;
}

Scene enterJulia(const Scene& from, const Value& point) {
    Scene scene = from;
    scene.set(keys::escapeJulia, true);
    scene.set(keys::escapeConstant, point);
    scene.reset(keys::musicPoint);
    scene.reset(keys::description);
    return home(scene);
}

/// The parameter plane, with the Julia set's constant marked.
Scene leaveJulia(const Scene& from) {
    Scene scene = from;
    scene.set(keys::escapeJulia, false);
    scene.set(keys::musicPoint, from[keys::escapeConstant]);
    scene.reset(keys::description);
    return home(scene);
}

}  // namespace

const Family& family() {
    static const Family escape{
        .schema = schema(),
        .makeRenderer = [](Engine engine) { return engine == Engine::Gpu ? makeGpuRenderer() : makeCpuRenderer(); },
        .orbit = orbitOf,
        .hearing = {passageOf, soundsAlike},
        .measure = measure,
        .home = home,
        .finder = Finder{"minibrot", findMinibrotAt},
        .companion = Companion{"Julia set", isJulia, enterJulia, leaveJulia},
    };
    return escape;
}

}  // namespace descant::escape
