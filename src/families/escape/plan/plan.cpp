#include "families/escape/plan/plan.h"

namespace descant::escape {

void Plan::setLimit(std::uint64_t iterations) {
    limit = iterations;
    const glm::uvec2 words = countWords(iterations);
    colouring.uniforms.limit = words.x;
    colouring.uniforms.limitHigh = words.y;
}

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
