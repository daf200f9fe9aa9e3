#pragma once

#include <atomic>
#include <memory>
#include <stop_token>

#include "families/escape/model/fractal.h"
#include "families/escape/perturbation/reference_stepper.h"
#include "platform/threads.h"
#include "scene/view/view.h"

namespace descant::escape {

/// The precise orbits of one picture, which pixels follow as small offsets. It is immutable, so threads can share it.
struct ReferenceSet {
    /// A small disc around a critical point of a custom formula. A directly iterated pixel in it resumes perturbation.
    struct CriticalPointZone {
        std::size_t orbitIndex = 0;  ///< An index into `orbits`.
        glm::dvec2 position{};
        int order = 2;

        /// The squared radius of the disc: from within it, one step brings an offset below `threshold`.
        [[nodiscard]] double squaredRadiusFor(double threshold) const {
            return powerOfTwo(2 * exponentOf(threshold) / order);
        }
    };

    BigComplex origin;  ///< The reference point, which pixels are offsets from.
    /// The orbit of each rebase point: 0, and a custom formula's critical points. A pixel rebases, or switches to the
    /// start of one, when it is nearer to that point than to its reference. If pixels begin on another orbit, as in a
    /// Julia set, that orbit comes last.
    std::vector<ReferenceOrbit> orbits;
    std::size_t initialOrbit = 0;  ///< The index of the orbit that pixels begin on.
    Jacobian startJacobian;        ///< Maps a pixel's offset from `origin` to its first offset from that orbit.
    std::shared_ptr<const CustomPerturbation> custom;  ///< Null for a built-in formula.
    /// A number of iterations by which something in the view should have escaped, if anything ever does.
    std::size_t escapeHorizon = 0;
    /// The period of the cycle that attracts the first orbit, if that is what ended it; otherwise 0.
    std::size_t cyclePeriod = 0;
    std::vector<std::vector<CriticalPointZone>> criticalZones;  ///< One list for each formula that takes a turn.

    /// The position of the rebase point that point `index` of `orbit` is stored relative to.
    [[nodiscard]] glm::dvec2 rebasePointAt(const ReferenceOrbit& orbit, std::size_t index) const {
        return custom ? custom->rebasePoints[orbit.rebasePointIndices[index]].approximate : glm::dvec2();
    }
    /// The index of the orbit that a pixel rebases to here. Nothing if it is about to stop, and must go on directly.
    [[nodiscard]] std::optional<std::size_t> rebaseTargetAt(const ReferenceOrbit& orbit, std::size_t index) const {
        const std::size_t target = orbit.rebasePointIndexAt(index);
        if (orbits[target].stopsAtOnce || (orbit.endsDirectly && index == orbit.length())) return std::nullopt;
        return target;
    }
};

/// Reuses a ReferenceSet while the view moves, and builds the next one in the background. For one thread at a time.
class ReferenceCache {
public:
    /// What a reference must serve. If `interactive`, it is placed at `focus`, with spare precision for zooming in.
    struct Need {
        Fractal fractal;
        View view;
        bool interactive = false;
        ScreenPoint focus{};
    };

    /// Covers up to `limit` iterations, or throws RuntimeError if memory is short. Null if stopped; the work done is
    /// kept.
    std::shared_ptr<const ReferenceSet> obtain(const Need& need, std::size_t limit, const std::stop_token& stop);

    /// The length so far of the orbit that `obtain` is computing, or 0. Any thread may call it.
    [[nodiscard]] long long stepsSoFar() const { return steps_; }

private:
    class Builder;

    std::shared_ptr<Builder> current_;
    std::shared_ptr<Builder> next_;
    std::atomic<long long> steps_ = 0;
    std::unique_ptr<Worker> prefetcher_;
};

}  // namespace descant::escape
