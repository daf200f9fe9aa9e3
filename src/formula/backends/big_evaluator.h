#pragma once

#include <span>
#include <string>
#include <vector>

#include "formula/graph/graph.h"
#include "math/big_float.h"

namespace descant::formula {

/// A BigEvaluator evaluates nodes of a Graph in arbitrary precision. Call `run`, and then read each `output`, by its
/// position in the constructor's `outputs`. A value beyond 2^1024 becomes infinite, as a double would.
class BigEvaluator {
public:
    /// `parameters` are the parameters' values as decimal text, by Node::index. Nodes that depend on none of the
    /// `varying` inputs are evaluated only once, to a precision of `bits`, from the inputs of the first `run`.
    BigEvaluator(const Graph& graph, std::span<const Id> outputs, std::span<const std::string> parameters, long bits,
                 Inputs varying);

    /// Evaluates the outputs. `inputs` is indexed by input number. Varying results are rounded to `bits` bits.
    void run(std::span<const BigComplex* const> inputs, long bits);

    [[nodiscard]] const BigComplex& output(std::size_t index) const { return values_[outputs_[index]]; }
    [[nodiscard]] std::size_t outputCount() const { return outputs_.size(); }

private:
    void evaluate(const Node& step, BigComplex& result);
    void multiply(const Node& step, BigComplex& result);
    void divide(const BigComplex& a, const BigComplex& b, BigComplex& result);
    [[nodiscard]] const BigComplex& operand(const Node& step, std::size_t index) const;

    std::vector<Node> steps_;
    std::vector<BigComplex> values_;  ///< The value of each step. A real step has a zero imaginary part.
    std::vector<std::size_t> outputs_;
    Inputs varying_;
    long bits_;
    bool hasRun_ = false;
    BigComplex scratch_;
};

}  // namespace descant::formula
