#include "scene/animation/keyframe_edits.h"

#include <algorithm>
#include <ranges>

#include "base/error.h"
#include "scene/animation/evaluate.h"
#include "scene/animation/oscillator.h"
#include "scene/view/camera.h"
#include "scene/view/common_parameters.h"
#include "scene/view/framing.h"

namespace descant {
namespace {

constexpr double minSegmentSeconds = 4;
/// The longest direct pan, in view radii. A longer one would be a blur.
constexpr double maxPanRadii = 6;

/// A dive goes at 1.5 doublings a second, and at up to 4 if it would last over a minute.
double secondsToZoom(FloatExp from, FloatExp to) {
    const double octaves = std::abs((from / to).log2());
    return std::min(std::ceil(std::max({minSegmentSeconds, std::min(octaves / 1.5, 60.0), octaves / 4})),
                    maxAnimationSeconds);
}

FloatExp lengthOf(const Scene& scene) {
    return usesCamera(scene) ? Camera::of(scene).distance : View::of(scene).radius;
}

/// The parameter's value with the displacement of its oscillators removed.
Value restingValue(Scene scene, const Parameter& parameter) {
    const std::vector<Oscillator> oscillators = scene.animation().oscillators;
    for (const Oscillator& each : std::views::reverse(oscillators)) {
        if (each.parameter == &parameter)
            scene.set(parameter, applyOscillator(each, scene, cyclesAt(each, scene, shownTime(scene), {}), -1));
    }
    return scene[parameter];
}

std::optional<Scene> overviewOf(const Scene& from, const Scene& to) {
    if (usesCamera(from) || usesCamera(to)) return std::nullopt;
    const View other = View::of(to);
    View view = View::of(from);
    const ComplexExp offset = difference(other.centre, view.centre);
    if (abs(offset) < std::max(view.radius, other.radius) * maxPanRadii) return std::nullopt;
    view.centre += offset * FloatExp(0.5);
    view.radius = abs(offset) * 0.7;
    Scene overview = to;
    view.writeTo(overview);
    return overview;
}

}  // namespace

double shownTime(const Scene& scene) {
    return scene[params::animationStill];
}

bool hasUnkeyedEdits(const Scene& scene) {
    if (scene.animation().keyframes.empty()) return false;
    try {
        const Scene evaluated = evaluatedAt(scene, shownTime(scene));
        return std::ranges::any_of(scene.animation().keyedParameters(), [&](const Parameter* parameter) {
            return scene.has(*parameter) && evaluated.has(*parameter) && scene[*parameter] != evaluated[*parameter];
        });
    } catch (const InputError&) {
        return true;  // The keyframes give invalid values, so they must differ from the scene's valid ones.
    }
}

void recentreOscillators(Scene& scene) {
    if (scene.animation().oscillators.empty()) return;
    const Scene expected = withOscillatorsAt(scene, shownTime(scene));
    for (const Parameter* parameter : scene.parameters()) {
        if (!scene.animation().oscillates(*parameter) || scene.animation().isKeyed(*parameter) ||
            scene[*parameter] == expected[*parameter])
            continue;
        scene.animation().recentre(*parameter, restingValue(scene, *parameter));
        scene.set(*parameter, withOscillatorsAt(scene, shownTime(scene))[*parameter]);
    }
}

void setKeyframe(Scene& scene, const Scene& before, double time) {
    Animation animation = scene.animation();
    const ParameterList placement = placementParameters(scene);
    const bool isFirst = animation.keyframes.empty();
    animation.keyframeAt(time);
    for (const Parameter* parameter : scene.parameters()) {
        const bool isKeyed = scene.animation().isKeyed(*parameter);
        const bool canChange = !isFirst && !isKeyed && isAnimatable(*parameter) && !animation.oscillates(*parameter) &&
                               parameter != &params::description && parameter != &params::viewFit &&
                               &before.schema() == &scene.schema() && before.has(*parameter);
        const bool hasChanged = canChange && before[*parameter] != scene[*parameter];
        if (hasChanged) {
            for (Keyframe& other : animation.keyframes) other.set(*parameter, before[*parameter]);
        }
        if (isKeyed || hasChanged || std::ranges::count(placement, parameter) != 0)
            animation.keyframeAt(time).set(*parameter, restingValue(scene, *parameter));
    }
    animation.normalise();
    scene.animation() = std::move(animation);
    scene = stillAt(scene, time);
}

void appendKeyframe(Scene& scene, const Scene& before) {
    if (scene.animation().keyframes.empty()) return setKeyframe(scene, before, 0);
    const double end = scene.animation().keyframes.back().time;
    const Scene last = evaluatedAt(scene, end);
    const std::optional<Scene> overview = overviewOf(last, scene);
    const double middle = end + (overview ? secondsToZoom(lengthOf(last), lengthOf(*overview)) : 0);
    const double time = middle + secondsToZoom(lengthOf(overview.value_or(last)), lengthOf(scene));
    if (time > maxAnimationSeconds) throw InputError("An animation lasts a day at most");
    setKeyframe(scene, before, time);
    if (!overview) return;
    for (const Parameter* parameter : placementParameters(scene))
        scene.animation().keyframeAt(middle).set(*parameter, (*overview)[*parameter]);
}

void removeKeyframe(Scene& scene, std::size_t index) {
    std::vector<Keyframe>& keyframes = scene.animation().keyframes;
    keyframes.erase(keyframes.begin() + static_cast<std::ptrdiff_t>(index));
    scene.animation().normalise();
    scene = stillAt(scene, std::min(shownTime(scene), secondsOf(scene)));
}

Scene diveFrom(const Scene& home, const Scene& scene) {
    if (lengthOf(scene) * 1.5 > lengthOf(home))
        throw InputError("Zoom in first: the dive will end at the view that you have then");
    Scene dive = scene;
    const double seconds = secondsToZoom(lengthOf(home), lengthOf(scene));
    dive.animation().keyframes = {{0}, {seconds}};
    for (const Parameter* parameter : placementParameters(scene)) {
        dive.animation().keyframes.front().set(*parameter, home[*parameter]);
        dive.animation().keyframes.back().set(*parameter, restingValue(scene, *parameter));
    }
    return stillAt(dive, seconds);
}

Scene loopThrough(const Scene& scene, const Parameter& parameter, std::vector<Value> values, bool isClosed,
                  double seconds) {
    const std::vector<Value> outward = values;
    values.insert(values.end(), isClosed ? outward.rend() - 1 : outward.rbegin() + 1, outward.rend());
    Scene loop = withoutMotion(scene);
    for (std::size_t at = 0; at < values.size(); ++at) {
        const double time =
            std::round(1e4 * seconds * static_cast<double>(at) / static_cast<double>(values.size() - 1)) / 1e4;
        loop.animation()
            .keyframes.emplace_back(Keyframe{time, Ease::Smooth})
            .set(parameter, parameter.validate(values[at]));
    }
    return stillAt(loop, 0);
}

}  // namespace descant
