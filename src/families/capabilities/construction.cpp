#include "families/capabilities/construction.h"

#include <algorithm>
#include <glm/glm.hpp>

#include "music/parameters.h"
#include "scene/animation/evaluate.h"
#include "scene/types/exact.h"

namespace descant {

const ParameterOf<std::optional<long long>> params::musicStride({
    .key = "music.stride",
    .label = "Stride",
    .defaultValue = "auto",
    .minimum = 1,
    .maximum = 1e9,
    .invalidation = Invalidation::None,
    .help = R"(Lines, generations or particles for each step of the music. "auto" fits all of them into 256 steps.)",
});

bool Construction::isOn(const Scene& scene) const {
    return std::ranges::any_of(scene.animation().oscillators, [&](const Oscillator& each) {
        return each.parameter == progress && each.shape == Oscillator::Shape::Saw && each.to;
    });
}

Scene Construction::toggled(Scene scene) const {
    const bool wasOn = isOn(scene);
    const Value last = finalValueOf(scene, *progress);
    Animation& animation = scene.animation();
    std::erase_if(animation.oscillators, [&](const Oscillator& each) { return each.parameter == progress; });
    setForAllTime(scene, *progress, last);
    if (animation.keyedParameters().empty()) animation.keyframes.clear();
    if (animation.empty()) scene.reset(params::animationStill);
    if (wasOn) return scene;
    const double stepsPerBeat =
        static_cast<double>(scene[params::musicStepsPerBeat]) * scene[params::voices.front().rate];
    animation.oscillators.push_back({.parameter = progress,
                                     .shape = Oscillator::Shape::Saw,
                                     .period = std::clamp(steps(scene) / stepsPerBeat, 0.01, maxAnimationSeconds),
                                     .followsBeat = true,
                                     .to = last,
                                     .centre = progress->validate(0)});
    return scene;
}

Value finalValueOf(const Scene& scene, const Parameter& parameter) {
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
    const std::optional<long long> stride = scene[params::musicStride];
    return stride ? static_cast<double>(*stride) : std::max(std::ceil(total / usualSteps), 1.0);
}

double triangleWave(double value, double width) {
    return std::abs(std::remainder(value / width, 2));
}

OrbitSequence sequenceAlong(std::vector<glm::dvec3> positions) {
    constexpr std::size_t phrase = 8;
    if (positions.empty()) return {};
    glm::dvec3 low = positions.front();
    glm::dvec3 high = low;
    std::vector<double> ranges;
    for (std::size_t at = 0; at < positions.size(); ++at) {
        low = glm::min(low, positions[at]);
        high = glm::max(high, positions[at]);
        double range = 0;
        for (std::size_t ahead = 1; ahead <= phrase && at + ahead < positions.size(); ++ahead)
            range = std::max(range, glm::distance(positions[at], positions[at + ahead]));
        ranges.push_back(range);
    }
    std::ranges::sort(ranges);
    const double width = 1.1 * ranges[ranges.size() / 2] + 1e-300;
    OrbitSequence sequence{
        .ending = OrbitSequence::Ending::Cycles, .period = positions.size(), .centre = (low + high) / 2.0};
    sequence.radius = 0.55 * std::max({high.x - low.x, high.y - low.y, high.z - low.z, 1e-300});
    for (const glm::dvec3& position : positions) {
        const glm::dvec3 offset = position - low;
        sequence.points.emplace_back(triangleWave(offset.x, width), triangleWave(offset.y, width),
                                     triangleWave(offset.z, width));
    }
    sequence.positions = std::move(positions);
    sequence.isInPicture = true;
    return sequence;
}

}  // namespace descant
