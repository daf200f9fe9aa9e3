#include "families/points/planner.h"

#include <algorithm>

#include "base/text.h"
#include "families/points/analysis/lyapunov.h"
#include "families/points/auto_exposure.h"

namespace descant::points {
namespace {

constexpr double pointsPerSample = 16;
constexpr double pointsPerFirstSample = 4;
constexpr double mostAutomatic = 2e10;
constexpr int mostExponents = 4096;

std::vector<SubAttractor> piecesOfStrokes(std::span<const Stroke> strokes, const PreparedIfs& game,
                                          const Projector& lens, double aspect) {
    std::vector<SubAttractor> pieces;
    double total = 0;
    for (const auto& [shape, tint] : strokes) {
        const Projection projection = composed(lens.after(shape), game.toScene);
        if (!mayBeSeen(projection, aspect)) continue;
        pieces.push_back({projection, shape.weight, {tint, 0}});
        total += shape.weight;
    }
    for (SubAttractor& piece : pieces) piece.weight /= total;
    return pieces;
}

/// Sets the plan's pieces or initial conditions. Returns false if there is nothing to plot.
bool findPoints(Plan& plan, const RenderRequest& request, const std::stop_token& stop) {
    const Cloud& cloud = *plan.cloud;
    const double aspect = request.size.aspect();
    if (cloud.sample.empty() && kindOf(request.scene) != Kind::Bifurcation) return false;
    if (!cloud.game) {
        plan.launch = InitialConditions::of(request.scene, aspect);
        return true;
    }
    if (!cloud.strokes.empty()) {
        plan.pieces = piecesOfStrokes(cloud.strokes, *cloud.game, plan.lens, aspect);
    } else {
        Subdivision descent = descend(*cloud.game, request.scene, aspect, request.draft, stop);
        plan.pieces = std::move(descent.pieces);
        if (descent.isSampled) plan.note = fmt::format(" on {} sampled pieces", grouped(std::ssize(plan.pieces)));
        if (descent.gaveUp) plan.warning = "These maps shrink too slowly to be followed this deep";
    }
    if (plan.pieces.empty() && plan.warning.empty()) plan.warning = "No part of the cloud lies in this view";
    return !plan.pieces.empty();
}

struct PointCounts {
    long long all = 0;
    long long first = 0;
};

/// Chooses how many points to plot, given the fraction of points in view and the fraction of steps that give a point.
PointCounts countsFor(const RenderRequest& request, double landing, double yield) {
    const auto pixels = static_cast<double>(request.size.area());
    const Value& asked = request.scene[params::pointsCount];
    // A flow's step costs as much as several of a map's.
    const double dearness = kindOf(request.scene) == Kind::Flow && yield == 1 ? 4 : 1;
    const double automatic = pointsPerSample / dearness * pixels * request.samples / std::clamp(landing, 0.25, 1.0);
    const long long all =
        asked.is<long long>() ? asked.asInteger() : std::llround(std::clamp(automatic, 1e6, mostAutomatic));
    const bool isWatched = request.interactive || request.samples > 1;
    const long long first =
        isWatched ? std::min(all, std::llround(std::max(pointsPerFirstSample / dearness * pixels, 1e5))) : all;
    return {request.draft ? first : all, first};
}

/// Returns the size of a cell relative to the largest coordinates, which lie `range` beyond the view's centre.
double relativeCellSize(const Scene& scene, const Projector& lens, int cellsHigh, double reach) {
    return lens.radius / View::of(scene).stretch / cellsHigh / (glm::length(lens.origin) + reach);
}

bool needsDoublesOnGpu(const Scene& scene, double relativeCell) {
    // In floats, one-dimensional orbits soon fall into spurious cycles.
    return relativeCell < 4e-6 || kindOf(scene) == Kind::Bifurcation;
}

}  // namespace

PictureKind pictureKindOf(const RenderRequest& request) {
    const Scene& scene = request.scene;
    if (isAffine(scene)) return {"chaos games"};
    // Measuring the cloud would take too long here. In a view deep enough to matter, the view's distance from the
    // origin is a good estimate of the cloud's size.
    const Projector lens = Projector::of(scene);
    const double reach = std::max(glm::length(lens.origin), lens.radius);
    const bool doubles = needsDoublesOnGpu(scene, relativeCellSize(scene, lens, 2 * request.size.height, reach));
    return {doubles ? "orbits of maps and flows in doubles" : "orbits of maps and flows", doubles};
}

bool hasFewLongOrbits(const RenderRequest& request) {
    constexpr long long longestUsualOrbit = 8000;
    constexpr long long fewestOrbits = 2048;
    if (isAffine(request.scene)) return false;
    const long long steps = InitialConditions::of(request.scene, request.size.aspect()).steps;
    return steps > longestUsualOrbit && countsFor(request, 1, 1).all < fewestOrbits * steps;
}

std::shared_ptr<Plan> Planner::planField(const RenderRequest& request, const std::stop_token& stop) {
    const Scene& scene = request.scene;
    if (!cloudOf_ || !haveSameShape(scene, *cloudOf_) || tintingOf(scene) != tintingOf(*cloudOf_) ||
        scene[params::seed] != (*cloudOf_)[params::seed]) {
        cloud_ = std::make_shared<const Cloud>(scene);
        cloudOf_ = scene;
    }
    auto plan = std::make_shared<Plan>(Plan{.cloud = cloud_,
                                            .lens = Projector::of(scene),
                                            .seed = static_cast<std::uint64_t>(scene[params::seed].asInteger()),
                                            .raw = request.output == RenderRequest::Output::Raw,
                                            .warning = cloud_->notice});
    // The logarithm would make antialiased edges jagged, so if memory allows it is applied to 2x2 cells per pixel.
    const int fineness = !plan->raw && request.samples >= 4 && 4 * request.size.area() <= mostCells ? 2 : 1;
    plan->tone.fineness = fineness;
    plan->grid = {{request.size.width * fineness, request.size.height * fineness},
                  request.firstRow * fineness,
                  request.bandSize().height * fineness};
    if (!findPoints(*plan, request, stop)) return plan;

    const AutoExposure survey(*plan, stop);
    plan->densities = survey.densities;
    if (request.seekDetail) plan->detail = survey.detailNear(request.focus);
    const double landing = survey.landing / cloud_->yield;
    const PointCounts counts = countsFor(request, landing, cloud_->yield);
    plan->count = counts.all;
    plan->firstCount = counts.first;

    const auto& game = cloud_->game;
    const bool descends = game && game->contracts && cloud_->strokes.empty() && !isSpatial(scene);
    const double pixel =
        relativeCellSize(scene, plan->lens, plan->grid.whole.height, glm::length(cloud_->bounds.halves()));
    plan->usesDoubles = needsDoublesOnGpu(scene, pixel);
    if (plan->warning.empty() && !descends && pixel < 1e-16) {
        plan->warning = "This is past the precision of doubles; only affine maps of the plane zoom without limit";
    } else if (plan->warning.empty() && landing < 1e-3) {
        plan->warning = descends || landing == 0
                            ? "Few points land in this view, or none"
                            : "Few points land in this view; only affine maps zoom without thinning out";
    }
    const bool isUpright = View::of(scene).shape[1].x == 0;
    if (!plan->raw && scene.uses(params::pointsExponent) && scene[params::pointsExponent].asBool() && isUpright) {
        plan->exponents =
            exponentsAcross(scene, request.size.aspect(), std::min(request.size.width, mostExponents), stop);
    }
    return plan;
}

std::shared_ptr<const Plan> Planner::plan(const RenderRequest& request, const std::stop_token& stop) {
    const bool recolours = lastRequest_ && request.sharesField(*lastRequest_) &&
                           request.samples == lastRequest_->samples && request.draft == lastRequest_->draft &&
                           request.interactive == lastRequest_->interactive;
    const std::shared_ptr<Plan> plan = recolours ? std::make_shared<Plan>(*last_) : planField(request, stop);
    if (stop.stop_requested()) return {};
    const int fineness = plan->tone.fineness;
    plan->tone = toneOf(request.scene, plan->densities);
    plan->tone.fineness = fineness;
    plan->tone.width = request.size.width;
    plan->tone.height = request.size.height;
    plan->tone.firstRow = request.firstRow;
    plan->tone.exponentCount = static_cast<int>(plan->exponents.size());
    if (!plan->raw) plan->palette = glsl::paletteOf(request.scene);
    lastRequest_ = request;
    if (!recolours) plan->field = last_ ? last_->field + 1 : 1;
    return last_ = plan;
}

}  // namespace descant::points
