#pragma once

#include <glm/mat3x3.hpp>

#include "math/rational.h"
#include "scene/parameter.h"

/// Parameter values that are exact rationals (0.85 is 17/20, "1/3" is a third): numbers, affine maps and vertices.
namespace descant {

inline constexpr std::size_t maxRows = 1000;  ///< The most maps or vertices in one value.

/// Returns the stored form: a double if its shortest decimal is exact, else text. Throws InputError if out of range.
Value validateExact(const Value& value, double minimum, double maximum);
namespace types {
extern const ValueType exact;     ///< A number or a ratio such as "1/3".
extern const ValueType maps;      ///< Rows of exact numbers: a matrix row by row, a translation and a weight.
extern const ValueType vertices;  ///< A list of [x, y, weight], each an exact number.
}  // namespace types

/// These two read a stored value, exactly or as the nearest double.
Rational exactOf(const Value& stored);
double realOf(const Value& stored);
/// The number as a user would type it, without quotes.
std::string exactText(const Value& stored);

/// One weighted affine map, which is a row of a `types::maps` value, in doubles. Unused dimensions are zero.
struct AffineMap {
    glm::dmat3 linear{0};
    glm::dvec3 translation{0};
    double weight = 1;

    static AffineMap of(const Value& row);
    /// Converts back to a row, rounding all but the weight to `places` decimal places.
    [[nodiscard]] Value toRow(int dimensions, int places) const;

    [[nodiscard]] glm::dvec3 operator()(const glm::dvec3& point) const { return linear * point + translation; }
};

/// The number of dimensions of a `types::maps` value: 1, 2 or 3, for rows of 3, 7 or 13 numbers.
int dimensionsOf(const Value& maps);

/// Weights each map by its share of the absolute determinants, to 3 digits, but by at least 0.04 / the number of maps.
Value weightedBySize(const Value& maps);

Value roundedValue(double number, int places);  ///< `places` counts decimal places.

}  // namespace descant
