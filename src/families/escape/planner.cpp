#include "families/escape/planner.h"

#include <fmt/core.h>

#include "base/text.h"
#include "families/escape/keys.h"

namespace descant::escape {
namespace {

/// The survey takes no notice of the picture's size, so that every size gets the same iterations and colours.
constexpr Size surveyedSize{1280, 720};

/// Whether pixels are so close together that the engine's own numbers would misplace them by over 1/1000 of a pixel.
bool needsReference(const Fractal& fractal, const View& view, Size size, Engine engine) {
    const bool floats = engine == Engine::Gpu && fractal.extraBits == 0;
    const double spacing = (view.radius / view.stretch * (2.0 / size.height)).log2();
    if (!fractal.julia) return spacing < (floats ? -13 : -40);
    // Beside 0, a Julia set's spacing is raised to the power.
    return spacing * fractal.formula.power < (floats ? -21 : -40);
}

glm::dvec2 toDoubles(const BigComplex& point) {
    return {point.re.toDouble(), point.im.toDouble()};
}

}  // namespace

std::unique_ptr<Plan> Planner::draft(const RenderRequest& request, const ReferenceKeeper::Need& need, Engine engine,
                                     Size size, std::uint32_t limit, const std::stop_token& stop) {
    const View& view = need.view;
    auto plan = std::make_unique<Plan>();
    plan->fractal = need.fractal;
    plan->raw = request.output == RenderRequest::Output::Raw;
    plan->shading.look = lookOf(request.scene, plan->raw);
    plan->shading.look.limit = limit;
    plan->axes = view.shape * view.radius.mantissa();
    plan->scaleExponent = view.radius.exponent();
    plan->origin = toDoubles(view.centre);

    if (needsReference(need.fractal, view, size, engine)) {
        plan->reference = references_.obtain(need, limit, stop);
        if (!plan->reference) return nullptr;
        const WideComplex offset = difference(view.centre, plan->reference->origin);
        plan->origin = toDoubles(plan->reference->origin);
        plan->shading.look.referenceLength = plan->reference->critical.length();
        plan->shading.look.referencePeriod = static_cast<unsigned>(plan->reference->cyclePeriod);
        plan->centreOffset = {offset.real().scaledTo(plan->scaleExponent), offset.imag().scaledTo(plan->scaleExponent)};
        const Wide corner = view.radius * view.stretch * std::hypot(size.aspect(), 1);
        plan->largestC = need.fractal.julia ? 0 : abs(offset) + corner;
        const double smallest = (view.radius / view.stretch).log2() - 16;
        plan->needsWideRange = smallest * (need.fractal.julia ? need.fractal.formula.power : 1) < -900;
    }
    plan->constant = need.fractal.julia ? toDoubles(pointOf(need.fractal.constant, 64)) : plan->origin;
    return plan;
}

std::shared_ptr<const Plan> Planner::plan(const RenderRequest& request, const std::stop_token& stop) {
    const Scene& scene = request.scene;
    const ReferenceKeeper::Need need{Fractal::of(scene), View::of(scene), request.interactive, request.focus};
    const bool raw = request.output == RenderRequest::Output::Raw;
    const bool glows = !raw && scene[keys::colourMethod].text() == "glow";
    const Value& iterations = scene[glows ? keys::colourSteps : keys::escapeIterations];
    std::optional<std::uint32_t> limit;
    if (iterations.is<long long>()) limit = static_cast<std::uint32_t>(iterations.whole());

    const bool fitsColours = !raw && !glows && scene[keys::colourScale].text() == "auto";
    if ((!limit || fitsColours) && (!surveyed_ || scene.changeFrom(*surveyed_) > Effect::Colours)) {
        const auto survey = surveyView(
            [&](std::uint32_t trial) { return draft(request, need, Engine::Cpu, surveyedSize, trial, stop); }, limit,
            stop);
        if (!survey) return nullptr;
        survey_ = *survey;
        surveyed_ = scene;
    }

    auto plan = draft(request, need, engine_, request.size, limit.value_or(survey_.limit), stop);
    if (!plan) return nullptr;
    if (fitsColours) {
        plan->shading.look.lowestCount = survey_.lowestCount;
        plan->shading.look.lowestFraction = survey_.lowestFraction;
        plan->shading.look.countSpread = survey_.countSpread;
    }
    if (!raw) fillPalette(plan->shading, scene);
    if (request.seekDetail) plan->detail = findDetail(*plan, request.focus, stop);
    return stop.stop_requested() ? nullptr : std::move(plan);
}

std::string Planner::activity() const {
    const long long steps = references_.stepsSoFar();
    return steps == 0 ? "" : fmt::format("reference orbit, step {}", grouped(steps));
}

std::string describe(const Plan& plan) {
    return fmt::format("{} iterations", grouped(plan.look().limit));
}

bool sharesField(const RenderRequest& request, const RenderRequest& earlier) {
    return request.size == earlier.size && request.firstRow == earlier.firstRow && request.rows == earlier.rows &&
           request.output == earlier.output && request.scene.changeFrom(earlier.scene) <= Effect::Colours;
}

}  // namespace descant::escape
