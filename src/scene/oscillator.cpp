#include "scene/oscillator.h"

#include <complex>
#include <numbers>

#include "base/error.h"
#include "math/random.h"
#include "scene/animation/evaluate.h"
#include "scene/interpolation.h"
#include "scene/view/camera.h"
#include "scene/view/common_parameters.h"

namespace descant {
namespace {

using Shape = Oscillator::Shape;

constexpr double wholeTurn = 2 * std::numbers::pi;

bool isPlanar(Shape shape) {
    return shape == Shape::Circle || shape == Shape::Cardioid;
}

/// The unipolar waveform, from 0 to 1.
double levelOf(const Oscillator& oscillator, const Scene& scene, double cycles) {
    const double share = cycles - std::floor(cycles);
    const auto drawn = [&](double cycle) {
        auto stream = static_cast<std::uint64_t>(std::llround(cycle));
        for (const char letter : oscillator.parameter->key) stream = 31 * stream + static_cast<unsigned char>(letter);
        return Random(static_cast<std::uint64_t>(scene[params::seed].asInteger()), stream).unit();
    };
    switch (oscillator.shape) {
        case Shape::Triangle: return 1 - std::abs(2 * share - 1);
        case Shape::Square: return share < 0.5 ? 0 : 1;
        case Shape::Saw: return share;
        case Shape::Pulse: return std::pow(1 - share, 4);
        case Shape::Noise:
            return std::lerp(drawn(cycles - share), drawn(cycles - share + 1), share * share * (3 - 2 * share));
        default: return 0.5 - 0.5 * std::cos(wholeTurn * share);
    }
}

/// The factor for the amount: 0 to 1 for saw and pulse, and -1 to 1 for the other shapes, which start upwards.
double waveOf(const Oscillator& oscillator, const Scene& scene, double cycles) {
    if (oscillator.shape == Shape::Saw || oscillator.shape == Shape::Pulse) return levelOf(oscillator, scene, cycles);
    return 2 * levelOf(oscillator, scene, cycles + (oscillator.shape == Shape::Square ? 0.5 : 0.25)) - 1;
}

void addLeaves(const Value& amount, std::vector<double>& leaves) {
    if (!amount.is<Value::List>()) return leaves.push_back(amount.asReal());
    for (const Value& part : amount.asList()) addLeaves(part, leaves);
}

/// Returns one amount for each number in the value, or none if the counts do not match.
std::vector<double> amountsFor(const Oscillator& oscillator, const Value& value) {
    const Parameter& parameter = *oscillator.parameter;
    const std::size_t count =
        holdsCoordinates(parameter) ? offsetBetween(value, value).size() : numbersIn(parameter, value).size();
    std::vector<double> amounts;
    addLeaves(oscillator.amount, amounts);
    if (!oscillator.amount.is<Value::List>()) amounts.resize(count, oscillator.amount.asReal());
    if (amounts.size() != count) amounts.clear();
    return amounts;
}

std::complex<double> curveAt(Shape shape, double radius, double cycles) {
    const std::complex<double> round = radius * std::polar(1.0, wholeTurn * (cycles - std::floor(cycles)));
    return shape == Shape::Circle ? round : round / 2.0 - round * round / 4.0;
}

}  // namespace

bool takesAmount(const Parameter& parameter, const Value& value) {
    return !amountsFor({.parameter = &parameter}, value).empty();
}

void checkOscillator(const Oscillator& oscillator) {
    const Parameter& parameter = *oscillator.parameter;
    if (isPlanar(oscillator.shape) && (parameter.type != Type::Point || oscillator.to)) {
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

Value oscillated(const Oscillator& oscillator, const Scene& scene, double cycles, double sign) {
    const Parameter& parameter = *oscillator.parameter;
    const Value& value = scene[parameter];
    // Rounding to 12 decimals stops floating-point error from putting a frame that falls on a beat just before it.
    cycles = std::round((cycles + oscillator.phase) * 1e12) / 1e12;
    if (oscillator.to) {
        const double level = sign > 0 ? levelOf(oscillator, scene, cycles) : 0;
        return between(parameter, value, *oscillator.to, level).value_or(level < 0.5 ? value : *oscillator.to);
    }
    std::vector<double> moves = amountsFor(oscillator, value);
    if (moves.empty()) return value;
    const double largest = std::abs(std::ranges::max(moves, {}, [](double each) { return std::abs(each); }));
    for (std::size_t at = 0; at < moves.size(); ++at) {
        if (isPlanar(oscillator.shape)) {
            const std::complex<double> point = curveAt(oscillator.shape, moves[at], cycles);
            moves[at] = sign * std::array{point.real(), point.imag(), 0.0, 0.0}.at(at);
        } else {
            moves[at] *= sign * waveOf(oscillator, scene, cycles);
        }
    }
    if (holdsCoordinates(parameter)) {
        const Parameter* scale = scaleOf(parameter);
        const FloatExp unit = scale == nullptr ? 1 : floatExpFromText(scene[*scale].asString());
        std::vector<FloatExp> offset(moves.size());
        std::ranges::transform(moves, offset.begin(), [&](double move) { return unit * move; });
        return shifted(parameter, value, offset, unit * largest);
    }
    std::ranges::transform(moves, numbersIn(parameter, value), moves.begin(), std::plus());
    return withNumbers(parameter, value, moves);
}

}  // namespace descant
