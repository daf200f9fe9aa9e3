#include "scene/keyframes.h"

#include <algorithm>

namespace descant {

const Value* Keyframe::find(const Parameter& parameter) const {
    const auto found = std::ranges::find_if(values, [&](const auto& each) { return each.first == &parameter; });
    return found == values.end() ? nullptr : &found->second;
}

void Keyframe::set(const Parameter& parameter, const Value& value) {
    for (auto& [existing, old] : values) {
        if (existing != &parameter) continue;
        old = value;
        return;
    }
    // Values are sorted by key, so that keyframes with the same values compare equal.
    values.emplace(std::ranges::find_if(values, [&](const auto& each) { return each.first->key > parameter.key; }),
                   &parameter, value);
}

bool Animation::isKeyed(const Parameter& parameter) const {
    return std::ranges::any_of(keyframes, [&](const Keyframe& each) { return each.find(parameter) != nullptr; });
}

bool Animation::oscillates(const Parameter& parameter) const {
    return std::ranges::count(oscillators, &parameter, &Oscillator::parameter) != 0;
}

ParameterList Animation::keyedParameters() const {
    ParameterList all;
    for (const Keyframe& keyframe : keyframes) {
        for (const auto& [parameter, value] : keyframe.values) {
            if (std::ranges::count(all, parameter) == 0) all.push_back(parameter);
        }
    }
    return all;
}

Keyframe& Animation::keyframeAt(double time) {
    const auto position = std::ranges::lower_bound(keyframes, time, {}, &Keyframe::time);
    if (position != keyframes.end() && position->time == time) return *position;
    return *keyframes.insert(
        position, {.time = time, .ease = position == keyframes.begin() ? Ease::Linear : (position - 1)->ease});
}

void Animation::normalise() {
    std::ranges::stable_sort(keyframes, {}, &Keyframe::time);
    for (const Parameter* parameter : keyedParameters()) {
        const auto first =
            std::ranges::find_if(keyframes, [&](const Keyframe& each) { return each.find(*parameter) != nullptr; });
        if (first->time > keyframes.front().time) keyframes.front().set(*parameter, *first->find(*parameter));
    }
}

void Animation::removeFromKeyframes(const Parameter& parameter) {
    for (Keyframe& keyframe : keyframes) {
        std::erase_if(keyframe.values, [&](const auto& each) { return each.first == &parameter; });
    }
}

void Animation::retarget(const Parameter& from, const Parameter& to) {
    for (Keyframe& keyframe : keyframes) {
        if (const Value* value = keyframe.find(from)) keyframe.set(to, Value(*value));
    }
    removeFromKeyframes(from);
    for (Oscillator& oscillator : oscillators) {
        if (oscillator.parameter == &from) oscillator.parameter = &to;
    }
}

void Animation::recentre(const Parameter& parameter, const Value& centre) {
    for (Oscillator& oscillator : oscillators) {
        if (oscillator.parameter == &parameter) oscillator.centre = centre;
    }
}

namespace params {

const ParameterOf<double> musicTempo({
    .key = "music.tempo",
    .label = "Tempo",
    .defaultValue = 108.0,
    .minimum = 10,
    .maximum = 1000,
    .softRange = {40, 200},
    .invalidation = Invalidation::None,
    .interpolation = Interpolation::Linear,
    .visibility = Visibility::Main,
    .help = "Beats a minute.",
});

const ParameterOf<double> animationFps(hiddenSetting({
    .key = "animation.fps",
    .label = "Frame rate",
    .defaultValue = 30.0,
    .minimum = 0.01,
    .maximum = 1000,
    .softRange = {10, 60},
    .help = "Frames a second. Frame k of a film shows the time k / fps.",
}));
const ParameterOf<double> animationStill(hiddenSetting({
    .key = "animation.still",
    .label = "Still",
    .defaultValue = 0.0,
    .maximum = maxAnimationSeconds,
    .softRange = {0, 60},
    .help = "The time, in seconds, that a single picture of the animation shows.",
}));
const ParameterOf<double> animationBlur(hiddenSetting({
    .key = "animation.blur",
    .label = "Motion blur",
    .defaultValue = 0.0,
    .maximum = 4,
    .softRange = {0, 1},
    .help = "How long a film's shutter stays open, in frames. Cinema uses 0.5.",
}));
const ParameterOf<bool> animationShare(hiddenSetting({
    .key = "animation.share",
    .label = "Share work",
    .defaultValue = true,
    .help =
        "Cuts the frames of a zoom from a few large pictures, which is much faster. If false, each is rendered alone.",
}));

ParameterList withAnimationParameters(ParameterList parameters) {
    parameters.insert(parameters.end(), {&animationFps, &animationStill, &animationBlur, &animationShare});
    return parameters;
}

}  // namespace params

bool isAnimatable(const Parameter& parameter) {
    return parameter.table() != "animation" && parameter.type->isAnimatable;
}

}  // namespace descant
