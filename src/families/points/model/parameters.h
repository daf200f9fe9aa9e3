#pragma once

#include "scene/view/common_parameters.h"

/// The parameters of the point cloud family, and functions that read them from a scene.
namespace descant::points {

/// The choices of `points.kind`, `points.plot`, `points.show` and `colour.by`, each in its parameter's order.
enum class Kind : std::uint8_t { Affine, Polygon, Circle, InverseJulia, Map, Flow, Bifurcation };
enum class LinePlot : std::uint8_t { ReturnMap, TimeSeries, Stairs, Histogram, Circle };
enum class FlowShape : std::uint8_t { Space, Ring, Section };
enum class ColourMode : std::uint8_t { Auto, Map, Age, Speed, Density };

/// The indices of an orbit step's values: the state, a random number from 0 to 1, the position to plot, and a colour.
namespace input {
enum : std::uint8_t { x, y, z, random, positionX, positionY, positionZ, colourValue, count };
}

Kind kindOf(const Scene& scene);
/// True for an iterated function system (IFS): a list of affine maps, or the chaos game on a polygon.
bool isAffine(const Scene& scene);
/// True if the cloud is three-dimensional, and so is seen through the camera.
bool isSpatial(const Scene& scene);
/// Returns `colour.by`, with Auto resolved to the default for the scene's kind.
ColourMode colourModeOf(const Scene& scene);
/// True if two scenes have the same cloud, apart from the view, the colours and the number of points.
bool haveSameShape(const Scene& a, const Scene& b);

/// The parameters of the `points` table, in display order. Their help texts in parameters.cpp describe them.
ParameterList ownParameters();

}  // namespace descant::points

namespace descant::params {

inline constexpr long long maxPoints = 1'000'000'000'000;
inline constexpr long long maxOrbitSteps = 1'000'000;

extern const ChoiceOf<points::Kind> pointsKind;
extern const Parameter pointsMaps;
extern const ChoiceOf<points::LinePlot> pointsPlot;
extern const Parameter pointsVertices;
extern const Parameter pointsRatio;
extern const Parameter pointsConstant;
extern const ParameterOf<std::string> pointsX;
extern const ParameterOf<std::string> pointsY;
extern const ParameterOf<std::string> pointsZ;
extern const ParameterOf<std::string> pointsDx;
extern const ParameterOf<std::string> pointsDy;
extern const ParameterOf<std::string> pointsDz;
extern const ParameterOf<std::string> pointsRule;
extern const ChoiceOf<points::FlowShape> pointsShow;
extern const ParameterOf<double> pointsSection;
extern const ParameterOf<double> pointsWrap;
extern const ParameterOf<double> pointsDt;
extern const ParameterOf<bool> pointsExponent;
extern const Parameter pointsStart;
extern const ParameterOf<double> pointsSpread;
extern const ParameterOf<std::optional<long long>> pointsOrbits;
extern const ParameterOf<std::optional<long long>> pointsSettle;
extern const ParameterOf<std::optional<long long>> pointsSteps;
extern const ParameterOf<std::optional<long long>> pointsCount;

extern const ChoiceOf<points::ColourMode> colourBy;
extern const ParameterOf<double> colourExposure;
extern const ParameterOf<double> colourContrast;

}  // namespace descant::params
