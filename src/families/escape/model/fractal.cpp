#include "families/escape/model/fractal.h"

#include "families/escape/model/parameters.h"

namespace descant::escape {

Fractal Fractal::of(const Scene& scene) {
    Fractal fractal{.formula = Formula::of(scene), .julia = scene[params::escapeJulia]};
    if (fractal.julia) fractal.constant = scene[params::escapeConstant];
    fractal.escapeRadius = std::min(scene[params::escapeBailout], std::exp2(60.0 / fractal.formula.power));
    if (const auto& custom = fractal.formula.custom) {
        fractal.escapeRadius = custom->stopRule == StopRule::Large ? custom->threshold : 1e150;
        if (custom->stopRule != StopRule::Large) fractal.stopRadius = custom->threshold;
    }
    // In steps of four bits, so that dragging the stretch seldom needs a new reference.
    fractal.extraBits = 4 * static_cast<int>(std::round(std::abs(std::log2(scene[params::viewStretch])) / 2));
    if (scene[params::escapePrecision] == "high") fractal.extraBits += 20;
    return fractal;
}

}  // namespace descant::escape
