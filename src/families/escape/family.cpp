#include "families/escape/family.h"

#include "families/capabilities/feature_finder.h"
#include "families/capabilities/julia_mapping.h"
#include "families/capabilities/sample_reuse.h"
#include "families/capabilities/zoom_reuse.h"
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
#include "music/parameters.h"

namespace descant::escape {
namespace {

const Parameter* modulatedParameter(const Scene& scene, NoteModulation modulation) {
    if (modulation == NoteModulation::Constant && scene[params::escapeJulia]) return &params::escapeConstant;
    return modulation == NoteModulation::Warp ? &params::viewWarp : nullptr;
}

ParameterList allParameters() {
    using namespace params;
    return withAnimationParameters(withMusic({&description,      &seed,          &viewX,          &viewY,
                                              &viewRadius,       &viewRotation,  &viewMirror,     &viewStretch,
                                              &viewStretchAngle, &viewWarp,      &escapeFormula,  &escapePower,
                                              &escapeJulia,      &escapeStart,   &escapeConstant, &escapeIterations,
                                              &escapeStop,       &escapeBailout, &escapeSmall,    &escapeTolerance,
                                              &escapePrecision,  &palette,       &colourMethod,   &colourDensity,
                                              &colourOffset,     &colourScale,   &colourStrength, &colourLight,
                                              &colourStripes,    &colourTrap,    &colourSteps,    &colourRoots,
                                              &colourInterior,   &colourInside}));
}

bool isJulia(const Scene& scene) {
    return scene[params::escapeJulia];
}

bool soundsAlike(const Scene& a, const Scene& b) {
    using namespace params;
    const auto isAlike = [&](const Parameter* parameter) {
        return b.has(*parameter) && (a[*parameter] == b[*parameter] || (!a.uses(*parameter) && !b.uses(*parameter)));
    };
    // A named formula's orbit is sonified only up to a fixed radius, so the bailout makes no difference.
    const bool stopsAlike = (hasNamedFormula(a) || isAlike(&escapeBailout)) &&
                            std::ranges::all_of(ParameterList{&escapeStop, &escapeSmall, &escapeTolerance}, isAlike);
    return std::ranges::all_of(ParameterList{&escapeFormula, &escapePower, &escapeJulia, &escapeStart, &escapeConstant},
                               isAlike) &&
           std::ranges::all_of(a.namedParameters(), isAlike) && stopsAlike && chosenPoint(a) == chosenPoint(b) &&
           sonificationScale(a) == sonificationScale(b);
}

std::vector<Measurement> measuresOf(const Scene& scene, const std::stop_token& stop) {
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
void fixMorphIterations(Scene& scene, FloatExp length) {
    const double octaves = std::clamp(-length.log2(), 0.0, 60.0);
    if (!scene[params::escapeIterations])
        scene.set(params::escapeIterations, 256 * std::llround(1 + octaves * octaves / 8));
}

class EscapeFamily final : public Family {
public:
    EscapeFamily() : Family("escape", allParameters()) {
        offer(FeatureFinder{"minibrot", findMinibrotAt, isSameParameterPlane});
        offer(JuliaMapping{"Julia set", isJulia, enterJulia, leaveJulia, &params::escapeConstant, bulbBoundaryAt,
                           fixMorphIterations});
        offer(ZoomReuse{});
        // A warp is fixed to the picture, not to the plane.
        offer(SampleReuse{}, [](const Scene& scene) { return warpOf(scene) == glm::dvec4(0); });
    }

    [[nodiscard]] std::unique_ptr<Renderer> makeCpuRenderer() const override { return escape::makeCpuRenderer(); }
    [[nodiscard]] std::vector<Measurement> measure(const Scene& scene, const std::stop_token& stop) const override {
        return measuresOf(scene, stop);
    }
    [[nodiscard]] Sonifier sonifier() const override {
        return {orbitOf, orbitSequenceOf, soundsAlike, glowStagesOf, true};
    }
    [[nodiscard]] Scene fitToView(const Scene& scene) const override { return home(scene); }
    [[nodiscard]] const Parameter* modulationTarget(const Scene& scene, NoteModulation kind) const override {
        return modulatedParameter(scene, kind);
    }
};

}  // namespace

const Family& family() {
    static const EscapeFamily instance;
    return instance;
}

}  // namespace descant::escape
