#include "session/live/midi_learn.h"

#include <fmt/core.h>

#include <algorithm>

#include "math/decimal.h"
#include "scene/view/camera.h"
#include "scene/view/framing.h"

namespace descant::session {
namespace {

using Numbers = ValueType::Numbers;

constexpr double radiiPerNotch = 1.0 / 128;
constexpr double octavesPerNotch = 0.25;

Value numberAt(const Parameter& parameter, double fraction) {
    const auto [low, high] = parameter.sliderRange();
    const double number = parameter.interpolation == Interpolation::Logarithmic ? low * std::pow(high / low, fraction)
                                                                                : std::lerp(low, high, fraction);
    if (parameter.type->numbers == Numbers::Integer) return std::llround(number);
    return std::clamp(parseReal(fmt::format("{:.4g}", number)), low, high);
}

Value movedCoordinate(const Value& coordinate, const Scene& scene, int notches) {
    View view = View::of(scene);
    if (usesCamera(scene)) view.radius = Camera::of(scene).radius();
    BigComplex point = pointOf(Value::List{coordinate, "0"}, view.bits());
    point.re += view.radius * (notches * radiiPerNotch);
    return view.pointValue(point).asList().front();
}

}  // namespace

bool isKnobControllable(const Parameter& parameter) {
    return parameter.type->numbers != Numbers::None && parameter.type->numbers != Numbers::WeightedRows;
}

void turnKnob(Scene& scene, const Parameter& parameter, int component, int position, std::optional<int> before) {
    const int notches = position - before.value_or(position);
    const Value& value = scene[parameter];
    if (parameter.type->numbers == Numbers::Integer || parameter.type->numbers == Numbers::Real) {
        scene.set(parameter, numberAt(parameter, position / 127.0));
    } else if (notches != 0 && parameter.type == &types::length) {
        const FloatExp length = floatExpFromText(value.asString()) * FloatExp::exp2(-notches * octavesPerNotch);
        scene.set(parameter, toText(std::min<FloatExp>(length, parameter.maximum), 15));
    } else if (notches != 0 && parameter.type == &types::decimal) {
        scene.set(parameter, movedCoordinate(value, scene, notches));
    } else if (notches != 0 && parameter.type == &types::point) {
        Value::List point = value.asList().empty() ? chosenPoint(scene).asList() : value.asList();
        Value& coordinate = point[std::min(static_cast<std::size_t>(component), point.size() - 1)];
        coordinate = movedCoordinate(coordinate, scene, notches);
        scene.set(parameter, point);
    }
}

}  // namespace descant::session
