#pragma once

#include "scene/view/common_parameters.h"

namespace descant::points {

/// These are in the order of their keys' choices.
enum class Kind : std::uint8_t { Affine, Polygon, Circle, InverseJulia, Map, Flow, Bifurcation };
enum class LinePlot : std::uint8_t { ReturnMap, TimeSeries, Stairs, Histogram, Circle };
enum class FlowShape : std::uint8_t { Space, Ring, Section };
enum class Tinting : std::uint8_t { Auto, Map, Age, Speed, Density };

/// The variables of formulas, and then what else a step gives.
namespace input {
enum : std::uint8_t { x, y, z, chance, placeX, placeY, placeZ, shade, count };
}

Kind kindOf(const Scene& scene);
/// Whether its maps are all affine.
bool isAffine(const Scene& scene);
bool isSpatial(const Scene& scene);
/// Never Auto.
Tinting tintingOf(const Scene& scene);
/// Whether two scenes have the same cloud, however it is seen and coloured.
bool haveSameShape(const Scene& a, const Scene& b);

/// The keys of the table `points`, in order.
std::vector<const Parameter*> ownKeys();

}  // namespace descant::points

namespace descant::params {

inline constexpr long long maxPoints = 1'000'000'000'000;
inline constexpr long long maxOrbitSteps = 1'000'000;

extern const Parameter pointsKind;
extern const Parameter pointsMaps;
extern const Parameter pointsPlot;
extern const Parameter pointsVertices;
extern const Parameter pointsRatio;
extern const Parameter pointsConstant;
extern const Parameter pointsX;
extern const Parameter pointsY;
extern const Parameter pointsZ;
extern const Parameter pointsDx;
extern const Parameter pointsDy;
extern const Parameter pointsDz;
extern const Parameter pointsRule;
extern const Parameter pointsShow;
extern const Parameter pointsSection;
extern const Parameter pointsWrap;
extern const Parameter pointsDt;
extern const Parameter pointsExponent;
extern const Parameter pointsStart;
extern const Parameter pointsSpread;
extern const Parameter pointsOrbits;
extern const Parameter pointsSettle;
extern const Parameter pointsSteps;
extern const Parameter pointsCount;

extern const Parameter colourBy;
extern const Parameter colourExposure;
extern const Parameter colourContrast;

}  // namespace descant::params
