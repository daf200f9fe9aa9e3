#pragma once

#include "scene/view/common_parameters.h"

/// The scene parameters of escape-time fractals. Their definitions in parameters.cpp have the help text.
namespace descant::escape {

namespace glsl {
#include "shaders/escape/choices.glsl"
}

/// The rule that ends an orbit: |z| passes the bailout, |z| falls below a radius, or a step hardly moves z.
enum class StopRule : std::uint8_t {
    Large = glsl::stopLarge,
    Small = glsl::stopSmall,
    Converged = glsl::stopConverged
};

}  // namespace descant::escape

namespace descant::params {

inline constexpr long long maxIterations = 1'000'000'000'000'000;
inline constexpr long long maxColourSteps = 2'000'000'000;

/// Whether the formula is "mandelbrot", "burning-ship" or "tricorn", and so takes its power from `escapePower`.
bool hasNamedFormula(const Scene& scene);

extern const ParameterOf<std::string> escapeFormula;
extern const ParameterOf<long long> escapePower;
extern const ParameterOf<bool> escapeJulia;
extern const ParameterOf<std::string> escapeStart;
extern const Parameter escapeConstant;
extern const ParameterOf<std::optional<long long>> escapeIterations;
extern const ChoiceOf<std::optional<escape::StopRule>> escapeStop;
extern const ParameterOf<double> escapeBailout;
extern const ParameterOf<double> escapeSmall;
extern const ParameterOf<double> escapeTolerance;
extern const ParameterOf<std::string> escapePrecision;

extern const ChoiceOf<int> colourMethod;
extern const ChoiceOf<int> colourScale;
extern const ParameterOf<double> colourStrength;
extern const ParameterOf<double> colourLight;
extern const ParameterOf<long long> colourStripes;
extern const ChoiceOf<int> colourTrap;
extern const ParameterOf<long long> colourSteps;
extern const ParameterOf<bool> colourRoots;
extern const ParameterOf<std::string> colourInterior;
extern const Parameter colourInside;

}  // namespace descant::params
