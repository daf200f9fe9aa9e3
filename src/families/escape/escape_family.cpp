#include "families/escape/escape_family.h"

#include "families/escape/cpu/cpu_renderer.h"
#include "families/escape/cycle.h"
#include "families/escape/glow.h"
#include "families/escape/gpu/gpu_renderer.h"
#include "families/escape/home.h"
#include "families/escape/keys.h"
#include "families/escape/minibrot.h"
#include "families/escape/orbit.h"
#include "families/escape/passage.h"
#include "families/escape/planner.h"
#include "families/escape/rim.h"
#include "scene/music_keys.h"

namespace descant::escape {
namespace {

const Parameter* steeredKey(const Scene& scene, Steering way) {
    if (way == Steering::Constant && scene[keys::escapeJulia].flag()) return &keys::escapeConstant;
    return way == Steering::Warp ? &keys::viewWarp : nullptr;
}

Schema schema() {
    using namespace keys;
    return {
        .family = "escape",
        .parameters = withAnimation(withMusic({&description,      &seed,          &viewX,          &viewY,
                                               &viewRadius,       &viewRotation,  &viewMirror,     &viewStretch,
                                               &viewStretchAngle, &viewWarp,      &escapeFormula,  &escapePower,
                                               &escapeJulia,      &escapeStart,   &escapeConstant, &escapeIterations,
                                               &escapeStop,       &escapeBailout, &escapeSmall,    &escapeTolerance,
                                               &escapePrecision,  &palette,       &colourMethod,   &colourDensity,
                                               &colourOffset,     &colourScale,   &colourStrength, &colourLight,
                                               &colourStripes,    &colourTrap,    &colourSteps,    &colourRoots,
                                               &colourInterior,   &colourInside})),
        .steered = steeredKey};
}

bool isJulia(const Scene& scene) {
    return scene[keys::escapeJulia].flag();
}

bool soundsAlike(const Scene& a, const Scene& b) {
    using namespace keys;
    const auto isAlike = [&](const Parameter* key) {
        return b.has(*key) && (a[*key] == b[*key] || (!a.uses(*key) && !b.uses(*key)));
    };
    // A named formula is heard only until it is on its way out, whatever the bailout.
    const bool stopsAlike = (hasNamedFormula(a) || isAlike(&escapeBailout)) &&
                            std::ranges::all_of(std::array{&escapeStop, &escapeSmall, &escapeTolerance}, isAlike);
    return std::ranges::all_of(std::array{&escapeFormula, &escapePower, &escapeJulia, &escapeStart, &escapeConstant},
                               isAlike) &&
           std::ranges::all_of(a.named(), isAlike) && stopsAlike && chosenPoint(a) == chosenPoint(b) &&
           listeningScale(a) == listeningScale(b);
}

std::vector<Measure> measure(const Scene& scene, const std::stop_token& stop) {
    if (const auto period = periodOf(scene, stop)) return {{"period", *period}};
    return {};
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

/// Beside a rim the automatic limit would leap into the millions. Finer paths need more steps to show their changes.
void steadyJulia(Scene& scene, Wide length) {
    const double octaves = std::clamp(-length.log2(), 0.0, 60.0);
    if (scene[keys::escapeIterations] == Value("auto"))
        scene.set(keys::escapeIterations, 256 * std::llround(1 + octaves * octaves / 8));
}

}  // namespace

const Family& family() {
    static const Family escape{
        .schema = schema(),
        .makeRenderer = [](Engine engine) { return engine == Engine::Gpu ? makeGpuRenderer() : makeCpuRenderer(); },
        .pictureKind = [](const RenderRequest& request) { return pictureKindOf(request); },
        .takesCrops = true,
        .orbit = orbitOf,
        .hearing = {passageOf, soundsAlike},
        .measure = measure,
        .home = home,
        .develop = glowOf,
        .signsByPicture = true,
        .finder = Finder{"minibrot", findMinibrotAt},
        .companion = Companion{"Julia set", isJulia, enterJulia, leaveJulia, &keys::escapeConstant, rimAt, steadyJulia},
    };
    return escape;
}

}  // namespace descant::escape
