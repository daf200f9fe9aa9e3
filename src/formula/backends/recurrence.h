#pragma once

#include <glm/glm.hpp>
#include <memory>

#include "formula/backends/simd_code.h"
#include "math/big_float.h"

namespace descant::formula {

/// An iterated system, as nodes of a Graph. Its state is the graph's first inputs, however many there are: a step's
/// output k is the next value of input k. Custom escape-time formulas and the attractors of point clouds are both
/// recurrences.
struct Recurrence {
    /// The outputs of each step that can be taken, such as each of several formulas in turn, or setting the start.
    std::vector<std::vector<Id>> steps;
    std::size_t inputCount = 0;  ///< The state and any other inputs that are kept for each point.
    Inputs varying = 0;          ///< The inputs that differ from point to point. The others are folded into constants.
    Inputs real = 0;             ///< The inputs that have no imaginary part.
};

/// A Recurrence in the forms that the engines run.
struct CompiledRecurrence {
    /// `parameters` are the values of the formula's named parameters, as decimal text. `fixedInputs` has the value of
    /// each input that does not vary, by input number. Constants are computed with 128 bits, and then rounded.
    CompiledRecurrence(const Graph& graph, const Recurrence& recurrence, std::span<const std::string> parameters,
                       std::span<const BigComplex* const> fixedInputs = {});
    CompiledRecurrence() = default;

    std::vector<Program> programs;         ///< One for each step. `toGlsl` translates them for the GPU.
    std::vector<glm::dvec2> constants;     ///< The values of the programs' Constant nodes.
    std::shared_ptr<const SimdCode> code;  ///< All the programs, for the CPU's SimdInterpreter.
};

}  // namespace descant::formula
