#pragma once

#include <atomic>
#include <memory>
#include <stop_token>

#include "base/threads.h"
#include "families/escape/fractal.h"
#include "families/escape/skip_table.h"
#include "families/escape/typed/reference_stepper.h"
#include "scene/view.h"

namespace descant::escape {

/// The orbits that a picture's pixels are offsets from. It never changes, so threads can share it.
struct Reference {
    /// A critical point, beside which direct iteration of a typed formula hands pixels back.
    struct Dip {
        std::size_t centre = 0;
        glm::dvec2 place{};
        int order = 2;

        /// The square of the distance from which one step brings an offset below `least`.
        [[nodiscard]] double normFor(double least) const { return powerOfTwo(2 * exponentOf(least) / order); }
    };

    BigComplex origin;
    /// First the orbit of each centre. A pixel goes to the start of one whenever it passes nearer to that centre than
    /// to its reference. If pixels begin elsewhere, as a Julia set's do, that orbit comes last.
    std::vector<Track> tracks;
    std::size_t opening = 0;  ///< The track that pixels begin on.
    LinearMap startSlope;     ///< Takes a pixel's offset from the origin to its first offset from that track.
    std::shared_ptr<const TypedGround> ground;  ///< Null for a tuned formula.
    /// A number of iterations by which something in the view should have escaped, if anything ever does.
    std::size_t patience = 0;
    /// The period of the cycle that attracts the first track, if that is what ended it.
    std::size_t cyclePeriod = 0;
    std::vector<std::vector<Dip>> dips;  ///< For each turn.

    /// What a point of a track is measured from.
    [[nodiscard]] glm::dvec2 centreAt(const Track& track, std::size_t index) const {
        return ground ? ground->centres[track.centres[index]].rough : glm::dvec2();
    }
    /// The track of that centre. Nothing if a pixel that is beside it there should go on directly, to stop.
    [[nodiscard]] std::optional<std::size_t> landingAt(const Track& track, std::size_t index) const {
        const std::size_t centre = track.centreAt(index);
        if (tracks[centre].stopsAtOnce || (track.endsDirectly && index == track.length())) return std::nullopt;
        return centre;
    }
};

/// Keeps a reference while the view moves, and prepares the next one before that wears out. For one thread at a time.
class ReferenceKeeper {
public:
    struct Need {
        Fractal fractal;
        View view;
        bool interactive = false;
        Spot focus{};
    };

    /// Null if stopped; the work done so far is kept.
    std::shared_ptr<const Reference> obtain(const Need& need, std::size_t limit, const std::stop_token& stop);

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
