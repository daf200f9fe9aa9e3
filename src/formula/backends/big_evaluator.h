#pragma once

#include <span>
#include <string>
#include <vector>

#include "formula/graph/graph.h"
#include "math/big_float.h"

namespace descant::formula {

/// Evaluates nodes in big floats. A value past 2^1024 becomes infinite, as a double's would.
class BigEvaluator {
public:
    /// `parameters` are decimal texts. Nodes that depend on none of `varying` are worked out only once, to `bits`, from
    /// the first inputs that `run` is given.
    BigEvaluator(const Graph& graph, std::span<const Id> outputs, std::span<const std::string> parameters, long bits,
                 Inputs varying);

    /// `inputs` is indexed by input. Results that vary are rounded to `bits`.
    void run(std::span<const BigComplex* const> inputs, long bits);

    [[nodiscard]] const BigComplex& output(std::size_t index) const { return values_[outputs_[index]]; }
    [[nodiscard]] std::size_t outputCount() const { return outputs_.size(); }

private:
    void evaluate(const Node& step, BigComplex& result);
    void multiply(const Node& step, BigComplex& result);
    void divide(const BigComplex& a, const BigComplex& b, BigComplex& result);
    [[nodiscard]] const BigComplex& operand(const Node& step, std::size_t place) const;

    std::vector<Node> steps_;
    std::vector<BigComplex> values_;  ///< A real step's has a zero beside it.
    std::vector<std::size_t> outputs_;
    Inputs varying_;
    long bits_;
    bool hasRun_ = false;
    BigComplex scratch_;
};

}  // namespace descant::formula
