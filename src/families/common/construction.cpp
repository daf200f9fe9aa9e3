#include "families/common/construction.h"

#include <algorithm>
#include <glm/glm.hpp>

#include "music/parameters.h"
#include "scene/animation/evaluate.h"
#include "scene/types/exact.h"

namespace descant {

const Parameter params::musicStride{
    .key = "music.stride",
    .label = "Stride",
    .type = Type::WholeOrAuto,
    .defaultValue = "auto",
    .minimum = 1,
    .maximum = 1e9,
    .invalidation = Invalidation::None,
    .help = R"(Lines, generations or particles for each step of the music. "auto" fits all of them into 256 steps.)",
};

bool Construction::isOn(const Scene& scene) const {
    return std::ranges::any_of(scene.animation().oscillators, [&](const Oscillator& each) {
        return each.parameter == progress && each.shape == Oscillator::Shape::Saw && each.to;
    });
}

Scene Construction::toggled(Scene scene) const {
    const bool wasOn = isOn(scene);
    const Value last = lastValueOf(scene, *progress);
    Animation& animation = scene.animation();
    std::erase_if(animation.oscillators, [&](const Oscillator& each) { return each.parameter == progress; });
    setForAllTime(scene, *progress, last);
    if (animation.keyed().empty()) animation.keyframes.clear();
    if (animation.empty()) scene.reset(params::animationStill);
    if (wasOn) return scene;
    const double stepsPerBeat =
        static_cast<double>(scene[params::musicStepsPerBeat].asInteger()) * scene[params::voices.front().rate].asReal();
    animation.oscillators.push_back({.parameter = progress,
                                     .shape = Oscillator::Shape::Saw,
                                     .period = std::clamp(steps(scene) / stepsPerBeat, 0.01, longestAnimation),
                                     .followsBeat = true,
                                     .to = last,
                                     .centre = progress->validate(0)});
    return scene;
}

Value lastValueOf(const Scene& scene, const Parameter& parameter) {
    std::vector<Value> values{scene[parameter]};
    for (const Keyframe& keyframe : scene.animation().keyframes) {
        if (const Value* value = keyframe.find(parameter)) values.push_back(*value);
    }
    for (const Oscillator& each : scene.animation().oscillators) {
        if (each.parameter == &parameter) values.push_back(each.to.value_or(each.centre));
    }
    return *std::ranges::max_element(values, {}, [](const Value& value) { return realOf(value); });
}

double strideOf(const Scene& scene, double total) {
    constexpr double usualSteps = 256;
    const Value& stride = scene[params::musicStride];
    return stride.is<long long>() ? static_cast<double>(stride.asInteger())
                                  : std::max(std::ceil(total / usualSteps), 1.0);
}

double folded(double value, double width) {
    return std::abs(std::remainder(value / width, 2));
}

OrbitSequence passageAlong(std::vector<glm::dvec3> places) {
    constexpr std::size_t phrase = 8;
    if (places.empty()) return {};
    glm::dvec3 low = places.front();
    glm::dvec3 high = low;
    std::vector<double> reaches;
    for (std::size_t at = 0; at < places.size(); ++at) {
        low = glm::min(low, places[at]);
        high = glm::max(high, places[at]);
        double reach = 0;
        for (std::size_t ahead = 1; ahead <= phrase && at + ahead < places.size(); ++ahead)
            reach = std::max(reach, glm::distance(places[at], places[at + ahead]));
        reaches.push_back(reach);
    }
    std::ranges::sort(reaches);
    const double width = 1.1 * reaches[reaches.size() / 2] + 1e-300;
    OrbitSequence passage{
        .ending = OrbitSequence::Ending::Cycles, .period = places.size(), .middle = (low + high) / 2.0};
    passage.reach = 0.55 * std::max({high.x - low.x, high.y - low.y, high.z - low.z, 1e-300});
    for (const glm::dvec3& place : places) {
        const glm::dvec3 apart = place - low;
        passage.points.emplace_back(folded(apart.x, width), folded(apart.y, width), folded(apart.z, width));
    }
    passage.places = std::move(places);
    passage.isInPicture = true;
    return passage;
}

}  // namespace descant
