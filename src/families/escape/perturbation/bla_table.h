#pragma once

#include <span>

#include "families/escape/custom/perturbed_form.h"
#include "families/escape/model/fractal.h"
#include "families/escape/perturbation/reference_orbit.h"

namespace descant::escape {

/// Builds the bivariate linear approximation (BLA) table of a reference orbit while the orbit grows. Each level merges
/// neighbouring steps of the level below, and the lowest merges single iterations.
class BlaTableBuilder {
public:
    /// `form` is null for a built-in formula. It and `orbit` must outlive the builder. From orbit point `coarseFrom`
    /// on, the lowest level has longer steps, to save memory where pixels seldom need short ones.
    BlaTableBuilder(const ReferenceOrbit& orbit, const Fractal& fractal, const PerturbedForm* form,
                    std::size_t coarseFrom);

    /// Takes in the orbit's next points, which the orbit must already hold, with the coefficients of the steps to them.
    void add(std::span<const glm::dvec2> points);
    /// The table of the orbit so far, lowest level first. The orbit must have at least one step.
    [[nodiscard]] std::vector<BlaLevel> table() const;
    [[nodiscard]] std::size_t bytes() const;

private:
    /// The iteration from one orbit point, and the largest offset for which it is linear.
    struct Iteration {
        glm::dvec2 point{};
        FloatExp radius;
    };

    /// A BlaStep in full precision, while it may still be merged.
    struct Piece {
        Jacobian a;
        Jacobian b;
        FloatExp wRadius;
        FloatExp cRadius;
        Iteration first;
        std::size_t start = 0;
        std::size_t length = 1;
        std::uint32_t down = 0;
    };

    /// Decides where a level starts a new step: at a point whose radius is well below those in the step so far. Close
    /// passes by 0 come once a period, so the levels line up with the orbit's own periods.
    class Splitter {
    public:
        /// Counts the next piece, and returns whether it starts a new step. A step with fewer than
        /// `usualMinPieces` ends only at a closer pass than the one that it started at.
        bool startsStep(FloatExp validityRadius, int maxPieces, int usualMinPieces = 1);

    private:
        int pieces_ = 0;
        /// How many more steps in a row may have just one piece. Without a bound, levels might never shrink.
        int singlesAllowed_ = 0;
        std::int64_t firstRadius_ = 0;  ///< These two are logarithms.
        std::int64_t minRadius_ = 0;
    };

    struct Level {
        BlaLevel closed;
        Piece open;  ///< The step that is being merged. The lowest level has `iterations_` instead.
        Splitter splitter;
    };

    [[nodiscard]] Jacobians jacobiansAt(std::size_t index, glm::dvec2 point) const;
    [[nodiscard]] FloatExp validityRadiusAt(std::size_t index, glm::dvec2 point) const;
    [[nodiscard]] Piece singleStep(std::size_t index, const Iteration& iteration) const;
    /// Merges `iterations_` into one step of the lowest level.
    [[nodiscard]] Piece mergedIterations();
    bool mergeInDoubles(Piece& piece) const;
    void merge(Piece& piece, const Piece& next, BlaLevel& level) const;
    /// Stores a finished step of a level, and merges it into the level above unless `isOnlyStep`.
    void close(std::size_t level, const Piece& piece, bool isOnlyStep = false);

    const ReferenceOrbit& orbit_;
    Formula formula_;
    const PerturbedForm* form_;
    bool hasFixedC_;
    double tolerance_;
    std::size_t coarseFrom_;

    std::size_t pointCount_ = 0;
    glm::dvec2 lastPoint_{};
    std::vector<Iteration> iterations_;  ///< Those of the lowest level's open step, which ends at `lastPoint_`.
    std::vector<Level> levels_{1};
};

}  // namespace descant::escape
