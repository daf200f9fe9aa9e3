#pragma once

#include <span>
#include <string>

#include "import/source.h"

/// What other programs' locations have in common.
namespace descant::location {

/// The defaults of Kalles Fraktaler and Fraktaler 3: the Mandelbrot set, centred on 0 and 4 high.
Scene blankScene();

/// Their view is 4 / zoom high. `widening` scales that.
void setZoom(Scene& scene, const std::string& zoom, double widening = 1);

/// Lowers a limit that is above Descant's highest, with a notice.
void setIterations(Opened& opened, long long limit);

/// Absolute values, and then negations.
struct Folds {
    bool absX = false;
    bool absY = false;
    bool negX = false;
    bool negY = false;

    friend bool operator==(const Folds&, const Folds&) = default;
};

/// What one step makes of z before it adds c, built up as both programs describe it and written as one would type it.
class Step {
public:
    Step() = default;
    /// `text` is an expression in z.
    explicit Step(const std::string& text);

    Step& fold(Folds folds);
    Step& raise(long long power);
    Step& multiply(const Step& factor);

    [[nodiscard]] std::string text() const;
    /// The named formula that it is, or nothing.
    [[nodiscard]] std::string name() const;
    [[nodiscard]] long long power() const { return power_; }

private:
    [[nodiscard]] Folds simplestFolds() const;

    std::string base_ = "z";  ///< A name, or in brackets.
    Folds folds_;
    long long power_ = 1;
};

/// The steps take turns.
void setFormula(Scene& scene, std::span<const Step> steps);

/// Throws the InputError for a formula that cannot be drawn.
[[noreturn]] void refuseFormula(const std::string& name);

}  // namespace descant::location
