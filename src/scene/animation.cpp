#include "scene/animation.h"

#include <algorithm>

namespace descant {

const Value* Keyframe::find(const Parameter& parameter) const {
    const auto found = std::ranges::find_if(values, [&](const auto& each) { return each.first == &parameter; });
    return found == values.end() ? nullptr : &found->second;
}

void Keyframe::set(const Parameter& parameter, const Value& value) {
    for (auto& [key, old] : values) {
        if (key != &parameter) continue;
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

std::vector<const Parameter*> Animation::keyed() const {
    std::vector<const Parameter*> all;
    for (const Keyframe& keyframe : keyframes) {
        for (const auto& [key, value] : keyframe.values) {
            if (std::ranges::count(all, key) == 0) all.push_back(key);
        }
    }
    return all;
}

Keyframe& Animation::keyframeAt(double time) {
    const auto place = std::ranges::lower_bound(keyframes, time, {}, &Keyframe::time);
    if (place != keyframes.end() && place->time == time) return *place;
    return *keyframes.insert(place,
                             {.time = time, .ease = place == keyframes.begin() ? Ease::Linear : (place - 1)->ease});
}

void Animation::tidy() {
    std::ranges::stable_sort(keyframes, {}, &Keyframe::time);
    for (const Parameter* key : keyed()) {
        const auto first =
            std::ranges::find_if(keyframes, [&](const Keyframe& each) { return each.find(*key) != nullptr; });
        if (first->time > keyframes.front().time) keyframes.front().set(*key, *first->find(*key));
    }
}

void Animation::unkey(const Parameter& parameter) {
    for (Keyframe& keyframe : keyframes) {
        std::erase_if(keyframe.values, [&](const auto& each) { return each.first == &parameter; });
    }
}

void Animation::recentre(const Parameter& parameter, const Value& centre) {
    for (Oscillator& oscillator : oscillators) {
        if (oscillator.parameter == &parameter) oscillator.centre = centre;
    }
}

namespace params {

const Parameter animationFps{
    .key = "animation.fps",
    .label = "Frame rate",
    .defaultValue = 30.0,
    .minimum = 0.01,
    .maximum = 1000,
    .usual = {10, 60},
    .invalidation = Invalidation::None,
    .visibility = Visibility::Hidden,
    .help = "Frames a second. Frame k of a film shows the time k / fps.",
};
const Parameter animationStill{
    .key = "animation.still",
    .label = "Still",
    .defaultValue = 0.0,
    .minimum = 0,
    .maximum = longestAnimation,
    .usual = {0, 60},
    .invalidation = Invalidation::None,
    .visibility = Visibility::Hidden,
    .help = "The time, in seconds, that a single picture of the animation shows.",
};
const Parameter animationBlur{
    .key = "animation.blur",
    .label = "Motion blur",
    .defaultValue = 0.0,
    .minimum = 0,
    .maximum = 4,
    .usual = {0, 1},
    .invalidation = Invalidation::None,
    .visibility = Visibility::Hidden,
    .help = "How long a film's shutter stays open, in frames. Cinema uses 0.5.",
};
const Parameter animationShare{
    .key = "animation.share",
    .label = "Share work",
    .type = Type::Bool,
    .defaultValue = true,
    .invalidation = Invalidation::None,
    .visibility = Visibility::Hidden,
    .help =
        "Cuts the frames of a zoom from a few large pictures, which is much faster. If false, each is rendered alone.",
};

std::vector<const Parameter*> withAnimation(std::vector<const Parameter*> parameters) {
    parameters.insert(parameters.end(), {&animationFps, &animationStill, &animationBlur, &animationShare});
    return parameters;
}

}  // namespace params

bool canMove(const Parameter& parameter) {
    return parameter.table() != "animation" && parameter.type != Type::Tune;
}

}  // namespace descant
