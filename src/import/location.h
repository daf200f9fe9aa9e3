#pragma once

#include <string>

#include "scene/scene.h"

/// What Kalles Fraktaler's and Fraktaler 3's locations have in common.
namespace descant::location {

/// Their defaults: the Mandelbrot set, centred on 0 and 4 high.
Scene blankScene();

/// Their view is 4 / zoom high. `widening` scales that.
void setZoom(Scene& scene, const std::string& zoom, double widening = 1);

/// One step of a formula, as both programs describe it: absolute values, then negations, then the power.
struct Step {
    bool absX = false;
    bool absY = false;
    bool negX = false;
    bool negY = false;
    long long power = 2;
    std::string program;  ///< In place of the rest, for a step that is not of this kind.

    friend bool operator==(const Step&, const Step&) = default;
};

/// Throws InputError, with the formula's name, if Descant has no such formula.
void setFormula(Scene& scene, const Step& step);

/// Throws the InputError for a formula that cannot be drawn.
[[noreturn]] void refuseFormula(const std::string& name);
std::string nameOf(const Step& step);

}  // namespace descant::location
