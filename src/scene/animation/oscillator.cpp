#include "scene/animation/oscillator.h"

#include <complex>
#include <numbers>

#include "base/error.h"
#include "math/random.h"
#include "scene/animation/evaluate.h"
#include "scene/animation/interpolation.h"
#include "scene/view/camera.h"
#include "scene/view/common_parameters.h"

namespace descant {
namespace {

using Shape = Oscillator::Shape;

constexpr double fullTurn = 2 * std::numbers::pi;

bool isPlanar(Shape shape) {
    return shape == Shape::Circle || shape == Shape::Cardioid;
}

/// The unipolar waveform, from 0 to 1.
double levelOf(const Oscillator& oscillator, const Scene& scene, double cycles) {
    const double fraction = cycles - std::floor(cycles);
    const auto randomAt = [&](double cycle) {
        auto stream = static_cast<std::uint64_t>(std::llround(cycle));
        for (const char letter : oscillator.parameter->key) stream = 31 * stream + static_cast<unsigned char>(letter);
        return Random(static_cast<std::uint64_t>(scene[params::seed]), stream).uniform();
    };
    switch (oscillator.shape) {
        case Shape::Triangle: return 1 - std::abs(2 * fraction - 1);
        case Shape::Square: return fraction < 0.5 ? 0 : 1;
        case Shape::Saw: return fraction;
        case Shape::Pulse: return std::pow(1 - fraction, 4);
        case Shape::Noise:
            return std::lerp(randomAt(cycles - fraction), randomAt(cycles - fraction + 1),
                             fraction * fraction * (3 - 2 * fraction));
        default: return 0.5 - 0.5 * std::cos(fullTurn * fraction);
    }
}

/// The factor for the amount: 0 to 1 for saw and pulse, and -1 to 1 for the other shapes, which start upwards.
double waveOf(const Oscillator& oscillator, const Scene& scene, double cycles) {
    if (oscillator.shape == Shape::Saw || oscillator.shape == Shape::Pulse) return levelOf(oscillator, scene, cycles);
    return 2 * levelOf(oscillator, scene, cycles + (oscillator.shape == Shape::Square ? 0.5 : 0.25)) - 1;
}

void flattenInto(const Value& amount, std::vector<double>& leaves) {
    if (!amount.is<Value::List>()) return leaves.push_back(amount.asReal());
    for (const Value& part : amount.asList()) flattenInto(part, leaves);
}

/// Returns one amount for each number in the value, or none if the counts do not match.
std::vector<double> amountsFor(const Oscillator& oscillator, const Value& value) {
    const Parameter& parameter = *oscillator.parameter;
    const std::size_t count =
        holdsCoordinates(parameter) ? offsetBetween(value, value).size() : numbersIn(parameter, value).size();
    std::vector<double> amounts;
    flattenInto(oscillator.amount, amounts);
    if (!oscillator.amount.is<Value::List>()) amounts.resize(count, oscillator.amount.asReal());
    if (amounts.size() != count) amounts.clear();
    return amounts;
}

std::complex<double> curveAt(Shape shape, double radius, double cycles) {
    const std::complex<double> onCircle = radius * std::polar(1.0, fullTurn * (cycles - std::floor(cycles)));
    return shape == Shape::Circle ? onCircle : onCircle / 2.0 - onCircle * onCircle / 4.0;
}

}  // namespace

bool takesAmount(const Parameter& parameter, const Value& value) {
    return !amountsFor({.parameter = &parameter}, value).empty();
}

void checkOscillator(const Oscillator& oscillator) {
    const Parameter& parameter = *oscillator.parameter;
    if (isPlanar(oscillator.shape) && (parameter.type != &types::point || oscillator.to)) {
        throw InputError("a {} needs an amount, and a key that is a point, such as escape.c",
                         Oscillator::shapeNames.at(static_cast<std::size_t>(oscillator.shape)));
    }
    if (oscillator.followsBeat && parameter.key == "music.tempo")
        throw InputError("the tempo cannot follow its own beat");
    if (oscillator.to) return;
    if (!takesAmount(parameter, oscillator.centre)) {
        throw InputError("no amount can be added to {} while it is {}; give `to`, the value to swing to", parameter.key,
                         oscillator.centre.toToml().substr(0, 40));
    }
    if (amountsFor(oscillator, oscillator.centre).empty())
        throw InputError("amount: must be one number, or one for each number of {}", parameter.key);
}

Value applyOscillator(const Oscillator& oscillator, const Scene& scene, double cycles, double sign) {
    const Parameter& parameter = *oscillator.parameter;
    const Value& value = scene[parameter];
    // Rounding to 12 decimals stops floating-point error from putting a frame that falls on a beat just before it.
    cycles = std::round((cycles + oscillator.phase) * 1e12) / 1e12;
    if (oscillator.to) {
        const double level = sign > 0 ? levelOf(oscillator, scene, cycles) : 0;
        return interpolate(parameter, value, *oscillator.to, level).value_or(level < 0.5 ? value : *oscillator.to);
    }
    std::vector<double> deltas = amountsFor(oscillator, value);
    if (deltas.empty()) return value;
    const double largest = std::abs(std::ranges::max(deltas, {}, [](double each) { return std::abs(each); }));
    for (std::size_t at = 0; at < deltas.size(); ++at) {
        if (isPlanar(oscillator.shape)) {
            const std::complex<double> point = curveAt(oscillator.shape, deltas[at], cycles);
            deltas[at] = sign * std::array{point.real(), point.imag(), 0.0, 0.0}.at(at);
        } else {
            deltas[at] *= sign * waveOf(oscillator, scene, cycles);
        }
    }
    if (holdsCoordinates(parameter)) {
        const Parameter* scale = scaleOf(parameter);
        const FloatExp unit = scale == nullptr ? 1 : floatExpFromText(scene[*scale].asString());
        std::vector<FloatExp> offset(deltas.size());
        std::ranges::transform(deltas, offset.begin(), [&](double move) { return unit * move; });
        return shifted(parameter, value, offset, unit * largest);
    }
    std::ranges::transform(deltas, numbersIn(parameter, value), deltas.begin(), std::plus());
    return withNumbers(parameter, value, deltas);
}

}  // namespace descant
