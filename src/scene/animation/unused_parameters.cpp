#include "scene/animation/unused_parameters.h"

#include <algorithm>

#include "base/error.h"
#include "scene/animation/evaluate.h"
#include "scene/view/framing.h"

namespace descant {
namespace {

bool isEverUsed(const Scene& scene, const Parameter& parameter) {
    // An oscillator may be passing through the one value that leaves the parameter unused, so moments between the
    // keyframes are tried too.
    std::vector<double> times{0.29 * secondsOf(scene), 0.61 * secondsOf(scene)};
    for (const Keyframe& keyframe : scene.animation().keyframes) times.push_back(keyframe.time);
    return scene.uses(parameter) ||
           std::ranges::any_of(times, [&](double time) { return evaluatedAt(scene, time).uses(parameter); });
}

/// The values to try for a parameter that has only a few. The list is empty for other parameters.
Value::List alternativesFor(const Parameter& parameter) {
    if (parameter.type == &types::boolean) return {true, false};
    if (parameter.defaultValue == Value(Value::List{}) && parameter.type->numbers == ValueType::Numbers::None)
        return {parameter.defaultValue};
    return {parameter.choices.begin(), parameter.choices.end()};
}

/// Finds one change to another key that gives the parameter an effect, such as "escape.julia = true", or returns "".
std::string changeThatUses(const Scene& scene, const Parameter& parameter) {
    ParameterList others = scene.parameters();
    std::ranges::stable_partition(others, [&](const Parameter* other) { return other->table() == parameter.table(); });
    for (const Parameter* other : others) {
        for (const Value& value : alternativesFor(*other)) {
            Scene changed = withoutMotion(scene);
            changed.set(*other, value);
            if (changed.has(parameter) && changed.uses(parameter))
                return fmt::format("{} = {}", other->key, value.toToml());
        }
    }
    return {};
}

}  // namespace

std::string warningIfUnused(const Scene& scene, const Parameter& parameter) {
    if (isEverUsed(scene, parameter)) return {};
    const std::string warning = parameter.key + " has no effect in this scene";
    const std::string table = parameter.table();
    if (table == "view" && usesCamera(scene))
        return warning + ", which is in space; camera.target and camera.distance place it";
    if (table == "camera" && !usesCamera(scene))
        return warning + ", which is flat; view.x, view.y and view.radius place it";
    const std::string change = changeThatUses(scene, parameter);
    return change.empty() ? warning : fmt::format("{}; it would with {}", warning, change);
}

}  // namespace descant
