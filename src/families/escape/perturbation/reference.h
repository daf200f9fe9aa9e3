#pragma once

#include <atomic>
#include <memory>
#include <stop_token>

#include "families/escape/model/fractal.h"
#include "families/escape/perturbation/bla_table.h"
#include "families/escape/perturbation/reference_stepper.h"
#include "platform/threads.h"
#include "scene/view/view.h"

namespace descant::escape {

/// The orbits that a picture's pixels are offsets from. It never changes, so threads can share it.
struct ReferenceSet {
    /// A critical point, beside which direct iteration of a typed formula hands pixels back.
    struct CriticalPointZone {
        std::size_t centre = 0;
        glm::dvec2 place{};
        int order = 2;

        /// The square of the distance from which one step brings an offset below `least`.
        [[nodiscard]] double normFor(double least) const { return powerOfTwo(2 * exponentOf(least) / order); }
    };

    BigComplex origin;
    /// First the orbit of each centre. A pixel goes to the start of one whenever it passes nearer to that centre than
    /// to its reference. If pixels begin elsewhere, as a Julia set's do, that orbit comes last.
    std::vector<ReferenceOrbit> tracks;
    std::size_t opening = 0;  ///< The track that pixels begin on.
    Jacobian startSlope;      ///< Takes a pixel's offset from the origin to its first offset from that track.
    std::shared_ptr<const CustomPerturbation> ground;  ///< Null for a tuned formula.
    /// A number of iterations by which something in the view should have escaped, if anything ever does.
    std::size_t patience = 0;
    /// The period of the cycle that attracts the first track, if that is what ended it.
    std::size_t cyclePeriod = 0;
    std::vector<std::vector<CriticalPointZone>> dips;  ///< For each turn.

    /// What a point of a track is measured from.
    [[nodiscard]] glm::dvec2 centreAt(const ReferenceOrbit& track, std::size_t index) const {
        return ground ? ground->centres[track.centres[index]].rough : glm::dvec2();
    }
    /// The track of that centre. Nothing if a pixel that is beside it there should go on directly, to stop.
    [[nodiscard]] std::optional<std::size_t> landingAt(const ReferenceOrbit& track, std::size_t index) const {
        const std::size_t centre = track.centreAt(index);
        if (tracks[centre].stopsAtOnce || (track.endsDirectly && index == track.length())) return std::nullopt;
        return centre;
    }
};

/// Keeps a reference while the view moves, and prepares the next one before that wears out. For one thread at a time.
class ReferenceCache {
public:
    struct Need {
        Fractal fractal;
        View view;
        bool interactive = false;
        ScreenPoint focus{};
    };

    /// Null if stopped; the work done so far is kept.
    std::shared_ptr<const ReferenceSet> obtain(const Need& need, std::size_t limit, const std::stop_token& stop);

    /// The length of the orbit that `obtain` is working on, else 0. Any thread may ask.
    [[nodiscard]] long long stepsSoFar() const { return steps_; }

private:
    class Builder;

    std::shared_ptr<Builder> current_;
    std::shared_ptr<Builder> next_;
    std::atomic<long long> steps_ = 0;
    std::unique_ptr<Worker> ahead_;
};

}  // namespace descant::escape
