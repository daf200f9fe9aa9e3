#include "support/clouds.h"

#include <numeric>
#include <random>

#include "families/family_list.h"
#include "families/points/model/parameters.h"
#include "scene/types/exact.h"

namespace descant::test {
namespace {

Density asFractions(const std::vector<std::int64_t>& hits) {
    const double sum = std::accumulate(hits.begin(), hits.end(), 0.0);
    Density fractions;
    for (const std::int64_t each : hits) fractions.push_back(static_cast<double>(each) / sum);
    return fractions;
}

}  // namespace

Scene cloudWith(const std::string& toml) {
    return parseScene("family = \"points\"\n" + toml);
}

Density densityOf(const Scene& scene, Size size, Engine engine) {
    return asFractions(renderCounts(scene, size, engine));
}

double distanceBetween(const Density& a, const Density& b) {
    return std::transform_reduce(a.begin(), a.end(), b.begin(), 0.0, std::plus(),
                                 [](double x, double y) { return std::abs(x - y) / 2; });
}

Density naiveDensity(const Scene& scene, Size size, long long steps) {
    std::vector<std::array<double, 6>> maps;
    std::vector<double> weights;
    for (const Value& row : scene[params::pointsMaps].asList()) {
        std::transform(row.asList().begin(), row.asList().end() - 1, maps.emplace_back().begin(), realOf);
        weights.push_back(realOf(row.asList().back()));
    }
    const View view = View::of(scene);
    const glm::dvec2 centre = view.centre.toDoubles();
    const double perPixel = 2 * view.radius.toDouble() / size.height;
    std::minstd_rand random(static_cast<unsigned>(steps));
    std::discrete_distribution<std::size_t> choose(weights.begin(), weights.end());
    std::vector<std::int64_t> hits(size.area());
    double x = 0;
    double y = 0;
    for (long long step = -200; step < steps; ++step) {
        const auto [a, b, c, d, e, f] = maps[choose(random)];
        const double nextX = a * x + b * y + e;
        y = c * x + d * y + f;
        x = nextX;
        const double column = (x - centre.x) / perPixel + size.width / 2.0;
        const double row = (centre.y - y) / perPixel + size.height / 2.0;
        if (step < 0 || column < 0 || column >= size.width || row < 0 || row >= size.height) continue;
        ++hits[Size{size.width, static_cast<int>(row)}.area() + static_cast<std::size_t>(column)];
    }
    return asFractions(hits);
}

Scene atFixedPoint(const Scene& scene, const std::vector<std::size_t>& mapIndices, const std::string& radius) {
    std::array<Rational, 6> g{1, 0, 0, 1, 0, 0};
    for (const std::size_t index : mapIndices) {
        const auto m = [&](std::size_t at) { return exactOf(scene[params::pointsMaps].asList()[index].asList()[at]); };
        g = {g[0] * m(0) + g[1] * m(2), g[0] * m(1) + g[1] * m(3),        g[2] * m(0) + g[3] * m(2),
             g[2] * m(1) + g[3] * m(3), g[0] * m(4) + g[1] * m(5) + g[4], g[2] * m(4) + g[3] * m(5) + g[5]};
    }
    const Rational determinant = (1 - g[0]) * (1 - g[3]) - g[1] * g[2];
    const auto textOf = [&](const Rational& numerator) {
        BigFloat big(1400);
        mpfr_set_q(big, Rational(numerator / determinant).get_mpq_t(), MPFR_RNDN);
        return big.toText(400);
    };
    return with(scene, {"view.x=" + textOf((1 - g[3]) * g[4] + g[1] * g[5]),
                        "view.y=" + textOf(g[2] * g[4] + (1 - g[0]) * g[5]), "view.radius=" + radius});
}

}  // namespace descant::test
