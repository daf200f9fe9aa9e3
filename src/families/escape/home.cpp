#include "families/escape/home.h"

#include <fmt/core.h>

#include "families/escape/cpu/iterate.h"
#include "families/escape/model/parameters.h"
#include "families/escape/planner.h"

namespace descant::escape {
namespace {

constexpr Size trialSize{32, 32};

struct Box {
    glm::dvec2 low{HUGE_VAL};
    glm::dvec2 high{-HUGE_VAL};
};

/// The bounding box of the screen points, in a view around 0, whose orbits last clearly longer than most, if any do.
std::optional<Box> slowPointBounds(Scene scene, double radius) {
    scene.set(params::viewRadius, radius);
    scene.reset(params::viewMirror);
    scene.set(params::escapeIterations, 64);
    const auto plan =
        Planner(Engine::Cpu).plan({.scene = scene, .size = trialSize, .output = RenderRequest::Output::Raw}, {});
    std::vector<ScreenPoint> points;
    for (int row = 0; row < trialSize.height; ++row) {
        for (int column = 0; column < trialSize.width; ++column) {
            points.push_back(screenPointAt({column + 0.5, row + 0.5}, trialSize));
        }
    }
    std::vector<Sample> samples(points.size());
    iterate(*plan, points, samples, {});

    std::vector<Sample> sorted = samples;
    std::ranges::sort(sorted, {}, &Sample::count);
    const std::uint64_t usual = sorted[sorted.size() / 4].count;
    const std::uint64_t slow = std::max(usual + 1, std::min<std::uint64_t>(usual + 4, sorted[sorted.size() - 3].count));
    Box box;
    for (std::size_t index = 0; index < points.size(); ++index) {
        if (samples[index].count >= slow) box = {glm::min(box.low, points[index]), glm::max(box.high, points[index])};
    }
    return box.low.x <= box.high.x ? std::optional(box) : std::nullopt;
}

/// Fits the view to the set. Returns false if the set is unbounded or cannot be found.
bool frameSet(Scene& scene, bool isPolynomial) {
    for (const double radius : {0.75, 1.5, 3.0, 6.0, 12.0, 48.0, 192.0}) {
        // In a large view, an endless strip such as that of sin(z) falls between the sample points.
        if (radius > 6 && !isPolynomial) break;
        const std::optional<Box> box = slowPointBounds(scene, radius);
        if (!box || std::max({-box->low.x, -box->low.y, box->high.x, box->high.y}) > 0.9) continue;
        const glm::dvec2 centre = (box->low + box->high) * (radius / 2);
        const glm::dvec2 halfSize = (box->high - box->low + 4.0 / trialSize.height) * (radius / 2);
        scene.set(params::viewX, fmt::format("{:.2g}", centre.x));
        scene.set(params::viewY, fmt::format("{:.2g}", centre.y));
        scene.set(params::viewRadius, fmt::format("{:.2g}", 1.1 * std::max(halfSize.y, halfSize.x / 1.3)));
        return true;
    }
    return false;
}

}  // namespace

Scene home(const Scene& from) {
    Scene scene = from;
    for (const Parameter* parameter :
         ParameterList{&params::viewX, &params::viewY, &params::viewRadius, &params::viewRotation, &params::viewStretch,
                       &params::viewStretchAngle}) {
        scene.reset(*parameter);
    }
    const Formula formula = Formula::of(scene);
    const bool julia = scene[params::escapeJulia];
    if (!julia && formula.isPlainSquare()) return scene;
    const bool square = !julia && formula.power == 2 && !formula.custom;
    scene.set(params::viewX, square ? "-0.4" : "0");
    if (square && formula.fold == Fold::Absolute) scene.set(params::viewY, "-0.55");
    scene.set(params::viewRadius, square && formula.fold == Fold::Conjugate ? "1.8" : "1.4");
    if (!formula.custom || formula.custom->stopRule == StopRule::Converged) return scene;
    if (formula.custom->stopRule == StopRule::Small || !frameSet(scene, formula.isPolynomial()))
        scene.set(params::viewRadius, "2.6");
    return scene;
}

}  // namespace descant::escape
