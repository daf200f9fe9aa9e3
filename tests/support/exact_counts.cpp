#include "support/exact_counts.h"

#include <algorithm>
#include <complex>
#include <numbers>
#include <random>
#include <set>

#include "families/escape/model/parameters.h"
#include "support/seeded.h"

namespace descant::test {
namespace {

using Complex = std::complex<double>;

Complex rotation(const Value& degrees) {
    return std::polar(1.0, degrees.asReal() * std::numbers::pi / 180);
}

/// Maps a pixel to its offset from the view's centre, in units of the radius, as the scene reference specifies.
Complex offsetOf(const Scene& scene, Size size, Complex pixel) {
    Complex offset =
        Complex(2 * pixel.real() + 1 - size.width, size.height - 2 * pixel.imag() - 1) / (1.0 * size.height);
    if (scene[params::viewMirror]) offset = std::conj(offset);
    const Complex axis = rotation(scene[params::viewStretchAngle]);
    const double stretch = scene[params::viewStretch];
    offset /= axis;
    return Complex(offset.real() * stretch, offset.imag() / stretch) * axis * rotation(scene[params::viewRotation]);
}

ExactEnd endAt(const Scene& scene, const ExactFormula& exactFormula, Complex offset) {
    const bool julia = scene[params::escapeJulia];
    const long depth = std::abs(floatExpFromText(scene[params::viewRadius]).exponent());
    const long bits = exactFormula.bits != 0 ? exactFormula.bits : 160 + depth * (julia ? exactFormula.order : 1);
    const auto exact = [&](const Value& x, const Value& y) {
        return Exact({x.asString(), bits}, {y.asString(), bits});
    };
    const Exact pixel = exact(scene[params::viewX], scene[params::viewY]) +
                        exact(scene[params::viewRadius], "0") * Exact(offset.real(), offset.imag());
    const Value::List& constant = scene[params::escapeConstant].asList();
    const Exact c = julia ? exact(constant[0], constant[1]) : pixel;
    Exact z = julia ? pixel : exact("0", "0") + exactFormula.start(c);

    const bool small = scene[params::escapeStop] == escape::StopRule::Small;
    const bool converged = scene[params::escapeStop] == escape::StopRule::Converged;
    const double bailout = small || converged ? 1e150 : scene[params::escapeBailout];
    const double least = scene[small ? params::escapeSmall : params::escapeTolerance];
    for (std::int64_t n = 0, limit = scene[params::escapeIterations].value_or(0);; ++n) {
        if (!(z.size() <= bailout)) return {small || converged ? -1 : n, {}, !z.x.isFinite() || !z.y.isFinite()};
        if (n == limit) return {-1, {z.x.toDouble(), z.y.toDouble()}};
        Exact next = exactFormula.step(z, c, n);
        if ((small && next.size() < least) || (converged && (next - z).size() < least)) return {n + 1};
        z = std::move(next);
    }
}

}  // namespace

ExactFormula builtInFormula(const Scene& scene) {
    const long long power = scene[params::escapePower];
    const bool ship = scene[params::escapeFormula] == "burning-ship";
    const bool tricorn = scene[params::escapeFormula] == "tricorn";
    const auto step = [=](const Exact& z, const Exact& c, std::int64_t) {
        if (ship) return pow(absRe(absIm(z)), power) + c;
        return (tricorn ? pow(conj(z), power) : pow(z, power)) + c;
    };
    return {.step = step, .order = power};
}

std::vector<ExactPixel> exactCounts(const Scene& scene, Size size, std::size_t wanted, const ExactFormula* custom) {
    const ExactFormula exactFormula = custom == nullptr ? builtInFormula(scene) : *custom;
    std::mt19937 random = seededRandom(1);
    std::vector<ExactPixel> pixels;
    for (std::size_t tries = 0; tries < 4 * wanted && pixels.size() < wanted; ++tries) {
        const std::size_t index = random() % size.area();
        const auto [row, column] = std::div(static_cast<int>(index), size.width);
        const Complex pixel(column, row);
        const std::int64_t count = endAt(scene, exactFormula, offsetOf(scene, size, pixel)).count;
        bool stable = true;
        for (const Complex nudge : {Complex(1, 0), Complex(-1, 0), Complex(0, 1), Complex(0, -1)}) {
            stable =
                stable &&
                endAt(scene, exactFormula, offsetOf(scene, size, pixel + nudge * exactFormula.stableWithin)).count ==
                    count;
        }
        if (stable) pixels.push_back({index, count});
    }
    return pixels;
}

ExactEnd exactEndAt(const Scene& scene, Size size, glm::dvec2 pixel, const ExactFormula* custom) {
    return endAt(scene, custom == nullptr ? builtInFormula(scene) : *custom, offsetOf(scene, size, {pixel.x, pixel.y}));
}

std::ptrdiff_t wrongCounts(const std::vector<std::int64_t>& counts, const std::vector<ExactPixel>& exact) {
    return std::ranges::count_if(exact, [&](const ExactPixel& pixel) { return counts[pixel.index] != pixel.count; });
}

bool isInformative(const std::vector<ExactPixel>& exact, std::size_t wanted) {
    std::set<std::int64_t> counts;
    for (const ExactPixel& pixel : exact) counts.insert(pixel.count);
    return exact.size() >= wanted / 2 && counts.size() >= 2;
}

}  // namespace descant::test
