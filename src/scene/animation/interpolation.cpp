#include "scene/animation/interpolation.h"

#include <algorithm>

#include "base/error.h"
#include "math/decimal.h"
#include "scene/types/exact.h"
#include "scene/view/view.h"

namespace descant {
namespace {

/// The significant digits of an interpolated value: few enough that rounding errors do not show in its text.
constexpr int interpolatedDigits = 13;

bool holdsRows(const Parameter& parameter) {
    return parameter.type->numbers == ValueType::Numbers::WeightedRows;
}

bool isInteger(const Parameter& parameter) {
    return parameter.type->numbers == ValueType::Numbers::Integer;
}

/// The offset added before taking the logarithm, so that a count can start at 0.
double logOffsetOf(const Parameter& parameter) {
    return parameter.minimum > 0 ? 0 : 1 - parameter.minimum;
}

Value roundAndClamp(double number, double minimum, double maximum) {
    return std::clamp(parseReal(fmt::format("{:.{}g}", std::clamp(number, minimum, maximum), interpolatedDigits)),
                      minimum, maximum);
}

Value::List partsOf(const Value& coordinates) {
    return coordinates.is<Value::List>() ? coordinates.asList() : Value::List{coordinates};
}

/// Appends the rows that only `other` has, with a weight of 0, so that those maps or vertices fade in.
Value paddedTo(const Value& rows, const Value& other) {
    Value::List padded = rows.asList();
    while (padded.size() < other.asList().size()) {
        padded.push_back(other.asList()[padded.size()]);
        std::get<Value::List>(padded.back().data).back() = 0.0;
    }
    return padded;
}

}  // namespace

bool holdsCoordinates(const Parameter& parameter) {
    return parameter.type->numbers == ValueType::Numbers::Coordinates;
}

std::vector<double> numbersIn(const Parameter& parameter, const Value& value) {
    std::vector<double> numbers;
    if (holdsRows(parameter)) {
        for (const Value& row : value.asList())
            std::ranges::transform(row.asList(), std::back_inserter(numbers), realOf);
        return numbers;
    }
    if (parameter.type->numbers == ValueType::Numbers::Length) return {floatExpFromText(value.asString()).log2()};
    const bool isNumber = parameter.type == &types::exact || value.is<double>() || value.is<long long>();
    if (!isNumber || parameter.interpolation == Interpolation::Step) return numbers;
    const double number = isInteger(parameter) ? static_cast<double>(value.asInteger()) : realOf(value);
    return {parameter.interpolation == Interpolation::Logarithmic ? std::log2(number + logOffsetOf(parameter))
                                                                  : number};
}

Value withNumbers(const Parameter& parameter, const Value& like, const std::vector<double>& numbers) {
    if (holdsRows(parameter)) {
        Value::List rows = like.asList();
        auto next = numbers.begin();
        for (Value& row : rows) {
            auto& cells = std::get<Value::List>(row.data);
            for (Value& cell : cells)
                cell = roundAndClamp(*next++, &cell == &cells.back() ? 0 : parameter.minimum, parameter.maximum);
        }
        return rows;
    }
    if (parameter.type->numbers == ValueType::Numbers::Length)
        return toText(clampedLength(FloatExp::exp2(numbers.front())), interpolatedDigits - 1);
    const bool logarithmic = parameter.interpolation == Interpolation::Logarithmic;
    const Value number =
        roundAndClamp(logarithmic ? std::exp2(numbers.front()) - logOffsetOf(parameter) : numbers.front(),
                      parameter.minimum, parameter.maximum);
    return isInteger(parameter) ? Value(std::llround(number.asReal())) : number;
}

std::vector<FloatExp> offsetBetween(const Value& from, const Value& to) {
    const Value::List starts = partsOf(from);
    const Value::List ends = partsOf(to);
    std::vector<FloatExp> offset;
    for (std::size_t part = 0; part < std::min(starts.size(), ends.size()); ++part) {
        const long bits = std::max(bitsForDecimal(starts[part].asString()), bitsForDecimal(ends[part].asString())) + 64;
        offset.push_back(difference(BigFloat(ends[part].asString(), bits), BigFloat(starts[part].asString(), bits)));
    }
    return offset;
}

Value shifted(const Parameter& parameter, const Value& from, const std::vector<FloatExp>& offset, FloatExp resolution) {
    Value::List parts = partsOf(from);
    for (std::size_t part = 0; part < parts.size(); ++part) {
        if (offset[part] == 0) continue;
        const long places = std::max(decimalPlaces(parts[part].asString()),
                                     interpolatedDigits - std::lround(std::floor(resolution.log10())));
        BigFloat moved(parts[part].asString(), 4 * std::max(places, 0L) + 96);
        moved += offset[part];
        const FloatExp size = moved.toFloatExp();
        const FloatExp clamped = std::clamp<FloatExp>(size, parameter.minimum, parameter.maximum);
        const long digits = std::lround(std::floor(size.log10())) + 1 + places;
        if (digits < 1) {
            parts[part] = "0";
        } else {
            parts[part] = clamped == size ? moved.toText(digits) : toText(clamped, interpolatedDigits);
        }
    }
    return from.is<Value::List>() ? Value(parts) : parts.front();
}

std::optional<Value> interpolate(const Parameter& parameter, const Value& from, const Value& to, double fraction) {
    if (fraction == 0 || from == to) return from;
    if (parameter.type->interpolate != nullptr) return parameter.type->interpolate(from, to, fraction);
    if (holdsCoordinates(parameter)) {
        std::vector<FloatExp> offset = offsetBetween(from, to);
        if (offset.empty()) return std::nullopt;
        FloatExp longest;
        for (FloatExp& part : offset) {
            longest = std::max(longest, abs(part));
            part = part * fraction;
        }
        return shifted(parameter, from, offset, longest);
    }
    const bool pads =
        holdsRows(parameter) && from.asList().front().asList().size() == to.asList().front().asList().size();
    if (holdsRows(parameter) && !pads) return std::nullopt;
    const Value start = pads ? paddedTo(from, to) : from;
    std::vector<double> numbers = numbersIn(parameter, start);
    const std::vector<double> ends = numbersIn(parameter, pads ? paddedTo(to, from) : to);
    if (numbers.empty() || ends.empty()) return std::nullopt;
    for (std::size_t at = 0; at < numbers.size(); ++at) numbers[at] = std::lerp(numbers[at], ends[at], fraction);
    return withNumbers(parameter, start, numbers);
}

}  // namespace descant
