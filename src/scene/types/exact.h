#pragma once

#include <glm/mat3x3.hpp>

#include "math/rational.h"
#include "scene/parameter.h"

/// Keys whose numbers are exact: 0.85 is 17/20, and "1/3" a third. They hold fractions, maps and vertices.
namespace descant {

inline constexpr std::size_t maxRows = 1000;

/// The stored form is a real number if its shortest decimal is the value, and else text.
Value acceptExact(const Value& value, double minimum, double maximum);
/// For Type::Maps and Type::Vertices.
Value acceptRows(const Parameter& parameter, const Value& value);

Rational exactOf(const Value& stored);
double realOf(const Value& stored);
/// As one would type it.
std::string exactText(const Value& stored);

/// A row of a Maps value, in doubles. Unused dimensions are zeros.
struct AffineMap {
    glm::dmat3 linear{0};
    glm::dvec3 shift{0};
    double weight = 1;

    static AffineMap of(const Value& row);
    /// With this many decimal places.
    [[nodiscard]] Value toRow(int dimensions, int places) const;

    [[nodiscard]] glm::dvec3 operator()(const glm::dvec3& point) const { return linear * point + shift; }
};

/// Of a Maps value: 1, 2 or 3.
int dimensionsOf(const Value& maps);

/// The maps with weights that follow their lengths, areas or volumes. A flat one keeps a little.
Value weighedBySize(const Value& maps);

/// A number with at most this many decimal places.
Value roundedValue(double number, int places);

}  // namespace descant
