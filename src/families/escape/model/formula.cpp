#include "families/escape/model/formula.h"

#include <algorithm>
#include <complex>

#include "families/escape/model/parameters.h"
#include "formula/graph/polynomial.h"

namespace descant::escape {
namespace {

/// The built-in formula that is equivalent to a custom one, if there is one.
std::optional<Formula> asBuiltIn(const CustomFormula& custom) {
    formula::Graph graph = custom.formulas.graph;
    if (custom.phaseCount() != 1 || custom.stopRule != StopRule::Large || !graph.isZero(custom.start))
        return std::nullopt;
    if (custom.degree.value_or(0) < 2 || custom.degree > params::escapePower.maximum) return std::nullopt;
    formula::PolynomialFinder finder(graph, input::z);
    const auto& [base, coefficients] = finder.of(custom.steps.front());
    const formula::Term z{&graph, graph.input(input::z)};
    const std::array folds{z.id, makeComplex(abs(re(z)), abs(im(z))).id, conj(z).id};
    const auto* fold = std::ranges::find(folds, base);
    if (fold == folds.end() || coefficients.size() < 3 || coefficients.front() != graph.input(input::c) ||
        graph.integerAt(coefficients.back()) != 1 ||
        !std::all_of(coefficients.begin() + 1, coefficients.end() - 1, [&](auto id) { return graph.isZero(id); })) {
        return std::nullopt;
    }
    return Formula{static_cast<Fold>(fold - folds.begin()), static_cast<int>(coefficients.size() - 1)};
}

}  // namespace

Formula Formula::of(const Scene& scene) {
    auto custom = std::make_shared<const CustomFormula>(scene);
    if (std::optional<Formula> builtIn = asBuiltIn(*custom)) return std::move(*builtIn);
    const int power = custom->supportsPerturbation ? std::max(custom->degree.value_or(0), 2) : 2;
    return {Fold::None, power, std::move(custom)};
}

long long Formula::leastPeriod(long long multiple, glm::dvec2 z, glm::dvec2 c) const {
    constexpr double tolerance = 0x1p-20;
    const std::complex start(z.x, z.y);
    if (std::abs(start) < tolerance) return multiple;
    std::complex point = start;
    for (long long steps = 1; 2 * steps <= multiple && std::norm(point) < 1e6; ++steps) {
        if (fold == Fold::Absolute) point = {std::abs(point.real()), std::abs(point.imag())};
        if (fold == Fold::Conjugate) point = std::conj(point);
        point = std::pow(point, power) + std::complex(c.x, c.y);
        if (multiple % steps == 0 && std::abs(point - start) <= tolerance * std::abs(start)) return steps;
    }
    return multiple;
}

Jacobian Formula::jacobianAt(const OrbitPoint& z) const {
    const bool flipsRe = fold == Fold::Absolute && z.re().mantissa() < 0;
    const bool flipsIm = fold == Fold::Conjugate || (fold == Fold::Absolute && z.im().mantissa() < 0);
    ComplexExp base = z.value();
    if (flipsRe) base.re = -base.re;
    if (flipsIm) base.im = -base.im;

    ComplexExp derivative = base * FloatExp(flipsRe ? -power : power);
    for (auto rest = static_cast<unsigned>(power - 2); rest != 0; rest >>= 1U, base = base * base) {
        if ((rest & 1U) != 0) derivative = derivative * base;
    }
    return flipsRe == flipsIm ? Jacobian{derivative, {}} : Jacobian{{}, derivative};
}

}  // namespace descant::escape
