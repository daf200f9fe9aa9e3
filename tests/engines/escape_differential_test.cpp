// The differential test of escape-time sets: the GPU engine against the CPU engine, with MPFR as the judge.
#include <fmt/core.h>

#include <numbers>

#include "families/escape/cpu/iterate.h"
#include "families/escape/model/parameters.h"
#include "families/escape/planner.h"
#include "families/family_list.h"
#include "math/simd/dispatch.h"
#include "support/catch.h"
#include "support/exact_counts.h"
#include "support/gpu/differential.h"
#include "support/gpu/test_context.h"
#include "support/random_choices.h"
#include "support/random_view.h"

namespace descant::test {
namespace {

using Counts = std::vector<std::int64_t>;

constexpr Size viewSize = RandomView::size;
/// A result is right if it belongs to a point within this fraction of a pixel from the pixel's centre.
constexpr double allowedShift = 1.0 / 64;

glm::dvec2 pixelOfIndex(std::size_t index) {
    const auto [row, column] = std::div(static_cast<int>(index), viewSize.width);
    return {column, row};
}

/// Shift 0 is zero, the next four are the allowed shift along each axis, and the others fill that disc.
glm::dvec2 shiftNumber(int number) {
    const double angle = number <= 4 ? number * std::numbers::pi / 2 : number * 2.39996;
    const double length = number <= 4 ? std::min(number, 1) : std::sqrt(std::fmod(number * 0.618034, 1.0));
    return allowedShift * length * glm::dvec2(std::cos(angle), std::sin(angle));
}

/// The CPU engine's samples for all pixels, once for each of the first shifts.
struct ShiftedSamples {
    ShiftedSamples(const Scene& scene, RenderRequest::Output output, int count)
        : plan(escape::Planner(Engine::Cpu).plan({.scene = scene, .size = viewSize, .output = output}, {})) {
        std::vector<ScreenPoint> points(viewSize.area());
        for (int number = 0; number < count; ++number) {
            for (std::size_t index = 0; index < points.size(); ++index)
                points[index] = screenPointAt(pixelOfIndex(index) + 0.5 + shiftNumber(number), viewSize);
            escape::iterate(*plan, points, shifts.emplace_back(points.size()), {});
        }
    }

    [[nodiscard]] bool hasSteadyCount(std::size_t index) const {
        const auto countOf = [&](const auto& samples) {
            return std::min(samples[index].count, escape::glsl::undecided);
        };
        return std::ranges::all_of(shifts, [&](const auto& each) { return countOf(each) == countOf(shifts.front()); });
    }

    /// Whether the shifted orbits reach the iteration limit far apart. Any of them might have escaped by chance.
    [[nodiscard]] bool wandersChaotically(std::size_t index) const {
        const escape::Sample& first = shifts.front()[index];
        return first.count == escape::glsl::undecided && std::ranges::any_of(shifts, [&](const auto& each) {
                   return std::abs(each[index].detail.y - first.detail.y) > 0.05F * (1 + std::abs(first.detail.y));
               });
    }

    std::shared_ptr<const escape::Plan> plan;
    std::vector<std::vector<escape::Sample>> shifts;
};

/// A flat view would hide a fault, and so would one that is all noise.
bool hasStructure(const Counts& counts, const ShiftedSamples& shifted) {
    std::map<std::int64_t, std::size_t> steadyPixels;
    std::size_t steady = 0;
    for (std::size_t index = 0; index < counts.size(); ++index) {
        if (!shifted.hasSteadyCount(index)) continue;
        ++steadyPixels[counts[index]];
        ++steady;
    }
    return steady >= counts.size() / 5 && steadyPixels.size() >= 3 &&
           std::ranges::all_of(steadyPixels, [&](const auto& each) { return each.second < steady * 19 / 20; });
}

/// Differing pixels whose count is steady on the CPU come first, since chaos is the least likely to explain them. A few
/// other differing pixels follow, and two that agree, since the engines share their reference orbit.
std::vector<std::size_t> pixelsToJudge(const Counts& cpu, const Counts& gpu, const ShiftedSamples& shifted,
                                       RandomChoices& random) {
    std::array<std::vector<std::size_t>, 3> groups;
    for (std::size_t index = 0; index < cpu.size(); ++index) {
        const std::size_t ifDiffering = shifted.hasSteadyCount(index) ? 0 : 1;
        groups[cpu[index] == gpu[index] ? 2 : ifDiffering].push_back(index);
    }
    constexpr std::array most{16, 4, 2};
    std::vector<std::size_t> chosen;
    for (std::size_t group = 0; group < groups.size(); ++group)
        std::ranges::sample(groups[group], std::back_inserter(chosen), most[group], random.engine());
    return chosen;
}

std::shared_ptr<const escape::Plan> gpuPlanOf(const Scene& scene) {
    return escape::Planner(Engine::Gpu)
        .plan({.scene = scene, .size = viewSize, .output = RenderRequest::Output::Raw}, {});
}

ExactEnd exactEndOf(const RandomView& view, const Scene& scene, std::size_t index, int shift = 0) {
    return exactEndAt(scene, viewSize, pixelOfIndex(index) + shiftNumber(shift),
                      view.exactFormula ? &*view.exactFormula : nullptr);
}

/// Whether exact orbits within the allowed shift have other counts, or have parted ways by the iteration limit, as they
/// do where an orbit wanders chaotically and escapes only by chance.
bool dependsOnShift(const RandomView& view, std::size_t index, const ExactEnd& exact) {
    for (int shift = 1; shift <= 64; ++shift) {
        const ExactEnd other = exactEndOf(view, view.scene, index, shift);
        if (other.count != exact.count || glm::distance(other.last, exact.last) > 0.25) return true;
    }
    return false;
}

/// A converging orbit's moves are known only to the rounding of z, which can be a noticeable fraction of the tolerance.
bool dependsOnRounding(const RandomView& view, std::size_t index, const ExactEnd& exact) {
    if (!view.scene.uses(params::escapeTolerance)) return false;
    const BigComplex pixel = View::of(view.scene).pointAt(screenPointAt(pixelOfIndex(index) + 0.5, viewSize));
    const double rounding = 0x1p-48 * (1 + glm::length(pixel.toDoubles()));
    return std::ranges::any_of(std::array{-rounding, rounding}, [&](double change) {
        Scene scene = view.scene;
        scene.set(params::escapeTolerance, std::max(scene[params::escapeTolerance] + change, 1e-14));
        return exactEndOf(view, scene, index).count != exact.count;
    });
}

/// True if the orbit also goes astray in MPFR with `bits` bits, or with up to three fewer, which round in other ways.
bool needsMoreBitsThan(long bits, RandomView view, std::size_t index, const ExactEnd& exact) {
    if (!view.exactFormula) view.exactFormula = builtInFormula(view.scene);
    for (view.exactFormula->bits = bits; view.exactFormula->bits > bits - 4; --view.exactFormula->bits) {
        if (dependsOnShift(view, index, exact)) return true;
    }
    return false;
}

/// A Julia set stays in plain floats until the pixels that touch a critical point, or a point that leads to one, are
/// misplaced by a good part of their width.
bool isJuliaInPlainFloats(const Scene& scene) {
    const auto plan = gpuPlanOf(scene);
    return plan->fractal.julia && !plan->reference && !plan->usesDoubles;
}

void compareCounts(const RandomView& view, const Counts& cpu, const Counts& gpu, const ShiftedSamples& shifted,
                   RandomChoices& random, Tally& tally) {
    tally["pixels"] += std::ssize(cpu);
    for (std::size_t index = 0; index < cpu.size(); ++index)
        tally["pixels whose counts differ"] += cpu[index] != gpu[index] ? 1 : 0;
    std::string wrongPixels;
    int criticalPixelsLeft = isJuliaInPlainFloats(view.scene) ? 4 : 0;
    for (const std::size_t index : pixelsToJudge(cpu, gpu, shifted, random)) {
        const ExactEnd exact = exactEndOf(view, view.scene, index);
        ++tally["pixels judged"];
        if (cpu[index] == exact.count && gpu[index] == exact.count) continue;
        const auto lasts = [&](std::int64_t count) { return count < 0 || count >= exact.count; };
        if (exact.hasNoValue && lasts(cpu[index]) && lasts(gpu[index])) {
            ++tally["pixels where the formula overflows or lies on a cut, so that no count is promised"];
            continue;
        }
        if (dependsOnShift(view, index, exact) || dependsOnRounding(view, index, exact)) continue;
        // Such formulas have only doubles on either engine, and beside a critical point those run out early.
        if (!view.isPolynomial && needsMoreBitsThan(53, view, index, exact)) {
            ++tally["pixels of formulas that are no polynomials, where doubles run out"];
            continue;
        }
        if (cpu[index] == exact.count && criticalPixelsLeft-- > 0 && needsMoreBitsThan(24, view, index, exact)) {
            ++tally["pixels at critical points of Julia sets, where floats run out"];
            continue;
        }
        wrongPixels += fmt::format("pixel {}, {}: exact {}, CPU {}, GPU {}\n", pixelOfIndex(index).x,
                                   pixelOfIndex(index).y, exact.count, cpu[index], gpu[index]);
    }
    CHECK(wrongPixels == "");  // NOLINT(readability-container-size-empty): this form prints the pixels
}

/// Checks that each pixel's GPU colour lies between those that the CPU finds within the allowed shift. Pixels whose
/// colour varies widely there are left out, as are those whose counts differ, which MPFR judges.
void compareColours(Scene scene, const Counts& cpuCounts, const Counts& gpuCounts, Tally& tally) {
    // The last move of Newton's method is about the tolerance squared. Colours use it, so it must be above rounding.
    scene.set(params::escapeTolerance, std::max(scene[params::escapeTolerance], 1e-6));
    constexpr float levels = 4;  // Out of 255. This allows for dither, and for rounding in floats.
    constexpr float steadyRange = 12;
    const ShiftedSamples shifted(scene, RenderRequest::Output::Picture, 13);
    escape::Shader shader(shifted.plan->colouring);
    const Picture gpu = renderPicture(scene, viewSize, Engine::Gpu);
    int compared = 0;
    int different = 0;
    std::string examples;
    for (std::size_t index = 0; index < viewSize.area(); ++index) {
        glm::vec3 low(255);
        glm::vec3 high(0);
        for (const auto& samples : shifted.shifts) {
            const glm::vec3 colour = shader.dithered(glm::clamp(shader.colourOf(samples[index]), 0.0F, 1.0F), 0x8000);
            low = glm::min(low, colour);
            high = glm::max(high, colour);
        }
        // An orbit that has not settled by the iteration limit has no sure period yet.
        const escape::Sample& sample = shifted.shifts.front()[index];
        if (shifted.plan->needsPeriod() && shifted.plan->detectsInterior() && sample.count == escape::glsl::undecided)
            continue;
        if (cpuCounts[index] != gpuCounts[index] || shifted.wandersChaotically(index)) continue;
        if (!shifted.hasSteadyCount(index) || any(greaterThan(high - low, glm::vec3(steadyRange)))) continue;
        ++compared;
        const glm::vec3 colour(gpu.pixels[index]);
        if (colour == glm::clamp(colour, low - levels, high + levels) || ++different > 4) continue;
        examples += fmt::format("pixel {}, {}: CPU {} {} {} from {} + {:.3g} and {:.3g} {:.3g}, GPU {} {} {}\n",
                                pixelOfIndex(index).x, pixelOfIndex(index).y, low.r, low.g, low.b, sample.count,
                                sample.fraction, sample.detail.x, sample.detail.y, colour.r, colour.g, colour.b);
    }
    tally["colours compared"] += compared;
    tally["colours that differ"] += different;
    INFO(different << " of " << compared << " colours differ\n" << examples);
    CHECK(different <= 1 + compared / 200);
}

std::string numbersOf(const Scene& scene) {
    const auto plan = gpuPlanOf(scene);
    return fmt::format("{} in {}", plan->reference ? "perturbation" : "direct",
                       plan->usesDoubles ? "doubles" : "floats");
}

}  // namespace

TEST_CASE("engines: hard views that long runs have found agree") {
    const TestContext context;
    const std::vector<Path> files = filesIn(DESCANT_ROOT "/tests/data/hard-views");
    REQUIRE_FALSE(files.empty());
    for (const Path& file : files) {
        INFO(file.filename());
        const RandomView view(parseScene(readFile(file)));
        const Counts cpu = renderCounts(view.scene, viewSize);
        const Counts gpu = renderCounts(view.scene, viewSize, Engine::Gpu);
        RandomChoices random(0);
        Tally tally;
        if (params::hasNamedFormula(view.scene))
            compareCounts(view, cpu, gpu, {view.scene, RenderRequest::Output::Raw, 5}, random, tally);
        compareColours(view.scene, cpu, gpu, tally);
        CHECK(tally["colours compared"] > 100);
    }
}

TEST_CASE("engines: seeded escape-time views agree, in counts and in colours") {
    selectSimdTarget();
    compareSeeded(60, [](unsigned seed, Tally& tally) {
        const RandomView view(seed);
        const auto cpu = renderCounts(view.scene, viewSize);
        const ShiftedSamples shifted(view.scene, RenderRequest::Output::Raw, 5);
        if (!hasStructure(cpu, shifted)) return false;
        keepScene(view.scene, seed);
        RandomChoices random(seed);
        const auto gpu = renderCounts(view.scene, viewSize, Engine::Gpu);
        compareCounts(view, cpu, gpu, shifted, random, tally);
        compareColours(view.scene, cpu, gpu, tally);
        ++tally[fmt::format("{}, {}", view.kind, numbersOf(view.scene))];
        return true;
    });
}

}  // namespace descant::test
