#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "families/escape/model/parameters.h"
#include "formula/syntax/parser.h"
#include "math/big_float.h"
#include "scene/scene.h"

namespace descant::escape {

/// A typed formula is held as an expression graph, with these inputs. Those up to `byY` are a pixel's changing state.
namespace input {
inline constexpr int z = 0;
inline constexpr int testNorm = 1;  ///< |z|^2, or under the stop rule "converged" the last step's squared length.
inline constexpr int gradient = 2;  ///< Half the screen-space gradient of `testNorm`, as x + iy.
inline constexpr int byX = 3;       ///< The derivative of z along the picture's x axis; `byY` is along y.
inline constexpr int byY = 4;
inline constexpr int c = 5;
inline constexpr int cByX = 6;
inline constexpr int cByY = 7;
inline constexpr int axisRatio = 8;  ///< The picture's y axis over its x axis, as complex numbers.
inline constexpr int offset = 9;     ///< Under perturbation, the pixel's offset from the reference's z.
inline constexpr int cOffset = 10;   ///< Under perturbation, the pixel's offset from the reference's c.
inline constexpr std::size_t count = 11;
}  // namespace input

/// The variables that the text of a step, and of a start value, may use.
extern const formula::SymbolTable stepSymbols;
extern const formula::SymbolTable startSymbols;

/// The scene's stop rule, with "auto" resolved.
StopRule stopRuleOf(const Scene& scene);

/// A scene's formula as an expression graph, with its start value, its stop rule and what analysis found about it.
struct CustomFormula {
    explicit CustomFormula(const Scene& scene);

    formula::FormulaSet formulas;
    std::vector<std::string> values;  ///< The values of the formula's named parameters, as text.
    std::vector<formula::Id> steps;   ///< The formulas that take turns (phases); z_n takes number n modulo the count.
    formula::Id start = 0;            ///< The first z. It is 0 in a Julia set, which does not use it.
    bool julia = false;
    StopRule stopRule = StopRule::Large;
    double threshold = 0;  ///< The radius or the tolerance of the stop rule.

    bool isConformal = true;  ///< True if the steps and the start value preserve angles: no fold or conjugate.
    /// The highest degree among the steps, if all of them are polynomials in the inputs that vary between pixels.
    std::optional<int> degree;
    /// True if the formula has a PerturbedForm, and so can be zoomed without limit.
    bool supportsPerturbation = false;
    /// True if the start value is nonlinear in c. Perturbation linearises it, which is accurate only in a small view.
    bool startIsNonlinear = false;
    /// True if floats have enough range: a value that overflows a float can never come back into range.
    bool suitsFloats = false;

    [[nodiscard]] std::size_t phaseCount() const { return steps.size(); }
    /// The inputs that differ from pixel to pixel.
    [[nodiscard]] formula::Inputs varying() const;
    /// True if the c that the steps use differs between pixels, and not only the start value.
    [[nodiscard]] bool hasVaryingC() const;
    /// Whether the step from `before` to `after` ends the orbit.
    [[nodiscard]] bool stops(const BigComplex& before, const BigComplex& after) const;

    friend bool operator==(const CustomFormula& a, const CustomFormula& b) {
        return a.text_ == b.text_ && a.values == b.values && a.julia == b.julia && a.stopRule == b.stopRule &&
               a.threshold == b.threshold;
    }

private:
    void analyse(formula::Inputs nonConformalInputs, formula::Inputs startNonConformalInputs);

    std::string text_;
};

}  // namespace descant::escape
