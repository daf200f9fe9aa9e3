#pragma once

#include "families/escape/model/custom_formula.h"
#include "families/escape/model/jacobian.h"
#include "formula/backends/big_evaluator.h"

namespace descant::escape {

/// Evaluates chosen nodes of a custom formula's graph in arbitrary precision. Every `run` must pass the same c.
class PointEvaluator {
public:
    /// `bits` is the most that any `run` will ask for.
    PointEvaluator(const formula::Graph& graph, std::span<const formula::Id> outputs, const CustomFormula& custom,
                   long bits)
        : evaluator_(graph, outputs, custom.values, bits, formula::inputBit(input::z)) {}

    void run(const BigComplex& z, const BigComplex& c, long bits);
    [[nodiscard]] const BigComplex& operator[](std::size_t output) const { return evaluator_.output(output); }
    [[nodiscard]] std::size_t size() const { return evaluator_.outputCount(); }

private:
    formula::BigEvaluator evaluator_;
};

/// Evaluates one expression of a custom formula and its derivatives in arbitrary precision, for one value of c.
class CustomStep {
public:
    CustomStep(const CustomFormula& custom, formula::Id expression, long bits);

    void evaluate(const BigComplex& z, const BigComplex& c) { values_.run(z, c, bits_); }

    [[nodiscard]] const BigComplex& value() const { return values_[0]; }
    [[nodiscard]] Jacobians jacobians() const;  ///< At the point last given to `evaluate`, as is `value`.

private:
    long bits_;
    PointEvaluator values_;
};

/// The leading Taylor term at z of step number `phase`: it maps a small distance d from z to about factor * d^order.
struct LeadingTerm {
    int order = 1;  ///< From 1 to 128. Both members are 1 if the step is constant or not finite there.
    FloatExp factor = 1;
};
LeadingTerm leadingTermAt(const CustomFormula& custom, std::size_t phase, const BigComplex& z, const BigComplex& c);

}  // namespace descant::escape
