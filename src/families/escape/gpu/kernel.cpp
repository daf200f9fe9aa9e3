#include "families/escape/gpu/kernel.h"

#include <fmt/core.h>

namespace descant::escape {

std::string kernelDefines(const Plan& plan) {
    std::string defines;
    const auto define = [&](const char* name, auto value) {
        defines += fmt::format("#define {} {}\n", name, static_cast<int>(value));
    };
    define("POWER", plan.fractal.formula.power);
    define("FOLD", plan.fractal.formula.fold);
    define("JULIA", plan.fractal.julia);
    define("DOUBLES", usesDoubles(plan.fractal));
    define("DIRECT", plan.reference == nullptr);
    define("SLOPE", plan.needsSlope());
    define("MARK", plan.needsMark());
    define("PERIOD", plan.look().showsPeriod);
    define("DETECTS_INTERIOR", plan.detectsInterior());
    define("MAIN_BULBS", plan.testsMainBulbs());
    define("PAINTS", !plan.raw);
    return defines;
}

std::size_t stateBytes(const Plan& plan) {
    const std::size_t complex = usesDoubles(plan.fractal) ? 16 : 8;
    return (plan.needsSlope() ? 4 : 2) * complex + 48;
}

void setUniforms(const gl::Program& kernel, const Plan& plan, const GpuTables* tables) {
    const bool doubles = usesDoubles(plan.fractal);
    const auto setReal = [&](const char* name, double value) {
        doubles ? kernel.set(name, value) : kernel.set(name, static_cast<float>(value));
    };
    const auto setComplex = [&](const char* name, glm::dvec2 value) {
        doubles ? kernel.set(name, value) : kernel.set(name, glm::vec2(value));
    };
    setReal("escapeNorm", plan.fractal.escapeRadius * plan.fractal.escapeRadius);
    setComplex("centreOffset", plan.centreOffset);
    setComplex("axisX", plan.axes[0]);
    setComplex("axisY", plan.axes[1]);
    kernel.set("scaleExponent", gpuExponent(plan.scaleExponent));
    if (tables == nullptr) {
        setComplex("origin", plan.origin);
        setComplex("constant", plan.constant);
        return;
    }
    kernel.set("criticalEnd", tables->reference->critical.length());
    kernel.set("firstIndex", tables->firstIndex);
    kernel.set("lastIndex", tables->lastIndex);
    kernel.set("firstSegment", tables->firstSegment);
    setReal("largestC", plan.largestC.mantissa());
    kernel.set("largestCExponent", gpuExponent(plan.largestC.exponent()));
    // Little above this can be skipped.
    kernel.set("plainFromExponent", gpuExponent(exponentOf(plan.fractal.tolerance()) - 6));
}

}  // namespace descant::escape
