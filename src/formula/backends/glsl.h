#pragma once

#include <span>
#include <string>

#include "formula/graph/program.h"

/// Programs as GLSL statements. They follow shaders/formula/numbers.glsl and operations.glsl.
namespace descant::formula {

struct GlslNames {
    /// Indexed by input. All are complex, even those of real inputs.
    std::span<const std::string> inputs;
    /// What each output is assigned to, once all of them are known. All are complex.
    std::span<const std::string> outputs;
    /// A function or macro that takes a given's index.
    std::string given;
    /// Whether numbers are Scaled, which only the operations of a perturbed form can be.
    bool scaled = false;
};

/// A block in braces. It holds nothing of the user's text, nor any of its numbers.
std::string toGlsl(const Program& program, const GlslNames& names);

}  // namespace descant::formula
