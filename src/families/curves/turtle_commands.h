#pragma once

#include <unordered_map>

#include "families/curves/lsystem.h"
#include "families/curves/pose.h"
#include "formula/backends/big_evaluator.h"

namespace descant::curves {

/// What a word does to the turtle's pose. For a letter, that is its scaling, or the step that its numbers give.
struct Move {
    explicit Move(BigPose exact, double given = 1) : big(std::move(exact)), pose(big.rounded()), number(given) {}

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
    double number;  ///< The word's first, or what stands in for it. An angle has the sign of its turn.
};

/// Works out the words of a system, which must outlive it.
class Moves {
public:
    Moves(const LSystem& system, const Scene& scene, int order, long bits);

    /// Valid until it is asked for the same word again. Throws InputError if a formula has no value.
    const Move& of(const Module& word, int generation, std::uint64_t luck);

private:
    struct Known {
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
    std::unordered_map<const Module*, Known> known_;
};

}  // namespace descant::curves
