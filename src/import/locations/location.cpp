#include "import/locations/location.h"

#include "base/error.h"
#include "base/text.h"
#include "families/escape/family.h"
#include "families/escape/model/parameters.h"
#include "formula/syntax/lexer.h"
#include "math/big_float.h"
#include "math/decimal.h"

namespace descant::location {
namespace {

constexpr long long maxPower = 1024;

}  // namespace

Scene blankScene() {
    Scene scene(escape::family());
    scene.set(params::viewX, "0");
    scene.set(params::viewRadius, "2");
    return scene;
}

void setZoom(Scene& scene, const std::string& zoom, double widening) {
    BigFloat radius(cleanDecimal(zoom), 128);
    if (radius.toFloatExp() <= 0) throw InputError("the zoom must be above 0, not {}", inQuotes(zoom));
    mpfr_d_div(radius, 2 * widening, radius, MPFR_RNDN);
    scene.set(params::viewRadius, radius.toText(17));
}

void setIterations(Opened& opened, long long limit) {
    if (limit > params::maxIterations)
        opened.notices.push_back("iterations were lowered to " + withThousands(params::maxIterations));
    opened.scene.set(params::escapeIterations, std::min(limit, params::maxIterations));
}

Step::Step(const std::string& text) : base_("(" + text + ")") {
    // Folds repeat their operand, so a long program could double it many times.
    if (text.size() > formula::maxLength)
        rejectFormula("a program of over " + withThousands(formula::maxLength) + " characters");
}

Step& Step::fold(Folds folds) {
    if (folds == Folds{}) return *this;
    if (power_ != 1) *this = Step(text());
    folds_ = {folds_.absX || folds.absX, folds_.absY || folds.absY, (folds_.negX && !folds.absX) != folds.negX,
              (folds_.negY && !folds.absY) != folds.negY};
    return *this;
}

Step& Step::raise(long long power) {
    if (power < 0 || power > maxPower || power * power_ > maxPower) {
        throw InputError("a power must be from 0 to {}", maxPower);
    }
    power_ *= power;
    return *this;
}

Step& Step::multiply(const Step& factor) {
    if (base_ != factor.base_ || folds_ != factor.folds_) return *this = Step(text() + "*" + factor.text());
    power_ += factor.power_;
    return raise(1);
}

Folds Step::simplestFolds() const {
    // Under an even power, negating both parts changes nothing.
    return power_ % 2 == 0 && folds_.negX ? Folds{folds_.absX, folds_.absY, false, !folds_.negY} : folds_;
}

std::string Step::text() const {
    const auto [absX, absY, negX, negY] = simplestFolds();
    std::string text = absX && absY ? "fold" + (base_ == "z" ? "(z)" : base_) : base_;
    if (absX != absY) {
        const std::string x = base_ == "z" ? "x" : "re" + base_;
        const std::string y = base_ == "z" ? "y" : "im" + base_;
        text = absX ? fmt::format("(|{}| + i*{})", x, y) : fmt::format("({} + i*|{}|)", x, y);
    }
    if (negX != negY) text = text.starts_with('(') ? "conj" + text : fmt::format("conj({})", text);
    if (negX) text = fmt::format("(-{})", text);
    return power_ == 1 ? text : fmt::format("{}^{}", text, power_);
}

std::string Step::name() const {
    const auto [absX, absY, negX, negY] = simplestFolds();
    const bool inRange = power_ >= 2 && static_cast<double>(power_) <= params::escapePower.maximum;
    if (base_ != "z" || !inRange || negX || absX != absY || (absX && negY)) return {};
    if (absX) return "burning-ship";
    return negY ? "tricorn" : "mandelbrot";
}

void setFormula(Scene& scene, std::span<const Step> steps) {
    std::vector<std::string> texts;
    for (const Step& step : steps) texts.push_back(step.text() + " + c");
    if (std::ranges::count(texts, texts.front()) == std::ssize(texts) && !steps.front().name().empty()) {
        scene.set(params::escapeFormula, steps.front().name());
        scene.set(params::escapePower, steps.front().power());
    } else {
        scene.set(params::escapeFormula, join(texts, "; "));
    }
}

void rejectFormula(const std::string& name) {
    throw InputError("its formula is {}, which Descant cannot draw", name);
}

}  // namespace descant::location
