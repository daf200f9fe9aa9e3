#include "families/escape/orbit.h"

#include "families/escape/formula.h"
#include "families/escape/keys.h"
#include "scene/view.h"

namespace descant::escape {
namespace {

constexpr long mostExtraBits = 16384;

/// Fills `points`, and returns whether rounding errors stayed negligible. A doubtful run is cut short unless `last`.
bool trace(const Scene& scene, long bits, bool last, long long count, const std::stop_token& stop,
           std::vector<glm::dvec3>& points) {
    const Formula formula = Formula::of(scene);
    const bool julia = scene[keys::escapeJulia].flag();
    const BigComplex point = pointOf(chosenPoint(scene), bits);
    const BigComplex c = julia ? pointOf(scene[keys::escapeConstant], bits) : point;
    BigComplex z = julia ? point : BigComplex{};
    BigStepper stepper(formula, bits);
    stepper.setBits(bits, z);

    const Wide bailout = scene[keys::escapeBailout].real();
    const Wide rounding(1, -bits);
    Wide error = rounding;
    points.clear();
    while (std::ssize(points) < count && !stop.stop_requested()) {
        const OrbitPoint here(z.re.toWide(), z.im.toWide());
        points.emplace_back(z.re.toDouble(), z.im.toDouble(), 0);
        if (abs(here.value()) > bailout) break;
        error = error * formula.slopeAt(here).norm() + rounding;
        if (!last && error > 0x1p-64) return false;
        stepper.step(z, c);
    }
    return true;
}

}  // namespace

std::vector<glm::dvec3> orbitOf(const Scene& scene, long long count, const std::stop_token& stop) {
    long bits = pointOf(chosenPoint(scene), 64).re.bits();
    if (scene[keys::escapeJulia].flag()) bits = pointOf(scene[keys::escapeConstant], bits).re.bits();
    std::vector<glm::dvec3> points;
    long extra = 64;
    while (!trace(scene, bits + extra, extra >= mostExtraBits, count, stop, points)) extra *= 4;
    return points;
}

}  // namespace descant::escape
