#include "families/points/planner.h"

#include <algorithm>

#include "base/text.h"
#include "families/points/analysis/lyapunov.h"
#include "families/points/auto_exposure.h"

namespace descant::points {
namespace {

constexpr double pointsPerSample = 16;
constexpr double pointsPerFirstSample = 4;
constexpr double maxAutomaticPoints = 2e10;
constexpr int maxExponents = 4096;

std::vector<SubAttractor> piecesOfStrokes(std::span<const Stroke> strokes, const PreparedIfs& prepared,
                                          const Projector& projector, double aspect) {
    std::vector<SubAttractor> pieces;
    double total = 0;
    for (const auto& [shape, paletteIndex] : strokes) {
        const Projection projection = composed(projector.after(shape), prepared.toScene);
        if (!mayBeSeen(projection, aspect)) continue;
        pieces.push_back({projection, shape.weight, {paletteIndex, 0}});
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
    if (!cloud.preparedIfs) {
        plan.initialConditions = InitialConditions::of(request.scene, aspect);
        return true;
    }
    if (!cloud.strokes.empty()) {
        plan.pieces = piecesOfStrokes(cloud.strokes, *cloud.preparedIfs, plan.projector, aspect);
    } else {
        Subdivision subdivision = subdivide(*cloud.preparedIfs, request.scene, aspect, request.draft, stop);
        plan.pieces = std::move(subdivision.pieces);
        if (subdivision.isSampled)
            plan.note = fmt::format(" on {} sampled pieces", withThousands(std::ssize(plan.pieces)));
        if (subdivision.gaveUp) plan.warning = "These maps shrink too slowly to be followed this deep";
    }
    if (plan.pieces.empty() && plan.warning.empty()) plan.warning = "No part of the cloud lies in this view";
    return !plan.pieces.empty();
}

struct PointCounts {
    long long all = 0;
    long long first = 0;
};

/// Chooses how many points to plot, given the fraction of points in view and the fraction of steps that give a point.
PointCounts countsFor(const RenderRequest& request, double visibleFraction, double yield) {
    const auto pixels = static_cast<double>(request.size.area());
    const std::optional<long long> asked = request.scene[params::pointsCount];
    // A flow's step costs as much as several of a map's.
    const double stepCost = kindOf(request.scene) == Kind::Flow && yield == 1 ? 4 : 1;
    const double automatic =
        pointsPerSample / stepCost * pixels * request.samples / std::clamp(visibleFraction, 0.25, 1.0);
    const long long all = asked ? *asked : std::llround(std::clamp(automatic, 1e6, maxAutomaticPoints));
    const bool isProgressive = request.interactive || request.samples > 1;
    const long long first =
        isProgressive ? std::min(all, std::llround(std::max(pointsPerFirstSample / stepCost * pixels, 1e5))) : all;
    return {request.draft ? first : all, first};
}

/// Returns the size of a cell relative to the largest coordinates, which lie `range` beyond the view's centre.
double relativeCellSize(const Scene& scene, const Projector& projector, int cellsHigh, double range) {
    return projector.radius / View::of(scene).stretch / cellsHigh / (glm::length(projector.origin) + range);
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
    const Projector projector = Projector::of(scene);
    const double range = std::max(glm::length(projector.origin), projector.radius);
    const bool doubles = needsDoublesOnGpu(scene, relativeCellSize(scene, projector, 2 * request.size.height, range));
    return {doubles ? "orbits of maps and flows in doubles" : "orbits of maps and flows", doubles};
}

bool hasFewLongOrbits(const RenderRequest& request) {
    constexpr long long longestUsualOrbit = 8000;
    constexpr long long fewestOrbits = 2048;
    if (isAffine(request.scene)) return false;
    const long long steps = InitialConditions::of(request.scene, request.size.aspect()).steps;
    return steps > longestUsualOrbit && countsFor(request, 1, 1).all < fewestOrbits * steps;
}

std::shared_ptr<Plan> Planner::planPoints(const RenderRequest& request, const std::stop_token& stop) {
    const Scene& scene = request.scene;
    if (!cloudScene_ || !haveSameShape(scene, *cloudScene_) || colourModeOf(scene) != colourModeOf(*cloudScene_) ||
        scene[params::seed] != (*cloudScene_)[params::seed]) {
        cloud_ = std::make_shared<const Cloud>(scene);
        cloudScene_ = scene;
    }
    auto plan = std::make_shared<Plan>(Plan{.cloud = cloud_,
                                            .projector = Projector::of(scene),
                                            .seed = static_cast<std::uint64_t>(scene[params::seed]),
                                            .raw = request.output == RenderRequest::Output::Raw,
                                            .warning = cloud_->notice});
    // The logarithm would make antialiased edges jagged, so if memory allows it is applied to 2x2 cells per pixel.
    const int supersampling = !plan->raw && request.samples >= 4 && 4 * request.size.area() <= maxCells ? 2 : 1;
    plan->tone.supersampling = supersampling;
    plan->grid = {{request.size.width * supersampling, request.size.height * supersampling},
                  request.firstRow * supersampling,
                  request.bandSize().height * supersampling};
    if (!findPoints(*plan, request, stop)) return plan;

    const AutoExposure exposure(*plan, stop);
    plan->densityStats = exposure.densityStats;
    if (request.seekDetail) plan->detail = exposure.detailNear(request.focus);
    const double visibleFraction = exposure.visibleFraction / cloud_->yield;
    const PointCounts counts = countsFor(request, visibleFraction, cloud_->yield);
    plan->count = counts.all;
    plan->firstCount = counts.first;

    const auto& prepared = cloud_->preparedIfs;
    const bool isSubdivided = prepared && prepared->contracts && cloud_->strokes.empty() && !isSpatial(scene);
    const double relativeCell =
        relativeCellSize(scene, plan->projector, plan->grid.fullSize.height, glm::length(cloud_->bounds.halfSize()));
    plan->usesDoubles = needsDoublesOnGpu(scene, relativeCell);
    if (plan->warning.empty() && !isSubdivided && relativeCell < 1e-16) {
        plan->warning = "This is past the precision of doubles; only affine maps of the plane zoom without limit";
    } else if (plan->warning.empty() && visibleFraction < 1e-3) {
        plan->warning = isSubdivided || visibleFraction == 0
                            ? "Few points land in this view, or none"
                            : "Few points land in this view; only affine maps zoom without thinning out";
    }
    const bool isUpright = View::of(scene).shape[1].x == 0;
    if (!plan->raw && scene.uses(params::pointsExponent) && scene[params::pointsExponent] && isUpright) {
        plan->exponents =
            exponentsAcross(scene, request.size.aspect(), std::min(request.size.width, maxExponents), stop);
    }
    return plan;
}

std::shared_ptr<const Plan> Planner::plan(const RenderRequest& request, const std::stop_token& stop) {
    const bool recolours = lastRequest_ && request.sharesSamples(*lastRequest_) &&
                           request.samples == lastRequest_->samples && request.draft == lastRequest_->draft &&
                           request.interactive == lastRequest_->interactive;
    const std::shared_ptr<Plan> plan = recolours ? std::make_shared<Plan>(*last_) : planPoints(request, stop);
    if (stop.stop_requested()) return {};
    const int supersampling = plan->tone.supersampling;
    plan->tone = toneOf(request.scene, plan->densityStats);
    plan->tone.supersampling = supersampling;
    plan->tone.width = request.size.width;
    plan->tone.height = request.size.height;
    plan->tone.firstRow = request.firstRow;
    plan->tone.exponentCount = static_cast<int>(plan->exponents.size());
    if (!plan->raw) plan->palette = glsl::paletteOf(request.scene);
    lastRequest_ = request;
    if (!recolours) plan->pointSetId = last_ ? last_->pointSetId + 1 : 1;
    return last_ = plan;
}

}  // namespace descant::points
