#pragma once

#include <span>
#include <string>

#include "import/common/opened.h"

/// Helpers for importing other programs' locations, which are saved views of fractals such as the Mandelbrot set.
namespace descant::location {

/// The defaults of Kalles Fraktaler and Fraktaler 3: the Mandelbrot set, centred on 0 and 4 high.
Scene blankScene();

/// Sets the view's height to 4 / zoom, as those programs do, times `widening`. Throws InputError unless zoom > 0.
void setZoom(Scene& scene, const std::string& zoom, double widening = 1);

/// Sets the iteration limit. A limit above `params::maxIterations` is lowered to that, with a notice.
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
    Step& raise(long long power);  ///< Throws InputError unless `power` and the combined power are from 0 to 1024.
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

/// Sets the scene's formula. `steps` must not be empty. Several steps take turns, one in each iteration.
void setFormula(Scene& scene, std::span<const Step> steps);

/// Throws the InputError for a formula that cannot be drawn.
[[noreturn]] void rejectFormula(const std::string& name);

}  // namespace descant::location
