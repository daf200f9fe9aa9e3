#pragma once

#include <stop_token>

#include "base/error.h"
#include "families/common/family.h"
#include "scene/view/view.h"

namespace descant {

/// The capability of linking each point of a fractal to a second fractal, as from the Mandelbrot set to its Julia sets.
struct JuliaMapping {
    std::string name;                                  ///< The noun for the second fractal, such as "Julia set".
    bool (&isShown)(const Scene&);                     ///< True if the scene shows a Julia set.
    Scene (&enter)(const Scene&, const Value& point);  ///< Returns the Julia set of a point.
    Scene (&leave)(const Scene&);                      ///< Returns from a Julia set to the first fractal.
    const Parameter* point = nullptr;  ///< The parameter that holds the point while a Julia set is shown.
    /// Returns points once round the bulb (region of one attracting cycle) at `point`. Throws InputError if none.
    std::vector<BigComplex> (&bulbBoundary)(const Scene&, ScreenPoint point, const std::stop_token&);
    /// Makes a Julia scene render quickly and evenly while its point travels about `length` in the complex plane.
    void (&prepareMorph)(Scene&, FloatExp length);
};

/// Returns the scene's Julia mapping. Throws InputError if it has none.
inline const JuliaMapping& juliaMappingOf(const Scene& scene) {
    const auto* mapping = capabilityOf<JuliaMapping>(scene);
    if (mapping == nullptr) throw InputError("a scene of the family {} has no Julia sets", scene.schema().name);
    return *mapping;
}

}  // namespace descant
