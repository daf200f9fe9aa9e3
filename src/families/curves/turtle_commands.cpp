#include "families/curves/turtle_commands.h"

#include "families/curves/parameters.h"
#include "math/random.h"
#include "scene/types/exact.h"
#include "scene/types/formula.h"

namespace descant::curves {
namespace {

constexpr double usualThinning = 0.7;

}  // namespace

Moves::Moves(const LSystem& system, const Scene& scene, int order, long bits)
    : system_(system), sliders_(valuesIn(scene, system.sheet)), angle_(bits), order_(order), bits_(bits) {
    mpfr_set_q(angle_, exactOf(scene[params::curvesAngle]).get_mpq_t(), MPFR_RNDN);
}

const Move& Moves::of(const Module& word, int generation, std::uint64_t luck) {
    using formula::inputBit;
    Known& known = known_[&word];
    const bool varies = (known.inputs & inputBit(turtle::Chance)) != 0 ||
                        ((known.inputs & inputBit(turtle::Generation)) != 0 && known.generation != generation);
    if (known.move && !varies) return *known.move;

    std::vector<BigFloat> numbers;
    for (const formula::Id& id : word.numbers) {
        if (known.evaluators.size() == numbers.size()) {
            known.evaluators.emplace_back(system_.sheet.graph, std::span(&id, 1), sliders_, bits_, formula::allInputs);
            known.inputs |= system_.sheet.graph[id].inputs;
        }
        const auto input = [](double value) { return BigComplex{BigFloat(value, 53), BigFloat(0.0, 53)}; };
        const std::array inputs{input(generation), input(order_), input(unitOf(mixBits(luck, numbers.size())))};
        formula::BigEvaluator& evaluator = known.evaluators[numbers.size()];
        evaluator.run(std::array{inputs.data(), &inputs[1], &inputs[2]}, bits_);
        const BigComplex& value = evaluator.output(0);
        if (!value.isFinite() || std::abs(value.im.toDouble()) > 1e-12 * std::abs(value.re.toDouble())) {
            throw InputError("a formula after {} gives no real number at n = {}",
                             word.symbol < 128 ? fmt::format("\"{}\"", static_cast<char>(word.symbol)) : "a symbol",
                             generation);
        }
        numbers.push_back(value.re);
    }
    known.generation = generation;
    known.move = std::make_unique<Move>(moveOf(word.symbol, numbers));
    return *known.move;
}

Move Moves::moveOf(char32_t symbol, const std::vector<BigFloat>& numbers) const {
    const auto turn = [&](std::size_t from, std::size_t to, double sense) {
        const BigFloat& degrees = numbers.empty() ? angle_ : numbers.front();
        return Move(sense > 0 ? BigPose::turn(from, to, degrees, bits_) : BigPose::turn(to, from, degrees, bits_),
                    sense * degrees.toDouble());
    };
    BigPose pose({}, bits_);
    switch (symbol) {
        case '+': return turn(0, 1, 1);
        case '-': return turn(0, 1, -1);
        case '^': return turn(0, 2, 1);
        case '&': return turn(0, 2, -1);
        case '/': return turn(1, 2, 1);
        case '\\': return turn(1, 2, -1);
        case '|': return numbers.empty() ? Move(BigPose::turn(0, 1, BigFloat(180.0, 53), bits_), 180) : turn(0, 1, -1);
        case '%': mpfr_set_si_2exp(pose.axes[1][1], -1, 0, MPFR_RNDN); return Move(pose);
        case '!': return Move(pose, numbers.empty() ? usualThinning : std::abs(numbers.front().toDouble()));
        default: break;
    }
    if (numbers.empty()) return Move(pose);
    if (numbers.size() == 1) return Move(BigPose::scaling(numbers.front(), bits_), numbers.front().toDouble());
    for (std::size_t part = 0; part < numbers.size(); ++part)
        mpfr_set(pose.axes[0][part], static_cast<mpfr_srcptr>(numbers[part]), MPFR_RNDN);
    return Move(pose);
}

}  // namespace descant::curves
