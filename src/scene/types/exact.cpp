#include "scene/types/exact.h"

#include <algorithm>
#include <glm/matrix.hpp>
#include <numeric>

#include "base/error.h"
#include "base/text.h"
#include "math/decimal.h"

namespace descant {
namespace {

/// The count of numbers in one map: a row-major matrix, a translation and a weight.
constexpr std::size_t rowLength(std::size_t dimensions) {
    return dimensions * dimensions + dimensions + 1;
}

int dimensionsOfRow(const Value& row) {
    for (const int dimensions : {1, 2, 3}) {
        if (row.asList().size() == rowLength(static_cast<std::size_t>(dimensions))) return dimensions;
    }
    return 0;
}

Value validateRow(const Parameter& parameter, const Value& row, const Value& first) {
    if (!row.is<Value::List>()) throw InputError("must be a list of numbers in brackets");
    Value::List numbers = row.asList();
    if (parameter.type == &types::vertices) {
        if (numbers.size() == 2) numbers.emplace_back(1);
        if (numbers.size() != 3) throw InputError("has {} numbers; write [x, y] or [x, y, weight]", numbers.size());
    } else if (dimensionsOfRow(row) == 0) {
        throw InputError("has {} numbers; a map has 7 [a, b, c, d, e, f, weight], or 3 on a line, or 13 in space",
                         numbers.size());
    } else if (numbers.size() != first.asList().size()) {
        throw InputError("has {} numbers, and the first has {}", numbers.size(), first.asList().size());
    }
    for (Value& number : numbers) {
        const bool isWeight = &number == &numbers.back();
        number = withErrorContext(isWeight ? "weight" : fmt::format("number {}", &number - numbers.data() + 1), [&] {
            return validateExact(number, isWeight ? 0 : parameter.minimum, parameter.maximum);
        });
    }
    return numbers;
}

}  // namespace

Value validateExact(const Value& value, double minimum, double maximum) {
    const std::string text = cleanRational(value.is<std::string>() ? value.asString() : value.decimal());
    const Rational exact = rationalOf(text);
    if (exact < minimum || exact > maximum) {
        throw InputError("must be from {} to {}, not {}", minimum, maximum, inQuotes(text));
    }
    const Value real = nearestDouble(exact) + 0.0;
    return exactOf(real) == exact ? real : Value(text);
}

Rational exactOf(const Value& stored) {
    return rationalOf(exactText(stored));
}

double realOf(const Value& stored) {
    return stored.is<double>() ? stored.asReal() : nearestDouble(exactOf(stored));
}

std::string exactText(const Value& stored) {
    return stored.is<std::string>() ? stored.asString() : stored.toToml();
}

AffineMap AffineMap::of(const Value& row) {
    const int dimensions = dimensionsOfRow(row);
    auto next = row.asList().begin();
    AffineMap map;
    for (int i = 0; i < dimensions * dimensions; ++i) map.linear[i % dimensions][i / dimensions] = realOf(*next++);
    for (int i = 0; i < dimensions; ++i) map.translation[i] = realOf(*next++);
    map.weight = realOf(*next);
    return map;
}

Value AffineMap::toRow(int dimensions, int places) const {
    Value::List row;
    row.reserve(rowLength(static_cast<std::size_t>(dimensions)));
    for (int i = 0; i < dimensions * dimensions; ++i) {
        row.push_back(roundedValue(linear[i % dimensions][i / dimensions], places));
    }
    for (int i = 0; i < dimensions; ++i) row.push_back(roundedValue(translation[i], places));
    row.emplace_back(weight);
    return row;
}

int dimensionsOf(const Value& maps) {
    return dimensionsOfRow(maps.asList().front());
}

Value weightedBySize(const Value& maps) {
    std::vector<double> sizes;
    for (const Value& row : maps.asList()) {
        glm::dmat3 linear = AffineMap::of(row).linear;
        for (int unused = dimensionsOf(maps); unused < 3; ++unused) linear[unused][unused] = 1;
        sizes.push_back(std::abs(glm::determinant(linear)) + 1e-30);
    }
    const double sum = std::accumulate(sizes.begin(), sizes.end(), 0.0);
    Value::List rows = maps.asList();
    for (std::size_t at = 0; at < rows.size(); ++at) {
        const double minWeight = 0.04 / static_cast<double>(rows.size());
        std::get<Value::List>(rows[at].data).back() =
            parseReal(fmt::format("{:.3g}", std::max(sizes[at] / sum, minWeight)));
    }
    return rows;
}

Value roundedValue(double number, int places) {
    return parseReal(fmt::format("{:.{}f}", number, places)) + 0.0;
}

namespace {

Value validateRows(const Parameter& parameter, const Value& value) {
    if (!value.is<Value::List>() || value.asList().empty() || value.asList().size() > maxRows) {
        throw InputError("must be {}", parameter.describeValues());
    }
    Value::List rows;
    for (const Value& row : value.asList()) {
        rows.push_back(
            withErrorContext(fmt::format("{} {}", parameter.type == &types::maps ? "map" : "vertex", rows.size() + 1),
                             [&] { return validateRow(parameter, row, value.asList().front()); }));
    }
    if (std::ranges::none_of(rows, [](const Value& row) { return realOf(row.asList().back()) > 1e-100; })) {
        throw InputError("at least one weight must be above 0");
    }
    return rows;
}

Value validateExactNumber(const Parameter& parameter, const Value& value) {
    return validateExact(value, parameter.minimum, parameter.maximum);
}

std::string describeExact(const Parameter& parameter) {
    return R"(a number, or a fraction such as "1/3", )" + parameter.describeRange();
}

std::string describeMaps(const Parameter& /*parameter*/) {
    return fmt::format("a list of 1 to {} maps [a, b, c, d, e, f, weight]", maxRows);
}

std::string describeVertices(const Parameter& /*parameter*/) {
    return fmt::format("a list of 1 to {} points [x, y] or [x, y, weight]", maxRows);
}

}  // namespace

const ValueType types::exact{
    .validate = validateExactNumber, .describe = describeExact, .numbers = ValueType::Numbers::Real};
const ValueType types::maps{
    .validate = validateRows, .describe = describeMaps, .numbers = ValueType::Numbers::WeightedRows};
const ValueType types::vertices{
    .validate = validateRows, .describe = describeVertices, .numbers = ValueType::Numbers::WeightedRows};

}  // namespace descant
