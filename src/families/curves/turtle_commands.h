#pragma once

#include <unordered_map>

#include "families/curves/lsystem.h"
#include "families/curves/pose.h"
#include "formula/backends/big_evaluator.h"

namespace descant::curves {

/// The transform that a module (an L-system symbol with arguments) applies to the turtle. A letter's scales or steps.
struct Move {
    explicit Move(BigPose exact, double value = 1) : big(std::move(exact)), pose(big.rounded()), number(value) {}

    template <class AnyPose>
    [[nodiscard]] const AnyPose& as() const {
        if constexpr (std::is_same_v<AnyPose, Pose>) {
            return pose;
        } else {
            return big;
        }
    }

    BigPose big;
    Pose pose;
    double number;  ///< The first argument, or its default. An angle is in degrees, signed by the turn's direction.
};

/// Evaluates the arguments of an L-system's modules, and caches the resulting Moves. The LSystem must outlive it.
class Moves {
public:
    Moves(const LSystem& system, const Scene& scene, int order, long bits);  ///< `bits` is the big floats' precision.

    /// Valid until the next call for this module. `seed` fixes `random`. Throws InputError if a formula is not real.
    const Move& of(const Module& module, int generation, std::uint64_t seed);

private:
    struct CacheEntry {
        std::vector<formula::BigEvaluator> evaluators;
        formula::Inputs inputs = 0;
        int generation = 0;
        std::unique_ptr<Move> move;
    };

    [[nodiscard]] Move moveOf(char32_t symbol, const std::vector<BigFloat>& numbers) const;

    const LSystem& system_;
    std::vector<std::string> sliders_;
    BigFloat angle_;
    int order_;
    long bits_;
    std::unordered_map<const Module*, CacheEntry> cache_;
};

}  // namespace descant::curves
