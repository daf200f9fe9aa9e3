#include "support/random_view.h"

#include <fmt/core.h>

#include "base/error.h"
#include "families/capabilities/feature_finder.h"
#include "families/escape/model/parameters.h"
#include "scene/view/common_parameters.h"
#include "support/dive.h"
#include "support/random_choices.h"
#include "support/random_formula.h"

namespace descant::test {
namespace {

/// The facts about a formula that are needed to choose a view of it.
struct FormulaTraits {
    long long power = 2;
    double deepest = -1200;  ///< log2 of the smallest distance between pixels that it supports, or that is tried.
    bool hasJulia = true;
    bool hasParameterPlane = true;
};

FormulaTraits chooseBuiltIn(RandomView& view, RandomChoices& random) {
    const int power = random.chance(0.3) ? 2 : static_cast<int>(random.logBetween(3, 65));
    view.kind = random.pick({"mandelbrot", "burning-ship", "tricorn"});
    view.scene = with(view.scene, {"escape.formula=" + view.kind, fmt::format("escape.power={}", power)});
    return {power};
}

FormulaTraits choosePolynomial(RandomView& view, RandomChoices& random) {
    view.kind = "typed polynomial";
    if (random.chance(0.25)) {
        // The last step of a high degree leaves a float's range.
        const int high = static_cast<int>(random.logBetween(5, 41));
        const int low = random.integer(2, high - 1);
        view.scene.set(params::escapeFormula, fmt::format("z^{} + 0.5z^{} + c", high, low));
        view.exactFormula = {
            .step = [=](const Exact& z, const Exact& c, auto) { return pow(z, high) + 0.5 * pow(z, low) + c; },
            .order = low};
        return {low, -200};
    }
    const RandomPolynomial polynomial(random.engine());
    view.scene.set(params::escapeFormula, polynomial.text);
    view.exactFormula = polynomial.exactFormula;
    if (random.chance(0.1)) view.scene = with(view.scene, {"escape.stop=converged"});
    if (random.chance(0.1)) view.scene = with(view.scene, {"escape.stop=small", "escape.small=0.05"});
    return {polynomial.exactFormula.order};
}

FormulaTraits chooseRational(RandomView& view, RandomChoices& random) {
    view.kind = "rational";
    view.isPolynomial = false;
    const int power = random.integer(3, 12);
    const auto factor = static_cast<double>(power);
    if (random.chance(0.4)) {
        // With a numerator of exactly 0, orbits would end in an underflow to 0 / 0.
        view.scene.set(params::escapeFormula, fmt::format("z^2 + (c + 1/1024)/z^{}", power - 1));
        view.exactFormula = {
            [=](const Exact& z, const Exact& c, auto) { return z * z + (c + 0x1p-10) / pow(z, power - 1); }};
        view.scene.set(params::escapeStart, "0.5");
        view.exactFormula->start = [](const Exact&) { return Exact(0.5); };
        return {.deepest = -40};
    }
    const bool isNova = random.chance(0.5);
    view.scene = with(
        view.scene, {fmt::format("escape.formula=newton(z^{} - 1){}", power, isNova ? " + c" : ""), "escape.start=1",
                     "escape.stop=converged", fmt::format("escape.tolerance={:.3g}", random.logBetween(1e-12, 1e-2))});
    view.exactFormula = {[=](const Exact& z, const Exact& c, auto) {
                             return z - (pow(z, power) - 1) / (factor * pow(z, power - 1)) + (isNova ? c : 0);
                         },
                         [](const Exact&) { return Exact(1); }};
    return {.deepest = -40, .hasParameterPlane = isNova};
}

/// NaN where no value is promised: a part overflows a double, or lies on a branch cut, where conventions differ.
LongComplex definedValue(const RandomFormula& formula, LongComplex z, LongComplex c) {
    bool fitsDoubles = true;
    const auto beside = [&](long double side) {
        return formula.value(z, c, [&](LongComplex part) {
            fitsDoubles = fitsDoubles && std::abs(part) < 1e300L;
            return part + LongComplex(side, side) * 1e-40L;
        });
    };
    const LongComplex value = beside(1);
    return std::abs(value - beside(-1)) < 1e-6L * (1 + std::abs(value)) && fitsDoubles ? value : NAN;
}

/// Chooses a formula of any functions of the language. Its reference uses the standard library's long double, not MPFR.
FormulaTraits chooseTranscendental(RandomView& view, RandomChoices& random) {
    view.kind = "any functions";
    view.isPolynomial = false;
    RandomFormula formula = RandomFormula::draw(random.engine(), random.integer(1, 3));
    while (formula.text.find('z') == std::string::npos) formula = RandomFormula::draw(random.engine(), 2);
    const bool squares = random.chance(0.5);
    view.scene = with(view.scene, {fmt::format("escape.formula={}{} + c", squares ? "z^2 + " : "", formula.text),
                                   "escape.start=c", "escape.iterations=200"});
    view.exactFormula = {[=](const Exact& z, const Exact& c, auto) {
                             const LongComplex from(mpfr_get_ld(z.x, MPFR_RNDN), mpfr_get_ld(z.y, MPFR_RNDN));
                             const LongComplex constant(mpfr_get_ld(c.x, MPFR_RNDN), mpfr_get_ld(c.y, MPFR_RNDN));
                             const LongComplex next =
                                 (squares ? from * from : 0) + definedValue(formula, from, constant) + constant;
                             Exact result = z;
                             mpfr_set_ld(result.x, next.real(), MPFR_RNDN);
                             mpfr_set_ld(result.y, next.imag(), MPFR_RNDN);
                             return result;
                         },
                         [](const Exact& c) { return c; }};
    return {.deepest = -32};
}

/// Chooses a radius at which pixels are just above or just below a change of number type, or else any radius.
FloatExp chooseRadius(const FormulaTraits& traits, bool julia, RandomChoices& random) {
    // On the GPU, floats end at 2^-13, or 2^-21 in a Julia set; offsets become floatexp at 2^-32, and leave a float's
    // range at 2^-126. On the CPU, doubles end at 2^-40; offsets become floatexp at 2^-884, and leave the range at
    // 2^-1022. In a Julia set these apply to the distance raised to the power.
    double spacing = random.pick({-13, -13, -21, -21, -32, -40, -40, -126, -149, -884, -1022});
    if (julia && random.chance(0.7)) spacing /= static_cast<double>(traits.power);
    spacing += random.between(-3, 3);
    if (random.chance(0.3)) spacing = -random.logBetween(3, -traits.deepest);
    // The exact counts of a Julia set need the depth times the power in bits.
    const double deepest =
        julia ? std::max(traits.deepest, -6000.0 / static_cast<double>(traits.power)) : traits.deepest;
    if (spacing < deepest) spacing = random.between(deepest, -3);
    return FloatExp::exp2(spacing) * (RandomView::size.height / 2.0);
}

/// Zooms a few times on pixels of high count, which leads into valleys and spirals that a quick dive avoids.
Scene zoomOnHighCounts(Scene scene, FloatExp radius, RandomChoices& random) {
    constexpr Size grid{16, 9};
    for (int zooms = random.integer(0, 5); zooms > 0 && View::of(scene).radius > radius * 64; --zooms) {
        const auto counts = renderCounts(scene, grid);
        const auto highest = static_cast<int>(std::ranges::max_element(counts) - counts.begin());
        if (counts[static_cast<std::size_t>(highest)] > 400) break;
        const auto [row, column] = std::div(highest, grid.width);
        View view = View::of(scene);
        view.centre = view.pointAt(screenPointAt({column + 0.5, row + 0.5}, grid));
        view.radius = view.radius / 4;
        view.writeTo(scene);
    }
    return scene;
}

Scene onBoundary(const Scene& from, FloatExp radius, RandomChoices& random) {
    const Scene start = zoomOnHighCounts(familyOf(from).fitToView(from), radius, random);
    const ScreenPoint focus{random.between(-0.8, 0.8), random.between(-0.8, 0.8)};
    return diveAlongBoundary(start, radius, focus, random.engine()(), 40 - static_cast<int>(radius.log2() / 3));
}

/// Returns a view on the way to a minibrot near the scene's centre, where orbits pass very close to the critical point.
Scene towardsMinibrot(const Scene& scene, RandomChoices& random) {
    try {
        Scene found = capabilityOf<FeatureFinder>(scene)->find(scene, {}, 0.5, {}, nullptr).value().scene;
        found.set(params::escapeIterations, scene.value(params::escapeIterations));
        const FloatExp radius = pow(View::of(found).radius, random.chance(0.5) ? 1 : random.between(0.5, 1));
        found.set(params::viewRadius, toText(radius, 3));
        return found;
    } catch (const InputError&) {
        return scene;
    }
}

void choosePosition(Scene& scene, const FormulaTraits& traits, RandomChoices& random) {
    const bool julia = !traits.hasParameterPlane || random.chance(0.45);
    const bool nearsMinibrot = traits.deepest < -100 && random.chance(0.25);
    const FloatExp radius = chooseRadius(traits, julia, random);
    if (!julia) {
        scene = onBoundary(scene, nearsMinibrot ? pow(radius, 0.3) : radius, random);
        if (nearsMinibrot) scene = towardsMinibrot(scene, random);
        return;
    }
    // The constant comes from the boundary of the parameter plane, where Julia sets are richest.
    if (traits.hasParameterPlane) scene = onBoundary(scene, random.logBetween(1e-12, 0.3), random);
    if (nearsMinibrot) scene = towardsMinibrot(scene, random);
    const FloatExp constantsRadius = View::of(scene).radius;
    scene.set(params::escapeConstant, chosenPoint(scene));
    scene.set(params::escapeJulia, true);
    if (traits.deepest < -100 && random.chance(0.3)) {
        const FloatExp critical = pow(constantsRadius, 1 / static_cast<double>(traits.power));
        scene = with(scene, {"view.x=0", "view.y=0", "view.radius=" + toText(critical, 3)});
    } else {
        scene = onBoundary(scene, radius, random);
    }
}

void chooseShape(Scene& scene, const FormulaTraits& traits, RandomChoices& random) {
    if (random.chance(0.5)) scene.set(params::viewRotation, std::round(random.between(-180, 180)));
    if (random.chance(0.2)) scene.set(params::viewMirror, true);
    if (!random.chance(0.25)) return;
    // A stretch narrows the pixels, and a formula that is not a polynomial has limited precision.
    const double room = std::exp2(std::min(View::of(scene).radius.log2() - 4 - traits.deepest, 23.0));
    const double stretch = random.logBetween(1, std::max(random.chance(0.5) ? std::min(room, 4.0) : room, 1.0));
    scene.set(params::viewStretch, random.chance(0.5) ? stretch : 1 / stretch);
    scene.set(params::viewStretchAngle, std::round(random.between(0, 180)));
}

void chooseColouring(Scene& scene, RandomChoices& random) {
    for (const Parameter* parameter : ParameterList{&params::colourMethod, &params::colourScale, &params::colourTrap})
        scene.set(*parameter, random.pick(parameter->choices));
    if (random.chance(0.2)) scene.set(params::colourInterior, "period");
    scene.set(params::colourStripes, random.integer(1, 32));
    scene.set(params::colourStrength, random.between(0, 4));
    scene.set(params::colourDensity, random.logBetween(0.1, 4));
    scene.set(params::colourRoots, random.chance(0.7));
    // Glow and value use z after `colour.steps` steps, which reveals most just before a typical pixel escapes.
    std::vector<std::int64_t> counts = renderCounts(scene, {16, 9});
    std::erase(counts, -1);
    if (counts.empty()) return;
    const long long typical = std::max<long long>(random.pick(counts), 2);
    scene.set(params::colourSteps, typical - 1);
    if (random.chance(0.15)) scene.set(params::escapeIterations, typical);
}

}  // namespace

RandomView::RandomView(unsigned seed) : scene(sceneWith({"escape.iterations=3000"})) {
    RandomChoices random(seed);
    const auto choose = random.pick({chooseBuiltIn, chooseBuiltIn, chooseBuiltIn, chooseBuiltIn, chooseBuiltIn,
                                     choosePolynomial, choosePolynomial, chooseRational, chooseTranscendental});
    const FormulaTraits traits = choose(*this, random);
    choosePosition(scene, traits, random);
    if (random.chance(0.6)) {
        const auto [low, high] = random.pick({std::pair{0.5, 4.0}, {4.0, 1e6}, {4.0, 1e13}, {1e6, 1e100}});
        // Non-polynomial orbits can return from far out, where a double has overflowed or is too coarse for a sine.
        scene.set(params::escapeBailout, std::min(random.logBetween(low, high), isPolynomial ? high : 1e12));
    }
    if (random.chance(0.15)) scene.set(params::escapePrecision, "high");
    chooseShape(scene, traits, random);
    chooseColouring(scene, random);
}

}  // namespace descant::test
