#include "families/curves/turtle_commands.h"

#include "families/curves/parameters.h"
#include "math/random.h"
#include "scene/types/exact.h"
#include "scene/types/formula.h"

namespace descant::curves {
namespace {

constexpr double defaultThinning = 0.7;

}  // namespace

Moves::Moves(const LSystem& system, const Scene& scene, int order, long bits)
    : system_(system), sliders_(valuesIn(scene, system.formulas)), angle_(bits), order_(order), bits_(bits) {
    mpfr_set_q(angle_, exactOf(scene[params::curvesAngle]).get_mpq_t(), MPFR_RNDN);
}

const Move& Moves::of(const Module& module, int generation, std::uint64_t seed) {
    using formula::inputBit;
    CacheEntry& entry = cache_[&module];
    const bool varies = (entry.inputs & inputBit(turtle::RandomNumber)) != 0 ||
                        ((entry.inputs & inputBit(turtle::Generation)) != 0 && entry.generation != generation);
    if (entry.move && !varies) return *entry.move;

    std::vector<BigFloat> numbers;
    for (const formula::Id& id : module.arguments) {
        if (entry.evaluators.size() == numbers.size()) {
            entry.evaluators.emplace_back(system_.formulas.graph, std::span(&id, 1), sliders_, bits_,
                                          formula::allInputs);
            entry.inputs |= system_.formulas.graph[id].inputs;
        }
        const auto input = [](double value) { return BigComplex{BigFloat(value, 53), BigFloat(0.0, 53)}; };
        const std::array inputs{input(generation), input(order_), input(toUnitInterval(mixBits(seed, numbers.size())))};
        formula::BigEvaluator& evaluator = entry.evaluators[numbers.size()];
        evaluator.run(std::array{inputs.data(), &inputs[1], &inputs[2]}, bits_);
        const BigComplex& value = evaluator.output(0);
        if (!value.isFinite() || std::abs(value.im.toDouble()) > 1e-12 * std::abs(value.re.toDouble())) {
            throw InputError("a formula after {} gives no real number at n = {}",
                             module.symbol < 128 ? fmt::format("\"{}\"", static_cast<char>(module.symbol)) : "a symbol",
                             generation);
        }
        numbers.push_back(value.re);
    }
    entry.generation = generation;
    entry.move = std::make_unique<Move>(moveOf(module.symbol, numbers));
    return *entry.move;
}

Move Moves::moveOf(char32_t symbol, const std::vector<BigFloat>& numbers) const {
    const auto turn = [&](std::size_t from, std::size_t to, double sign) {
        const BigFloat& degrees = numbers.empty() ? angle_ : numbers.front();
        return Move(
            sign > 0 ? BigPose::rotation(from, to, degrees, bits_) : BigPose::rotation(to, from, degrees, bits_),
            sign * degrees.toDouble());
    };
    BigPose pose({}, bits_);
    switch (symbol) {
        case '+': return turn(0, 1, 1);
        case '-': return turn(0, 1, -1);
        case '^': return turn(0, 2, 1);
        case '&': return turn(0, 2, -1);
        case '/': return turn(1, 2, 1);
        case '\\': return turn(1, 2, -1);
        case '|':
            return numbers.empty() ? Move(BigPose::rotation(0, 1, BigFloat(180.0, 53), bits_), 180) : turn(0, 1, -1);
        case '%': mpfr_set_si_2exp(pose.axes[1][1], -1, 0, MPFR_RNDN); return Move(pose);
        case '!': return Move(pose, numbers.empty() ? defaultThinning : std::abs(numbers.front().toDouble()));
        default: break;
    }
    if (numbers.empty()) return Move(pose);
    if (numbers.size() == 1) return Move(BigPose::scaling(numbers.front(), bits_), numbers.front().toDouble());
    for (std::size_t component = 0; component < numbers.size(); ++component)
        mpfr_set(pose.axes[0][component], static_cast<mpfr_srcptr>(numbers[component]), MPFR_RNDN);
    return Move(pose);
}

}  // namespace descant::curves
