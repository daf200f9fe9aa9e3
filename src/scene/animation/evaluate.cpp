#include "scene/animation/evaluate.h"

#include <algorithm>

#include "base/error.h"
#include "scene/animation/note_modulation.h"
#include "scene/animation/oscillator.h"
#include "scene/animation/track.h"
#include "scene/view/camera.h"
#include "scene/view/common_parameters.h"
#include "scene/view/framing.h"

namespace descant {
namespace {

void setIfNew(Scene& scene, const Parameter& parameter, const Value& value) {
    if (scene.has(parameter) && scene[parameter] != value) scene.set(parameter, value);
}

/// Writes into `evaluated` the values that `scene` has at `time`, for the parameters that `filter` accepts.
template <class Filter>
void evaluateInto(Scene& evaluated, const Scene& scene, double time, std::optional<double> beats,
                  const Filter& filter) {
    const Animation& animation = scene.animation();
    ParameterList keyed = animation.keyedParameters();
    std::ranges::stable_partition(
        keyed, [&](const Parameter* parameter) { return scene.schema().affectsOthers(parameter->key); });
    for (const Parameter* parameter : keyed) {
        if (!filter(*parameter)) continue;
        const Track scale(animation, scaleOf(*parameter) == nullptr ? params::animationFps : *scaleOf(*parameter));
        setIfNew(evaluated, *parameter, Track(animation, *parameter).at(time, scale.empty() ? nullptr : &scale));
    }
    for (const Oscillator& each : animation.oscillators) {
        if (filter(*each.parameter) && !animation.isKeyed(*each.parameter))
            setIfNew(evaluated, *each.parameter, each.centre);
    }
    // Coordinates go last, because their amounts are in units of the radius or distance, which may oscillate too.
    for (const bool isCoordinate : {false, true}) {
        for (const Oscillator& each : animation.oscillators) {
            const Parameter& parameter = *each.parameter;
            if (!filter(parameter) || !evaluated.has(parameter) || (scaleOf(parameter) != nullptr) != isCoordinate)
                continue;
            setIfNew(evaluated, parameter, applyOscillator(each, evaluated, cyclesAt(each, scene, time, beats)));
        }
    }
}

bool hasConstantTempo(const Scene& scene) {
    return !scene.animation().isKeyed(params::musicTempo) && !scene.animation().oscillates(params::musicTempo);
}

/// Evaluates the tempo in `scratch`, which can be any scene with the same seed as `scene`.
double tempoIn(Scene& scratch, const Scene& scene, double time) {
    evaluateInto(scratch, scene, time, std::nullopt,
                 [](const Parameter& parameter) { return &parameter == &params::musicTempo; });
    return scratch[params::musicTempo];
}

/// The tempo, in beats per minute, of a beat that starts at `time`. The tempo is constant within each beat.
double tempoAt(const Scene& scene, double time) {
    if (hasConstantTempo(scene)) return scene[params::musicTempo];
    Scene scratch = scene;
    return tempoIn(scratch, scene, time);
}

/// The number of beats from time 0 to `time`, following any changes of tempo.
double beatsAt(const Scene& scene, double time) {
    if (hasConstantTempo(scene)) return time * scene[params::musicTempo] / 60;
    Scene scratch = scene;
    double began = 0;
    for (long long beat = 0;; ++beat) {
        const double length = 60 / tempoIn(scratch, scene, began);
        if (began + length > time) return static_cast<double>(beat) + (time - began) / length;
        began += length;
    }
}

}  // namespace

bool isAnimated(const Scene& scene) {
    return !scene.animation().empty() || hasTune(scene);
}

void removeAnimation(Scene& scene) {
    scene.animation() = {};
    scene.reset(params::notesTune);
}

Scene withoutMotion(Scene scene) {
    scene.animation() = {};
    return scene;
}

double secondsOf(const Scene& scene) {
    const Animation& animation = scene.animation();
    if (!animation.keyframes.empty() && animation.keyframes.back().time > 0) return animation.keyframes.back().time;
    if (hasTune(scene)) return secondsOfTune(scene);
    double longest = 0;
    for (const Oscillator& each : animation.oscillators) {
        longest = std::max(longest, each.followsBeat ? each.period * 60 / tempoAt(scene, 0) : each.period);
    }
    return std::min(longest, maxAnimationSeconds);
}

long long frameCountOf(const Scene& scene) {
    return std::llround(scene[params::animationFps] * secondsOf(scene));
}

Scene evaluatedAt(const Scene& scene, double time, std::optional<double> beats) {
    Scene evaluated = scene;
    if (scene.animation().empty()) return evaluated;
    withErrorContext(fmt::format("at time {:g}", time),
                     [&] { evaluateInto(evaluated, scene, time, beats, [](const Parameter&) { return true; }); });
    // Reframing the view at every moment would hide the movement.
    stopFitting(evaluated, {});
    return evaluated;
}

Scene bakedAt(const Scene& scene, double time) {
    return modulated(withoutMotion(evaluatedAt(scene, time)), time);
}

Scene stillAt(const Scene& scene, double time, std::optional<double> beats) {
    Scene still = evaluatedAt(scene, time, beats);
    if (isAnimated(scene)) still.set(params::animationStill, time);
    return still;
}

Scene withOscillatorsAt(const Scene& scene, double time) {
    Scene evaluated = scene;
    evaluateInto(evaluated, scene, time, std::nullopt,
                 [&](const Parameter& parameter) { return scene.animation().oscillates(parameter); });
    return evaluated;
}

void setForAllTime(Scene& scene, const Parameter& parameter, const Value& value) {
    scene.set(parameter, value);
    scene.animation().removeFromKeyframes(parameter);
    scene.animation().recentre(parameter, scene[parameter]);
}

double cyclesAt(const Oscillator& oscillator, const Scene& scene, double time, std::optional<double> beats) {
    if (!oscillator.followsBeat) return time / oscillator.period;
    return (beats ? *beats : beatsAt(scene, time)) / oscillator.period;
}

const Parameter* scaleOf(const Parameter& parameter) {
    if (&parameter == &params::viewX || &parameter == &params::viewY) return &params::viewRadius;
    return &parameter == &params::cameraTarget ? &params::cameraDistance : nullptr;
}

}  // namespace descant
