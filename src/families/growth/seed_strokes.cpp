#include "families/growth/seed_strokes.h"

#include <glm/common.hpp>

#include "base/error.h"
#include "base/text.h"
#include "math/decimal.h"

namespace descant {
namespace {

constexpr long long maxDrawnCells = 1'000'000;

/// Calls `visit` with each segment's start, offset and number of steps. A stroke's first segment has zero length.
template <class Visit>
void forEachSegment(const Value& strokes, const Visit& visit) {
    for (const Value& stroke : strokes.asList()) {
        const auto cellAt = [&](std::size_t at) {
            return glm::ivec2(stroke.asList()[at].asInteger(), stroke.asList()[at + 1].asInteger());
        };
        for (std::size_t at = 0; at < stroke.asList().size(); at += 2) {
            const glm::ivec2 from = cellAt(at == 0 ? 0 : at - 2);
            const glm::ivec2 offset = cellAt(at) - from;
            visit(from, offset, std::max({std::abs(offset.x), std::abs(offset.y), 1}));
        }
    }
}

Value acceptStroke(const Parameter& parameter, const Value& stroke) {
    if (!stroke.is<Value::List>() || stroke.asList().empty() || stroke.asList().size() % 2 != 0)
        throw InputError("must be a cell [x, y], or a line through cells [x, y, x, y, ...]");
    Value::List numbers;
    for (const Value& number : stroke.asList()) {
        const long long integer = parseInteger(number.decimal());
        if (std::abs(static_cast<double>(integer)) > parameter.maximum)
            throw InputError("{} is not from {} to {}", integer, parameter.minimum, parameter.maximum);
        numbers.emplace_back(integer);
    }
    return numbers;
}

}  // namespace

std::vector<glm::ivec2> cellsOf(const Value& strokes) {
    std::vector<glm::ivec2> cells;
    forEachSegment(strokes, [&](glm::ivec2 from, glm::ivec2 offset, int steps) {
        for (int step = 1; step <= steps; ++step)
            cells.push_back(from + glm::ivec2(glm::round(glm::dvec2(offset) * (1.0 * step / steps))));
    });
    return cells;
}

namespace {

Value validateStrokes(const Parameter& parameter, const Value& value) {
    if (!value.is<Value::List>()) throw InputError("must be {}", parameter.describeValues());
    Value::List strokes;
    for (const Value& stroke : value.asList()) {
        strokes.push_back(withErrorContext(fmt::format("stroke {}", strokes.size() + 1),
                                           [&] { return acceptStroke(parameter, stroke); }));
    }
    long long cells = 0;
    forEachSegment(strokes, [&](glm::ivec2, glm::ivec2, int steps) { cells += steps; });
    if (cells > maxDrawnCells) throw InputError("the strokes cover more than {} cells", withThousands(maxDrawnCells));
    return strokes;
}

std::string describeStrokes(const Parameter& parameter) {
    return "a list of cells [x, y] and lines [x, y, x, y, ...], " + parameter.describeRange();
}

}  // namespace

const ValueType types::strokes{.validate = validateStrokes, .describe = describeStrokes};

}  // namespace descant
