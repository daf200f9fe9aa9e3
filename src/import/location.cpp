#include "import/location.h"

#include "base/big_float.h"
#include "base/decimal.h"
#include "base/error.h"
#include "base/text.h"
#include "families/escape/escape_family.h"
#include "families/escape/keys.h"

namespace descant::location {
namespace {

/// Empty if there is no such formula.
std::string formulaKey(Step step) {
    // An even power does not notice that both signs have changed.
    if (step.power % 2 == 0 && step.negX) {
        step.negX = false;
        step.negY = !step.negY;
    }
    if (!step.program.empty()) return {};
    if (step.negX || step.absX != step.absY || (step.absX && step.negY)) return {};
    if (step.absX) return "burning-ship";
    return step.negY ? "tricorn" : "mandelbrot";
}

}  // namespace

Scene blankScene() {
    Scene scene(escape::family().schema);
    scene.set(keys::viewX, "0");
    scene.set(keys::viewRadius, "2");
    return scene;
}

void setZoom(Scene& scene, const std::string& zoom, double widening) {
    BigFloat radius(cleanDecimal(zoom), 128);
    if (radius.toWide() <= 0) throw InputError("the zoom must be above 0, not {}", inQuotes(zoom));
    mpfr_d_div(radius, 2 * widening, radius, MPFR_RNDN);
    scene.set(keys::viewRadius, radius.toText(17));
}

void setFormula(Scene& scene, const Step& step) {
    const std::string key = formulaKey(step);
    if (key.empty()) refuseFormula(nameOf(step));
    scene.set(keys::escapeFormula, key);
    scene.set(keys::escapePower, step.power);
}

void refuseFormula(const std::string& name) {
    throw InputError("its formula is {}, which Descant cannot draw yet", name);
}

std::string nameOf(const Step& step) {
    if (!step.program.empty()) return "the program " + inQuotes(step.program);
    if (const std::string key = formulaKey(step); !key.empty()) return fmt::format("{} (power {})", key, step.power);
    return fmt::format("({}{} {} i{})^{} + c", step.negX ? "-" : "", step.absX ? "|x|" : "x", step.negY ? "-" : "+",
                       step.absY ? "|y|" : "y", step.power);
}

}  // namespace descant::location
