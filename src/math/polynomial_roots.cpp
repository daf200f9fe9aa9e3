#include "math/polynomial_roots.h"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

namespace descant {
namespace {

using LongComplex = std::complex<long double>;

struct Evaluation {
    LongComplex value;
    LongComplex derivative;
    long double roundingError = 0;  ///< An estimate of the largest rounding error in `value`.
};

Evaluation evaluatePolynomial(const std::vector<LongComplex>& coefficients, LongComplex z) {
    Evaluation at;
    for (std::size_t power = coefficients.size(); power-- > 0;) {
        at.derivative = at.derivative * z + at.value;
        at.value = at.value * z + coefficients[power];
        at.roundingError = at.roundingError * std::abs(z) + std::abs(coefficients[power]);
    }
    at.roundingError *= 8 * std::numeric_limits<long double>::epsilon();
    return at;
}

/// Approximates all roots at once by Aberth's method: Newton's method, with each guess repelled by the others.
std::vector<LongComplex> aberthRoots(const std::vector<LongComplex>& coefficients) {
    const std::size_t degree = coefficients.size() - 1;
    const auto count = static_cast<long double>(degree);
    const long double radius = std::pow(std::abs(coefficients.front() / coefficients.back()), 1 / count);
    std::vector<LongComplex> guesses(degree);
    for (std::size_t k = 0; k < degree; ++k) guesses[k] = std::polar(radius, (6.28L * k + 0.7L) / count);
    bool moved = true;
    for (int round = 0; round < 1000 && std::exchange(moved, false); ++round) {
        for (LongComplex& guess : guesses) {
            const Evaluation at = evaluatePolynomial(coefficients, guess);
            if (!(std::abs(at.value) > at.roundingError)) continue;
            LongComplex repulsion;
            for (const LongComplex& other : guesses) repulsion += other == guess ? 0 : 1.0L / (guess - other);
            guess -= at.value / (at.derivative - at.value * repulsion);
            moved = true;
        }
    }
    return guesses;
}

}  // namespace

std::vector<Root> rootsOf(std::vector<std::complex<long double>> coefficients) {
    while (!coefficients.empty() && coefficients.back() == 0.0L) coefficients.pop_back();
    const auto lowest = std::ranges::find_if(coefficients, [](LongComplex each) { return each != 0.0L; });
    std::vector<Root> roots;
    if (lowest != coefficients.begin()) roots.push_back({0, static_cast<int>(lowest - coefficients.begin())});
    coefficients.erase(coefficients.begin(), lowest);
    const auto isFinite = [](LongComplex each) { return std::isfinite(std::abs(each)); };
    if (coefficients.size() < 2 || !std::ranges::all_of(coefficients, isFinite)) return roots;

    // A disc round each guess contains a root, and a cluster of n overlapping discs contains n roots.
    const std::vector<LongComplex> guesses = aberthRoots(coefficients);
    std::vector<long double> radii;
    for (const LongComplex& guess : guesses) {
        const Evaluation at = evaluatePolynomial(coefficients, guess);
        long double radius = guesses.size() * (std::abs(at.value) + at.roundingError) / std::abs(coefficients.back());
        for (const LongComplex& other : guesses) radius /= other == guess ? 1 : std::abs(guess - other);
        radii.push_back(radius);
    }
    std::vector<std::size_t> clusters(guesses.size());
    std::iota(clusters.begin(), clusters.end(), 0);
    for (std::size_t j = 0; j < guesses.size(); ++j) {
        for (std::size_t k = 0; k < j; ++k) {
            const bool touch = std::abs(guesses[j] - guesses[k]) <= radii[j] + radii[k];
            if (touch) std::ranges::replace(clusters, std::size_t{clusters[j]}, std::size_t{clusters[k]});
        }
    }
    for (std::size_t cluster = 0; cluster < guesses.size(); ++cluster) {
        LongComplex sum;
        for (std::size_t k = 0; k < guesses.size(); ++k) sum += clusters[k] == cluster ? guesses[k] : 0;
        const auto size = static_cast<int>(std::ranges::count(clusters, cluster));
        if (size > 0) roots.push_back({std::complex<double>(sum / static_cast<long double>(size)), size});
    }
    return roots;
}

}  // namespace descant
