#include "families/escape/planner.h"

#include <fmt/core.h>

#include <climits>

#include "base/text.h"
#include "families/escape/model/parameters.h"
#include "families/escape/perturbation/big_stepper.h"
#include "families/escape/plain_fallback.h"
#include "render/grid/sample_grid.h"

namespace descant::escape {
namespace {

/// Estimates use this fixed size, so that pictures of every size get the same iteration limit and colours.
constexpr Size estimatedSize{1280, 720};

/// How a view's pixels are computed: directly in floats, directly in doubles, or by perturbation.
enum class Arithmetic : std::uint8_t { Floats, Doubles, Perturbation };

/// log2 of the distance between pixels. For a custom formula it is relative to the view's distance from 0, if over 1.
double spacingOf(const Fractal& fractal, const View& view, int height) {
    const FloatExp unit = fractal.formula.custom ? std::max<FloatExp>(abs(view.centre.toFloatExp()), 1) : 1;
    return (view.radius / view.stretch * (2.0 / height) / unit).log2();
}

/// The power to which the pixel spacing is raised near a critical point of a Julia set; 1 in the parameter plane.
int spacingPowerOf(const Fractal& fractal) {
    const auto& custom = fractal.formula.custom;
    if (fractal.hasVaryingC()) return 1;
    if (!custom) return fractal.formula.power;
    return std::max(2,
                    leadingTermAt(*custom, 0, {}, fractal.julia ? pointOf(fractal.constant, 64) : BigComplex{}).order);
}

/// The cheapest arithmetic that displaces no pixel by over 1/1000 of its size, as far as the formula allows.
Arithmetic arithmeticFor(const Fractal& fractal, const View& view, Size size, bool mayUseFloats) {
    const auto& custom = fractal.formula.custom;
    const int spacingPower = spacingPowerOf(fractal);
    const double spacing = spacingOf(fractal, view, size.height);
    if (mayUseFloats && spacing * spacingPower >= (spacingPower == 1 ? -13 : -21)) return Arithmetic::Floats;
    if (custom && (!custom->supportsPerturbation || (custom->startIsNonlinear && spacing >= -40)))
        return Arithmetic::Doubles;
    return mayUseFloats || spacing * spacingPower < -40 ? Arithmetic::Perturbation : Arithmetic::Doubles;
}

bool gpuMayUseFloats(const Fractal& fractal, const RenderRequest& request) {
    // In floats, rounding cannot be told from the gap between the halves of a cycle that has just doubled.
    const bool showsPeriod =
        request.output != RenderRequest::Output::Raw && request.scene[params::colourInterior] == "period";
    return !showsPeriod && fractal.extraBits == 0 && (!fractal.formula.custom || fractal.formula.custom->suitsFloats);
}

/// Chooses Plan::directThreshold. Doubles hold the full z to 2^-33 of this offset, and floats to 2^-19, which resolves
/// a pixel. Only direct steps test the stop rules "small" and "converged", so it must stay well below their radius.
double directThresholdOf(const Fractal& fractal, bool floats) {
    // A custom formula's smooth count needs its last step to be direct, however many bits are asked for.
    const int inDoubles = std::min(fractal.extraBits - 20, fractal.formula.custom ? -8 : INT_MAX);
    const double usual = powerOfTwo(floats ? -5 : inDoubles);
    return fractal.stopRadius == 0 ? usual : std::clamp(fractal.stopRadius * 0x1p-10, usual * 0x1p-16, usual);
}

/// A warning that names the cause, if a custom formula's parameter plane is one flat colour; otherwise empty.
std::string flatWarning(const Formula& formula) {
    BigStepper stepper(formula, 128);
    const BigComplex c{BigFloat("0.37", 128), BigFloat("0.61", 128)};
    BigComplex start;
    if (stepper.start(start, c).byC.norm() != 0) return {};
    if (!formula.custom->hasVaryingC()) return "With no c in the formula or its start, only the Julia set has a shape.";
    BigComplex z = start;
    for (std::size_t phase = 0; phase < formula.phaseCount(); ++phase) stepper.step(z, c);
    if (!z.isFinite()) return "The formula has no value at its start. Try another start, such as 1 or c.";
    return abs(difference(z, start)) == 0 ? "z stays at its start for every c. Try another start, such as 1 or c." : "";
}

/// A warning if the view is too deep for doubles. Heights below 1080 count as 1080, so that preview passes agree.
std::string depthWarning(const Fractal& fractal, const View& view, Size size) {
    const auto& custom = fractal.formula.custom;
    if (!custom || custom->supportsPerturbation || spacingOf(fractal, view, std::max(size.height, 1080)) >= -52)
        return {};
    const char* remedy = custom->degree ? "Polynomials up to degree 128, with a smooth start," : "Only polynomials";
    return fmt::format("This is past the formula's depth: blocks are rounding, not detail. {} go deeper.", remedy);
}

/// What the reference must serve for the picture itself, which for a grid pass is not the scene's view.
ReferenceCache::Need pictureNeed(const RenderRequest& request, ReferenceCache::Need need) {
    if (!request.grid) return need;
    need.view = croppedView(need.view, request.grid->picture);
    need.focus = inverseOf(request.grid->picture)(need.focus);
    return need;
}

PictureKind kindWith(const Fractal& fractal, bool doubles) {
    if (fractal.formula.custom) return {doubles ? "typed formulas in doubles" : "typed formulas", doubles};
    return {doubles ? "named formulas in doubles" : "named formulas", doubles};
}

}  // namespace

std::unique_ptr<Plan> Planner::draft(const RenderRequest& request, const ReferenceCache::Need& need, bool allowsFloats,
                                     Size size, std::uint64_t limit, const std::stop_token& stop) {
    const View& view = need.view;
    auto plan = std::make_unique<Plan>();
    plan->fractal = need.fractal;
    plan->raw = request.output == RenderRequest::Output::Raw;
    plan->colouring.uniforms = colouringUniformsOf(request.scene, need.fractal.formula, plan->raw, request.colourCrop);
    plan->setLimit(limit);
    plan->axes = view.shape * view.radius.mantissa();
    plan->scaleExponent = view.radius.exponent();
    plan->origin = view.centre.toDoubles();

    const auto& custom = need.fractal.formula.custom;
    const bool mayUseFloats = allowsFloats && gpuMayUseFloats(need.fractal, request);
    const Arithmetic arithmetic = arithmeticFor(need.fractal, view, size, mayUseFloats);
    plan->usesDoubles = !mayUseFloats || arithmetic == Arithmetic::Doubles;
    plan->warning = depthWarning(need.fractal, view, size);
    if (custom && !custom->julia && plan->warning.empty()) plan->warning = flatWarning(need.fractal.formula);
    if (arithmetic == Arithmetic::Perturbation) {
        plan->reference = references_.obtain(need, limit, stop);
        if (!plan->reference) return nullptr;
        const ComplexExp offset = difference(view.centre, plan->reference->origin);
        plan->origin = plan->reference->origin.toDoubles();
        plan->colouring.uniforms.referenceLength = static_cast<unsigned>(plan->reference->orbits.front().length());
        plan->colouring.uniforms.referencePeriod = static_cast<unsigned>(plan->reference->cyclePeriod);
        plan->centreOffset = {offset.real().scaledTo(plan->scaleExponent), offset.imag().scaledTo(plan->scaleExponent)};
        const FloatExp corner = view.radius * view.stretch * std::hypot(size.aspect(), 1);
        plan->largestC = need.fractal.hasVaryingC() ? abs(offset) + corner : 0;
        const double smallest = (view.radius / view.stretch).log2() - 16;
        const int order = custom ? plan->reference->custom->highestOrder : need.fractal.formula.power;
        plan->needsFloatExp = smallest * (need.fractal.hasVaryingC() ? 1 : order) < -900;
        plan->directThreshold = directThresholdOf(need.fractal, !plan->usesDoubles);
        plan->negligibleExponent = std::llround(std::min(smallest, 0.0)) * order * order - 256;
        if (need.fractal.formula.isPlainSquare() && !need.fractal.julia) {
            // Pixels must be as far apart there as for any direct iteration.
            const double minRadius =
                powerOfTwo(plan->usesDoubles ? need.fractal.extraBits - 40 : -13) * size.height / 2;
            plan->transformation =
                Transformation::of(plan->reference->orbits.front(), plan->largestC, plan->scaleExponent, minRadius);
        }
    }
    plan->constant = need.fractal.julia ? pointOf(need.fractal.constant, 64).toDoubles() : plan->origin;
    plan->compileFormula();
    return plan;
}

const IterationEstimate* Planner::estimateFor(const RenderRequest& request, const ReferenceCache::Need& need,
                                              const Crop& part, std::optional<std::uint64_t> limit,
                                              const std::stop_token& stop) {
    if (!estimatedScene_ || request.scene.changeFrom(*estimatedScene_) > Invalidation::Colours) {
        estimates_.clear();
        estimatedScene_ = request.scene;
    }
    for (const auto& [known, estimate] : estimates_) {
        if (known == part) return &estimate;
    }
    const auto estimate =
        estimateIterations([&](std::uint64_t trial) { return draft(request, need, false, estimatedSize, trial, stop); },
                           limit, part, stop);
    return estimate ? &estimates_.emplace_back(part, *estimate).second : nullptr;
}

bool Planner::isNearParabolic(const RenderRequest& request, const Fractal& fractal, std::uint64_t limit,
                              const std::stop_token& stop) {
    if (!fractal.julia) return false;
    if (!juliaTrial_ || juliaTrial_->fractal != fractal || juliaTrial_->limit != limit) {
        const ReferenceCache::Need whole{fractal, {.radius = 1.25}};
        // With only one row, pixels are so far apart that no power needs a reference orbit.
        const auto draftWhole = [&](std::uint64_t trial) { return draft(request, whole, false, {2, 1}, trial, stop); };
        const bool lingers = hasLingeringOrbits(draftWhole, limit, stop);
        if (stop.stop_requested()) return false;
        juliaTrial_ = {fractal, limit, lingers};
    }
    return juliaTrial_->lingers;
}

std::shared_ptr<const Plan> Planner::plan(const RenderRequest& request, const std::stop_token& stop) {
    const Scene& scene = request.scene;
    const ReferenceCache::Need need{Fractal::of(scene), View::of(scene), request.interactive, request.focus};
    const bool raw = request.output == RenderRequest::Output::Raw;
    const bool glows = !raw && scene.uses(params::colourSteps);
    std::optional<std::uint64_t> limit;
    if (const auto iterations = glows ? std::optional(scene[params::colourSteps]) : scene[params::escapeIterations])
        limit = static_cast<std::uint64_t>(*iterations);

    const bool fitsColours = !raw && !glows && scene[params::colourScale] == glsl::scaleAuto;
    IterationEstimate estimate;
    std::string undecidedWarning;
    if (!limit || fitsColours) {
        const IterationEstimate* whole = estimateFor(request, need, {}, limit, stop);
        if (whole == nullptr) return nullptr;
        limit = limit.value_or(whole->limit);
        undecidedWarning = whole->warning;
        const IterationEstimate* part =
            fitsColours ? estimateFor(request, need, request.colourCrop, limit, stop) : whole;
        if (part == nullptr) return nullptr;
        estimate = *part;
    }

    const bool allowsFloats = engine_ == Engine::Gpu && !isNearParabolic(request, need.fractal, *limit, stop);
    auto plan = draft(request, pictureNeed(request, need), allowsFloats, request.size, *limit, stop);
    if (!plan) return nullptr;
    if (request.grid) followPictureAxes(plan->colouring.uniforms, request.grid->picture);
    if (plan->warning.empty()) plan->warning = undecidedWarning;
    if (fitsColours) {
        plan->colouring.uniforms.lowestCount = countWords(estimate.lowestCount).x;
        plan->colouring.uniforms.lowestCountHigh = countWords(estimate.lowestCount).y;
        plan->colouring.uniforms.lowestFraction = estimate.lowestFraction;
        plan->colouring.uniforms.countSpread = estimate.countSpread;
    }
    if (!plan->reference || !plan->needsStatistic() || plan->fractal.formula.power == 2) {
        statistics_.reset();
    } else if (!statistics_ || !statistics_->isValidFor(plan->reference, plan->uniforms())) {
        statistics_ = std::make_shared<const ReferenceStatistics>(plan->reference, plan->uniforms());
    }
    plan->referenceStatistics = statistics_;
    plan->colouring.uniforms.sampleCeiling = request.sampleCeiling;
    if (!raw) plan->colouring.palette = glsl::paletteOf(scene);
    if (engine_ == Engine::Cpu) plan->plainFallback = plainFallbackFor(*plan, request.size, stop);
    if (request.seekDetail) {
        const auto ofView = request.grid ? draft(request, need, false, estimatedSize, *limit, stop) : nullptr;
        plan->detail = findDetail(ofView ? *ofView : *plan, request.focus, stop);
    }
    return stop.stop_requested() ? nullptr : std::move(plan);
}

std::string Planner::activity() const {
    const long long steps = references_.stepsSoFar();
    return steps == 0 ? "" : fmt::format("reference orbit, step {}", withThousands(steps));
}

PictureKind pictureKindOf(const RenderRequest& request) {
    const Fractal fractal = Fractal::of(request.scene);
    const bool doubles = !gpuMayUseFloats(fractal, request) || arithmeticFor(fractal, SampleGrid::of(request).view,
                                                                             request.size, true) == Arithmetic::Doubles;
    return kindWith(fractal, doubles);
}

PictureKind pictureKindOf(const Plan& plan) {
    return kindWith(plan.fractal, plan.usesDoubles);
}

std::string describe(const Plan& plan) {
    return fmt::format("{} iterations", withThousands(static_cast<long long>(plan.limit)));
}

}  // namespace descant::escape
