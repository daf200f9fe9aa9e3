#include "families/escape/family.h"

#include "families/escape/analysis/bulb_boundary.h"
#include "families/escape/analysis/cycle.h"
#include "families/escape/analysis/minibrot.h"
#include "families/escape/analysis/orbit.h"
#include "families/escape/analysis/sonify.h"
#include "families/escape/cpu_renderer.h"
#include "families/escape/home.h"
#include "families/escape/model/parameters.h"
#include "families/escape/orbit_density.h"
#include "families/escape/planner.h"
#include "gpu/escape/renderer.h"
#include "music/parameters.h"

namespace descant::escape {
namespace {

const Parameter* steeredKey(const Scene& scene, NoteModulation way) {
    if (way == NoteModulation::Constant && scene[params::escapeJulia].asBool()) return &params::escapeConstant;
    return way == NoteModulation::Warp ? &params::viewWarp : nullptr;
}

Schema schema() {
    using namespace params;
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
    return scene[params::escapeJulia].asBool();
}

bool soundsAlike(const Scene& a, const Scene& b) {
    using namespace params;
    const auto isAlike = [&](const Parameter* key) {
        return b.has(*key) && (a[*key] == b[*key] || (!a.uses(*key) && !b.uses(*key)));
    };
    // A named formula's orbit is sonified only up to a fixed radius, so the bailout makes no difference.
    const bool stopsAlike = (hasNamedFormula(a) || isAlike(&escapeBailout)) &&
                            std::ranges::all_of(std::array{&escapeStop, &escapeSmall, &escapeTolerance}, isAlike);
    return std::ranges::all_of(std::array{&escapeFormula, &escapePower, &escapeJulia, &escapeStart, &escapeConstant},
                               isAlike) &&
           std::ranges::all_of(a.named(), isAlike) && stopsAlike && chosenPoint(a) == chosenPoint(b) &&
           listeningScale(a) == listeningScale(b);
}

std::vector<Measurement> measure(const Scene& scene, const std::stop_token& stop) {
    if (const auto period = periodOf(scene, stop)) return {{"period", *period}};
    return {};
}

Scene enterJulia(const Scene& from, const Value& point) {
    Scene scene = from;
    scene.set(params::escapeJulia, true);
    scene.set(params::escapeConstant, point);
    scene.reset(params::musicPoint);
    scene.reset(params::description);
    return home(scene);
}

/// The parameter plane, with the Julia set's constant marked.
Scene leaveJulia(const Scene& from) {
    Scene scene = from;
    scene.set(params::escapeJulia, false);
    scene.set(params::musicPoint, from[params::escapeConstant]);
    scene.reset(params::description);
    return home(scene);
}

/// Fixes the limit for a morph, since near a bulb's edge "auto" would leap to millions. Shorter paths get more steps.
void steadyJulia(Scene& scene, FloatExp length) {
    const double octaves = std::clamp(-length.log2(), 0.0, 60.0);
    if (scene[params::escapeIterations] == Value("auto"))
        scene.set(params::escapeIterations, 256 * std::llround(1 + octaves * octaves / 8));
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
        .companion =
            JuliaMapping{"Julia set", isJulia, enterJulia, leaveJulia, &params::escapeConstant, rimAt, steadyJulia},
    };
    return escape;
}

}  // namespace descant::escape
