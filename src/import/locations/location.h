#pragma once

#include <span>
#include <string>

#include "import/common/opened.h"

/// Helpers shared by the importers of other programs' escape-time locations.
namespace descant::location {

/// The defaults of Kalles Fraktaler and Fraktaler 3: the Mandelbrot set, centred on 0 and 4 high.
Scene blankScene();

/// Sets the view's height to 4 / zoom, as those programs define it, times `widening`. Throws InputError.
void setZoom(Scene& scene, const std::string& zoom, double widening = 1);

/// Sets the iteration limit. One above Descant's maximum is lowered, with a notice.
void setIterations(Opened& opened, long long limit);

/// Operations on the real (x) and imaginary (y) parts of z. Absolute values are applied first, and then negations.
struct Folds {
    bool absX = false;
    bool absY = false;
    bool negX = false;
    bool negY = false;

    friend bool operator==(const Folds&, const Folds&) = default;
};

/// A builder for the formula text of one iteration, without its "+ c". It starts as z, and takes the operations that
/// Kalles Fraktaler and Fraktaler 3 describe their formulas with.
class Step {
public:
    Step() = default;
    /// `text` is an expression in z.
    explicit Step(const std::string& text);

    Step& fold(Folds folds);
    Step& raise(long long power);
    Step& multiply(const Step& factor);

    [[nodiscard]] std::string text() const;
    /// The name of the equivalent built-in formula; empty if there is none.
    [[nodiscard]] std::string name() const;
    [[nodiscard]] long long power() const { return power_; }

private:
    [[nodiscard]] Folds simplestFolds() const;

    std::string base_ = "z";  ///< Either "z" or an expression in brackets.
    Folds folds_;
    long long power_ = 1;
};

/// Sets the scene's formula. Several steps make a hybrid, with one phase for each.
void setFormula(Scene& scene, std::span<const Step> steps);

/// Throws the InputError for a formula that cannot be drawn.
[[noreturn]] void rejectFormula(const std::string& name);

}  // namespace descant::location
