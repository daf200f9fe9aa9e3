#include "families/escape/model/formula.h"

#include <algorithm>
#include <complex>

#include "families/escape/model/parameters.h"
#include "formula/graph/polynomial.h"

namespace descant::escape {
namespace {

/// The built-in formula that is equivalent to a custom one, if there is one.
std::optional<Formula> tunedAs(const CustomFormula& typed) {
    formula::Graph graph = typed.sheet.graph;
    if (typed.turns() != 1 || typed.stop != Stop::Large || !graph.isZero(typed.start)) return std::nullopt;
    if (typed.degree.value_or(0) < 2 || typed.degree > params::escapePower.maximum) return std::nullopt;
    formula::PolynomialFinder finder(graph, input::z);
    const auto& [base, coefficients] = finder.of(typed.steps.front());
    const formula::Term z{&graph, graph.input(input::z)};
    const std::array folds{z.id, join(abs(re(z)), abs(im(z))).id, conj(z).id};
    const auto* fold = std::ranges::find(folds, base);
    if (fold == folds.end() || coefficients.size() < 3 || coefficients.front() != graph.input(input::c) ||
        graph.wholeAt(coefficients.back()) != 1 ||
        !std::all_of(coefficients.begin() + 1, coefficients.end() - 1, [&](auto id) { return graph.isZero(id); })) {
        return std::nullopt;
    }
    return Formula{static_cast<Fold>(fold - folds.begin()), static_cast<int>(coefficients.size() - 1)};
}

}  // namespace

Formula Formula::of(const Scene& scene) {
    auto typed = std::make_shared<const CustomFormula>(scene);
    if (std::optional<Formula> tuned = tunedAs(*typed)) return std::move(*tuned);
    const int power = typed->isDeep ? std::max(typed->degree.value_or(0), 2) : 2;
    return {Fold::None, power, std::move(typed)};
}

long long Formula::periodDividing(long long multiple, glm::dvec2 z, glm::dvec2 c) const {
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

Jacobian Formula::slopeAt(const OrbitPoint& z) const {
    const bool flipsRe = fold == Fold::Absolute && z.re().mantissa() < 0;
    const bool flipsIm = fold == Fold::Conjugate || (fold == Fold::Absolute && z.im().mantissa() < 0);
    ComplexExp base = z.value();
    if (flipsRe) base.re = -base.re;
    if (flipsIm) base.im = -base.im;

    ComplexExp slope = base * FloatExp(flipsRe ? -power : power);
    for (auto rest = static_cast<unsigned>(power - 2); rest != 0; rest >>= 1U, base = base * base) {
        if ((rest & 1U) != 0) slope = slope * base;
    }
    return flipsRe == flipsIm ? Jacobian{slope, {}} : Jacobian{{}, slope};
}

}  // namespace descant::escape
