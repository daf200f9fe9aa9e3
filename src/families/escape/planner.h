#pragma once

#include <memory>
#include <optional>
#include <stop_token>
#include <string>

#include "families/escape/iteration_estimate.h"
#include "families/escape/plan/plan.h"
#include "render/engine.h"
#include "render/renderer.h"

namespace descant::escape {

/// Turns a RenderRequest into a Plan: it picks the iteration limit and the number type, and gets the reference orbits.
/// It caches references and estimates between requests. Planning can be slow, so run it on a worker thread.
class Planner {
public:
    explicit Planner(Engine engine) : engine_(engine) {}

    /// Returns null if stopped. Throws RuntimeError if the view needs too long a reference orbit.
    std::shared_ptr<const Plan> plan(const RenderRequest& request, const std::stop_token& stop);

    /// What `plan` is busy with, for the status line; empty unless it is computing a reference. Any thread may ask.
    [[nodiscard]] std::string activity() const;

private:
    /// Makes a plan without the palette and the fitted colour scale. Returns null if stopped.
    std::unique_ptr<Plan> draft(const RenderRequest& request, const ReferenceCache::Need& need, bool allowsFloats,
                                Size size, std::uint64_t limit, const std::stop_token& stop);

    /// The estimate for a part of the request's view, from the cache if possible. Returns null if stopped.
    const IterationEstimate* estimateFor(const RenderRequest& request, const ReferenceCache::Need& need,
                                         const Crop& part, std::optional<std::uint64_t> limit,
                                         const std::stop_token& stop);

    /// Whether this is a Julia set that needs doubles on the GPU because its orbits linger. False if stopped.
    bool isNearParabolic(const RenderRequest& request, const Fractal& fractal, std::uint64_t limit,
                         const std::stop_token& stop);

    /// The cached result of `isNearParabolic`, which holds for every view of that Julia set.
    struct JuliaTrial {
        Fractal fractal;
        std::uint64_t limit = 0;
        bool lingers = false;
    };

    Engine engine_;
    std::optional<JuliaTrial> juliaTrial_;
    ReferenceCache references_;
    std::shared_ptr<const ReferenceStatistics> statistics_;
    std::optional<Scene> estimatedScene_;
    std::vector<std::pair<Crop, IterationEstimate>> estimates_;
};

/// The plan's iteration limit, as text for the status line.
std::string describe(const Plan& plan);

/// The picture's kind, as far as it is known without iterating. The GPU's plan may still turn out to need doubles.
PictureKind pictureKindOf(const RenderRequest& request);
PictureKind pictureKindOf(const Plan& plan);

}  // namespace descant::escape
