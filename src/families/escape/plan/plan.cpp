#include "families/escape/plan/plan.h"

namespace descant::escape {

void Plan::colourBy(int method) {
    const bool hadSlope = needsSlope();
    raw = false;
    shading.look.method = method;
    shading.look.showsPeriod = 0;
    shading.look.showsRoot = 0;
    if (needsSlope() != hadSlope) compileFormula();
}

void Plan::compileFormula() {
    if (!fractal.formula.typed) return;
    const BigComplex c = fractal.julia ? pointOf(fractal.constant, 128) : BigComplex{};
    direct = std::make_shared<const DirectForm>(*fractal.formula.typed, c, !fractal.julia && !reference, needsSlope());
}

glm::dvec2 Plan::quarterTurn() const {
    return glm::dvec2(glm::dot(axes[0], axes[1]), glm::determinant(axes)) / glm::dot(axes[0], axes[0]);
}

}  // namespace descant::escape
