#include "families/escape/plan/plan.h"

namespace descant::escape {

void Plan::colourBy(int method) {
    const bool hadDerivatives = needsDerivatives();
    raw = false;
    colouring.uniforms.method = method;
    colouring.uniforms.channels = channelsOf(method);
    if (needsDerivatives() != hadDerivatives) compileFormula();
}

void Plan::compileFormula() {
    if (!fractal.formula.custom) return;
    const BigComplex c = fractal.julia ? pointOf(fractal.constant, 128) : BigComplex{};
    direct = std::make_shared<const DirectForm>(*fractal.formula.custom, c, !fractal.julia && !reference,
                                                needsDerivatives());
}

glm::dvec2 Plan::axisRatio() const {
    return glm::dvec2(glm::dot(axes[0], axes[1]), glm::determinant(axes)) / glm::dot(axes[0], axes[0]);
}

}  // namespace descant::escape
