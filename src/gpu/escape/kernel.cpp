#include "gpu/escape/kernel.h"

#include <fmt/core.h>

#include "gpu/escape/custom_kernel.h"

namespace descant::escape {
namespace {

bool isTransformed(const Plan& plan) {
    return plan.transformation && plan.allowsShortcuts();
}

}  // namespace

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
        define("TINY_EXPONENT", tinyExponent(plan.usesDoubles));
        define("COMPRESSED", plan.reference && isCompressedOnGpu(*plan.reference));
        define("TRANSFORMED", isTransformed(plan));
    }
    define("WIDE_COUNTS", plan.uniforms().limitHigh != 0);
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
           (plan.uniforms().limitHigh != 0 ? 80 : 64);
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
    kernel.set("scaleExponent", clampedExponent(plan.scaleExponent));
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
    kernel.set("directFromExponent", clampedExponent(exponentOf(plan.directThreshold)));
    kernel.set("negligibleExponent", clampedExponent(plan.negligibleExponent));
    kernel.set("criticalEnd", static_cast<unsigned>(reference.orbits.front().length()));
    kernel.set("firstIndex", tables->starts[reference.initialOrbit]);
    kernel.set("lastIndex", tables->starts.back() + static_cast<unsigned>(reference.orbits.back().length()));
    kernel.set("firstBla", tables->firstBla);
    kernel.set("firstTiny", tables->firstTiny);
    kernel.set("tinyCount", tables->tinyCount);
    if (isCompressedOnGpu(reference)) kernel.set("referenceConstant", reference.orbits.front().points.compression().c);
    if (const auto& transformation = plan.transformation) {
        const ComplexExp inverse = inverseOf(transformation->scale);
        setComplex("transformedConstant", transformation->constant);
        setComplex("transformedFactor", transformation->cFactor);
        setReal("transformedNorm", transformation->radius * transformation->radius);
        kernel.set("transformedPeriod", static_cast<unsigned>(transformation->period));
        setComplex("inverseScale", {inverse.re, inverse.im});
        kernel.set("inverseScaleExponent", clampedExponent(inverse.exponent));
    }
    kernel.set("largestCExponent", clampedExponent(plan.largestC.exponent()));
    // For larger offsets than this, too few BLA steps are valid to make up for the cost of floatexp.
    kernel.set("plainFromExponent", clampedExponent(exponentOf(plan.fractal.tolerance()) - 14));
}

}  // namespace descant::escape
