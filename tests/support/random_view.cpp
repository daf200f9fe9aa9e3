#include "support/random_view.h"

#include <fmt/core.h>

#include "base/error.h"
#include "families/escape/model/parameters.h"
#include "scene/view/common_parameters.h"
#include "support/dice.h"
#include "support/dive.h"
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

FormulaTraits chooseNamed(RandomView& view, Dice& dice) {
    const int power = dice.chance(0.3) ? 2 : static_cast<int>(dice.logBetween(3, 65));
    view.kind = dice.pick({"mandelbrot", "burning-ship", "tricorn"});
    view.scene = with(view.scene, {"escape.formula=" + view.kind, fmt::format("escape.power={}", power)});
    return {power};
}

FormulaTraits choosePolynomial(RandomView& view, Dice& dice) {
    view.kind = "typed polynomial";
    if (dice.chance(0.25)) {
        // The last step of a high degree leaves a float's range.
        const int high = static_cast<int>(dice.logBetween(5, 41));
        const int low = dice.whole(2, high - 1);
        view.scene.set(params::escapeFormula, fmt::format("z^{} + 0.5z^{} + c", high, low));
        view.recipe = {
            .step = [=](const Exact& z, const Exact& c, auto) { return pow(z, high) + 0.5 * pow(z, low) + c; },
            .order = low};
        return {low, -200};
    }
    const RandomPolynomial polynomial(dice.engine());
    view.scene.set(params::escapeFormula, polynomial.text);
    view.recipe = polynomial.recipe;
    if (dice.chance(0.1)) view.scene = with(view.scene, {"escape.stop=converged"});
    if (dice.chance(0.1)) view.scene = with(view.scene, {"escape.stop=small", "escape.small=0.05"});
    return {polynomial.recipe.order};
}

FormulaTraits chooseRational(RandomView& view, Dice& dice) {
    view.kind = "rational";
    view.isPolynomial = false;
    const int power = dice.whole(3, 12);
    const auto factor = static_cast<double>(power);
    if (dice.chance(0.4)) {
        // With a numerator of exactly 0, orbits would end in an underflow to 0 / 0.
        view.scene.set(params::escapeFormula, fmt::format("z^2 + (c + 1/1024)/z^{}", power - 1));
        view.recipe = {[=](const Exact& z, const Exact& c, auto) { return z * z + (c + 0x1p-10) / pow(z, power - 1); }};
        view.scene.set(params::escapeStart, "0.5");
        view.recipe->start = [](const Exact&) { return Exact(0.5); };
        return {.deepest = -40};
    }
    const bool isNova = dice.chance(0.5);
    view.scene = with(view.scene,
                      {fmt::format("escape.formula=newton(z^{} - 1){}", power, isNova ? " + c" : ""), "escape.start=1",
                       "escape.stop=converged", fmt::format("escape.tolerance={:.3g}", dice.logBetween(1e-12, 1e-2))});
    view.recipe = {[=](const Exact& z, const Exact& c, auto) {
                       return z - (pow(z, power) - 1) / (factor * pow(z, power - 1)) + (isNova ? c : 0);
                   },
                   [](const Exact&) { return Exact(1); }};
    return {.deepest = -40, .hasParameterPlane = isNova};
}

/// NaN where no value is promised: a part overflows a double, or lies on a branch cut, where conventions differ.
Plain definedValue(const RandomFormula& formula, Plain z, Plain c) {
    bool fitsDoubles = true;
    const auto beside = [&](long double side) {
        return formula.value(z, c, [&](Plain part) {
            fitsDoubles = fitsDoubles && std::abs(part) < 1e300L;
            return part + Plain(side, side) * 1e-40L;
        });
    };
    const Plain value = beside(1);
    return std::abs(value - beside(-1)) < 1e-6L * (1 + std::abs(value)) && fitsDoubles ? value : NAN;
}

/// Chooses a formula of any functions of the language. Its reference uses the standard library's long double, not MPFR.
FormulaTraits chooseTranscendental(RandomView& view, Dice& dice) {
    view.kind = "any functions";
    view.isPolynomial = false;
    RandomFormula formula = RandomFormula::draw(dice.engine(), dice.whole(1, 3));
    while (formula.text.find('z') == std::string::npos) formula = RandomFormula::draw(dice.engine(), 2);
    const bool squares = dice.chance(0.5);
    view.scene = with(view.scene, {fmt::format("escape.formula={}{} + c", squares ? "z^2 + " : "", formula.text),
                                   "escape.start=c", "escape.iterations=200"});
    view.recipe = {[=](const Exact& z, const Exact& c, auto) {
                       const Plain from(mpfr_get_ld(z.x, MPFR_RNDN), mpfr_get_ld(z.y, MPFR_RNDN));
                       const Plain constant(mpfr_get_ld(c.x, MPFR_RNDN), mpfr_get_ld(c.y, MPFR_RNDN));
                       const Plain next =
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
FloatExp chooseRadius(const FormulaTraits& traits, bool julia, Dice& dice) {
    // On the GPU, floats end at 2^-13, or 2^-21 in a Julia set; offsets become floatexp at 2^-32, and leave a float's
    // range at 2^-126. On the CPU, doubles end at 2^-40; offsets become floatexp at 2^-884, and leave the range at
    // 2^-1022. In a Julia set these apply to the distance raised to the power.
    double spacing = dice.pick({-13, -13, -21, -21, -32, -40, -40, -126, -149, -884, -1022});
    if (julia && dice.chance(0.7)) spacing /= static_cast<double>(traits.power);
    spacing += dice.between(-3, 3);
    if (dice.chance(0.3)) spacing = -dice.logBetween(3, -traits.deepest);
    // The exact counts of a Julia set need the depth times the power in bits.
    const double deepest =
        julia ? std::max(traits.deepest, -6000.0 / static_cast<double>(traits.power)) : traits.deepest;
    if (spacing < deepest) spacing = dice.between(deepest, -3);
    return FloatExp::exp2(spacing) * (RandomView::size.height / 2.0);
}

/// Zooms a few times on pixels of high count, which leads into valleys and spirals that a quick dive avoids.
Scene climbed(Scene scene, FloatExp radius, Dice& dice) {
    constexpr Size grid{16, 9};
    for (int zooms = dice.whole(0, 5); zooms > 0 && View::of(scene).radius > radius * 64; --zooms) {
        const auto counts = renderCounts(scene, grid);
        const auto highest = static_cast<int>(std::ranges::max_element(counts) - counts.begin());
        if (counts[static_cast<std::size_t>(highest)] > 400) break;
        const auto [row, column] = std::div(highest, grid.width);
        View view = View::of(scene);
        view.centre = view.pointAt(spotAt({column + 0.5, row + 0.5}, grid));
        view.radius = view.radius / 4;
        view.writeTo(scene);
    }
    return scene;
}

Scene onBoundary(const Scene& from, FloatExp radius, Dice& dice) {
    const Scene start = climbed(familyOf(from).home(from), radius, dice);
    const ScreenPoint focus{dice.between(-0.8, 0.8), dice.between(-0.8, 0.8)};
    return diveAlongBoundary(start, radius, focus, dice.engine()(), 40 - static_cast<int>(radius.log2() / 3));
}

/// Returns a view on the way to a minibrot near the scene's centre, where orbits pass very close to the critical point.
Scene towardsMinibrot(const Scene& scene, Dice& dice) {
    try {
        Scene found = familyOf(scene).finder.value().find(scene, {}, 0.5, {}).value().scene;
        found.set(params::escapeIterations, scene[params::escapeIterations]);
        const FloatExp radius = pow(View::of(found).radius, dice.chance(0.5) ? 1 : dice.between(0.5, 1));
        found.set(params::viewRadius, toText(radius, 3));
        return found;
    } catch (const InputError&) {
        return scene;
    }
}

void choosePlace(Scene& scene, const FormulaTraits& traits, Dice& dice) {
    const bool julia = !traits.hasParameterPlane || dice.chance(0.45);
    const bool nearsMinibrot = traits.deepest < -100 && dice.chance(0.25);
    const FloatExp radius = chooseRadius(traits, julia, dice);
    if (!julia) {
        scene = onBoundary(scene, nearsMinibrot ? pow(radius, 0.3) : radius, dice);
        if (nearsMinibrot) scene = towardsMinibrot(scene, dice);
        return;
    }
    // The constant comes from the boundary of the parameter plane, where Julia sets are richest.
    if (traits.hasParameterPlane) scene = onBoundary(scene, dice.logBetween(1e-12, 0.3), dice);
    if (nearsMinibrot) scene = towardsMinibrot(scene, dice);
    const FloatExp constantsRadius = View::of(scene).radius;
    scene.set(params::escapeConstant, chosenPoint(scene));
    scene.set(params::escapeJulia, true);
    if (traits.deepest < -100 && dice.chance(0.3)) {
        const FloatExp critical = pow(constantsRadius, 1 / static_cast<double>(traits.power));
        scene = with(scene, {"view.x=0", "view.y=0", "view.radius=" + toText(critical, 3)});
    } else {
        scene = onBoundary(scene, radius, dice);
    }
}

void chooseShape(Scene& scene, const FormulaTraits& traits, Dice& dice) {
    if (dice.chance(0.5)) scene.set(params::viewRotation, std::round(dice.between(-180, 180)));
    if (dice.chance(0.2)) scene.set(params::viewMirror, true);
    if (!dice.chance(0.25)) return;
    // A stretch narrows the pixels, and a formula that is not a polynomial has limited precision.
    const double room = std::exp2(std::min(View::of(scene).radius.log2() - 4 - traits.deepest, 23.0));
    const double stretch = dice.logBetween(1, std::max(dice.chance(0.5) ? std::min(room, 4.0) : room, 1.0));
    scene.set(params::viewStretch, dice.chance(0.5) ? stretch : 1 / stretch);
    scene.set(params::viewStretchAngle, std::round(dice.between(0, 180)));
}

void chooseColouring(Scene& scene, Dice& dice) {
    for (const Parameter* key : {&params::colourMethod, &params::colourScale, &params::colourTrap})
        scene.set(*key, dice.pick(key->choices));
    if (dice.chance(0.2)) scene.set(params::colourInterior, "period");
    scene.set(params::colourStripes, dice.whole(1, 32));
    scene.set(params::colourStrength, dice.between(0, 4));
    scene.set(params::colourDensity, dice.logBetween(0.1, 4));
    scene.set(params::colourRoots, dice.chance(0.7));
    // Glow and value use z after `colour.steps` steps, which reveals most just before a typical pixel escapes.
    std::vector<std::int64_t> counts = renderCounts(scene, {16, 9});
    std::erase(counts, -1);
    if (counts.empty()) return;
    const long long typical = std::max<long long>(dice.pick(counts), 2);
    scene.set(params::colourSteps, typical - 1);
    if (dice.chance(0.15)) scene.set(params::escapeIterations, typical);
}

}  // namespace

RandomView::RandomView(unsigned seed) : scene(sceneWith({"escape.iterations=3000"})) {
    Dice dice(seed);
    const auto choose = dice.pick({chooseNamed, chooseNamed, chooseNamed, chooseNamed, chooseNamed, choosePolynomial,
                                   choosePolynomial, chooseRational, chooseTranscendental});
    const FormulaTraits traits = choose(*this, dice);
    choosePlace(scene, traits, dice);
    if (dice.chance(0.6)) {
        const auto [low, high] = dice.pick({std::pair{0.5, 4.0}, {4.0, 1e6}, {4.0, 1e13}, {1e6, 1e100}});
        // Non-polynomial orbits can return from far out, where a double has overflowed or is too coarse for a sine.
        scene.set(params::escapeBailout, std::min(dice.logBetween(low, high), isPolynomial ? high : 1e12));
    }
    if (dice.chance(0.15)) scene.set(params::escapePrecision, "high");
    chooseShape(scene, traits, dice);
    chooseColouring(scene, dice);
}

}  // namespace descant::test
