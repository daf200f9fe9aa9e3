#pragma once

#include <span>
#include <string>

#include "formula/graph/program.h"

/// Translates a Program to GLSL. The code needs shaders/formula/numbers.glsl and operations.glsl to be included first.
namespace descant::formula {

/// The GLSL names through which the generated code reads its inputs and writes its outputs.
struct GlslNames {
    /// The expression for each input, by input number. All are complex, even those of real inputs.
    std::span<const std::string> inputs;
    /// The complex variable for each output. They are assigned only after all outputs have been computed.
    std::span<const std::string> outputs;
    /// The name of a function or macro that takes a constant's index and returns its value.
    std::string constant;
    /// True to compute in `ComplexExp`, which has a separate exponent. It has only the operations a Perturber emits.
    bool floatExp = false;
};

/// Returns a block of statements in braces. It contains none of the user's text, and none of the formula's numbers.
std::string toGlsl(const Program& program, const GlslNames& names);

}  // namespace descant::formula
