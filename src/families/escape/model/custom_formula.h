#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "formula/syntax/parser.h"
#include "math/big_float.h"
#include "scene/scene.h"

namespace descant::escape {

/// When an orbit stops. The order is that of the constants in shaders/escape/look.glsl.
enum class Stop : std::uint8_t { Large, Small, Converged };

/// The inputs of a typed formula's graph. Those up to `byY` are a pixel's state, and the next ones are steady.
namespace input {
inline constexpr int z = 0;
inline constexpr int level = 1;     ///< The square of the size that the stopping rule tests.
inline constexpr int gradient = 2;  ///< Half the level's derivatives across the picture, as x + iy.
inline constexpr int byX = 3;       ///< The derivatives of z across the picture.
inline constexpr int byY = 4;
inline constexpr int c = 5;
inline constexpr int cByX = 6;
inline constexpr int cByY = 7;
inline constexpr int quarterTurn = 8;  ///< The factor from the picture's x axis to its y axis.
inline constexpr int offset = 9;       ///< In a perturbed form, z and c are the reference's and these are the pixel's.
inline constexpr int cOffset = 10;
inline constexpr std::size_t count = 11;
}  // namespace input

extern const formula::SymbolTable stepGrammar;
extern const formula::SymbolTable startGrammar;

/// The scene's rule, with "auto" resolved.
Stop stopOf(const Scene& scene);

/// A scene's formula as a graph, with its start value and its stopping rule.
struct CustomFormula {
    explicit CustomFormula(const Scene& scene);

    formula::FormulaSet sheet;
    std::vector<std::string> values;  ///< Of the sheet's parameters.
    std::vector<formula::Id> steps;   ///< The step from z_n is number n modulo their count.
    formula::Id start = 0;            ///< 0 in a Julia set, which has no use for it.
    bool julia = false;
    Stop stop = Stop::Large;
    double threshold = 0;  ///< The radius or the tolerance of the stopping rule.

    bool keepsAngles = true;
    /// The highest among the steps, if all are polynomials in what differs from pixel to pixel.
    std::optional<int> degree;
    /// Whether it has a perturbed form, and so zooms without limit.
    bool isDeep = false;
    /// The start follows c, but not in proportion. A deep view takes it to be so, which only holds in a small one.
    bool startIsCurved = false;
    /// No value beyond a float's range can come back into it.
    bool suitsFloats = false;

    [[nodiscard]] std::size_t turns() const { return steps.size(); }
    /// The inputs that differ from pixel to pixel.
    [[nodiscard]] formula::Inputs varying() const;
    /// Whether pixels differ in the c of their steps, and not only in their start.
    [[nodiscard]] bool variesConstant() const;
    /// Whether the step from `before` to `after` ends the orbit.
    [[nodiscard]] bool stops(const BigComplex& before, const BigComplex& after) const;

    friend bool operator==(const CustomFormula& a, const CustomFormula& b) {
        return a.text_ == b.text_ && a.values == b.values && a.julia == b.julia && a.stop == b.stop &&
               a.threshold == b.threshold;
    }

private:
    void analyse(formula::Inputs bends, formula::Inputs startBends);

    std::string text_;
};

}  // namespace descant::escape
