#include "gpu/escape/kernel.h"

#include <fmt/core.h>

#include "gpu/escape/custom_kernel.h"

namespace descant::escape {

std::string kernelDefines(const Plan& plan) {
    std::string defines;
    const auto define = [&](const char* name, auto value) {
        defines += fmt::format("#define {} {}\n", name, static_cast<int>(value));
    };
    const Formula& formula = plan.fractal.formula;
    define("CUSTOM", formula.custom != nullptr);
    if (formula.custom) {
        defines += customDefines(plan);
    } else {
        define("POWER", formula.power);
        define("FOLD", formula.fold);
        if (formula.power > 2) define("RESCALES_PRODUCTS", true);
    }
    define("PHASES", formula.phaseCount());
    define("NON_CONFORMAL", !formula.isConformal());
    define("VARYING_C", plan.fractal.hasVaryingC());
    define("JULIA", plan.fractal.julia);
    define("DOUBLES", plan.usesDoubles);
    define("DIRECT", plan.reference == nullptr);
    define("DERIVATIVES", plan.needsDerivatives());
    define("STATISTIC", plan.needsStatistic());
    define("REFERENCE_STATISTICS", plan.referenceStatistics != nullptr);
    define("PERIOD", plan.needsPeriod());
    define("DETECTS_INTERIOR", plan.detectsInterior());
    define("MAIN_BULBS", plan.testsMainBulbs());
    define("BLOCKS", !plan.needsStatistic() && !plan.needsPeriod() && plan.escapeIsFinal());
    define("WARPS", Shader(plan.colouring).isWarped());
    define("COUNT_ONLY", plan.needsCountOnly());
    define("WRITES_COLOUR", !plan.raw);
    return defines;
}

std::size_t stateBytes(const Plan& plan) {
    const std::size_t complex = plan.usesDoubles ? 16 : 8;
    return (2 + (plan.needsDerivatives() ? 2 : 0) + (plan.direct ? 2 : 0) + (plan.needsPeriod() ? 1 : 0)) * complex +
           64;
}

void setUniforms(const gl::Program& kernel, const Plan& plan, const GpuTables* tables) {
    const bool doubles = plan.usesDoubles;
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
    // A variant ignores the uniforms that it does not declare.
    setComplex("origin", plan.origin);
    setComplex("constant", plan.constant);
    setComplex("axisRatio", plan.axisRatio());
    setReal("stopNorm", plan.fractal.stopRadius * plan.fractal.stopRadius);
    if (tables == nullptr) return;
    const ReferenceSet& reference = *tables->reference;
    const PackedJacobian start(reference.startJacobian);
    setComplex("startFactor", start.factor);
    setComplex("startConjFactor", start.conjFactor);
    kernel.set("startExponent", start.exponent);
    kernel.set("directFromExponent", gpuExponent(exponentOf(plan.directThreshold)));
    kernel.set("negligibleExponent", gpuExponent(plan.negligibleExponent));
    kernel.set("criticalEnd", reference.orbits.front().length());
    kernel.set("firstIndex", tables->starts[reference.initialOrbit]);
    kernel.set("lastIndex", tables->starts.back() - 1);
    kernel.set("firstBla", tables->firstBla);
    setReal("largestC", plan.largestC.mantissa());
    kernel.set("largestCExponent", gpuExponent(plan.largestC.exponent()));
    // Few BLA steps are valid for larger offsets than this, so they need no floatexp.
    kernel.set("plainFromExponent", gpuExponent(exponentOf(plan.fractal.tolerance()) - 6));
}

}  // namespace descant::escape
