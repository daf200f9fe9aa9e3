#include "families/points/dynamics/equations.h"

#include <numbers>
#include <utility>

#include "formula/graph/derivative.h"
#include "formula/graph/substitute.h"
#include "math/decimal.h"
#include "scene/types/exact.h"
#include "scene/types/formula.h"

namespace descant::points {
namespace {

using formula::Op;
using formula::Term;
using Terms = std::array<Term, 3>;

/// The ring's radius, in half widths of the attractor's cross-section.
constexpr double ringRadius = 2.4;

template <class Function>
Terms eachAxis(const Function& function) {
    return {function(0U), function(1U), function(2U)};
}

std::array<formula::Id, 3> idsOf(const Terms& terms) {
    return {terms[0].id, terms[1].id, terms[2].id};
}

Terms stateIn(formula::Graph& graph) {
    return eachAxis([&](unsigned axis) { return Term{&graph, graph.input(static_cast<int>(axis), true)}; });
}

Term lengthOf(const Terms& vector) {
    return (dot(vector[0], vector[0]) + dot(vector[1], vector[1]) + dot(vector[2], vector[2])).apply(Op::Sqrt);
}

std::array<std::string, 3> circleGame(const Scene& scene) {
    const double ratio = realOf(scene[params::pointsRatio]);
    return {fmt::format("{0} x + (1 - {0}) cos(2 pi random)", ratio),
            fmt::format("{0} y + (1 - {0}) sin(2 pi random)", ratio), "0.3z + 0.7|2 random - 1|"};
}

std::array<std::string, 3> inverseJulia(const Scene& scene) {
    const Value::List& c = scene[params::pointsConstant].asList();
    const std::string root = fmt::format("(random < 0.5 ? 1 : -1) sqrt(x - ({}) + (y - ({})) i)",
                                         parseReal(c[0].asString()), parseReal(c[1].asString()));
    return {"re(" + root + ")", "im(" + root + ")", "0.6z + 0.4(random < 0.5)"};
}

}  // namespace

Equations::Equations(const Scene& scene, const std::optional<Box>& states)
    : random_(formulas_.graph.input(input::random, true)) {
    switch (const Kind kind = kindOf(scene)) {
        case Kind::Flow: buildFlow(scene, states); break;
        case Kind::Map:
            dimensions_ = isSpatial(scene) ? 3 : 2;
            buildMap(scene, {scene[params::pointsX], scene[params::pointsY], scene[params::pointsZ]}, params::pointsX);
            break;
        case Kind::Bifurcation:
            dimensions_ = 1;
            buildMap(scene, {scene[params::pointsRule], "0", "r"}, params::pointsRule);
            position_ = {next_[2], next_[0], next_[1]};
            break;
        default:
            zTracksChoices_ = true;
            buildMap(scene, kind == Kind::Circle ? circleGame(scene) : inverseJulia(scene), params::pointsX);
    }
    values_ = valuesIn(scene, formulas_);
}

Term Equations::parsed(const Scene& scene, const std::string& text, const Parameter& parameter) {
    const Term value = re(Term{&formulas_.graph, parseIn(scene, text, parameter, formulas_).phases.front()});
    isRandom_ = isRandom_ || (value.node().inputs & formula::inputBit(input::random)) != 0;
    return value;
}

Term Equations::number(double value) {
    const Term size{&formulas_.graph, formulas_.graph.number(fmt::format("{}", std::abs(value)))};
    return value < 0 ? -size : size;
}

void Equations::buildMap(const Scene& scene, const std::array<std::string, 3>& texts, const Parameter& parameter) {
    const Terms state = stateIn(formulas_.graph);
    const Terms next = eachAxis([&](unsigned axis) { return parsed(scene, texts[axis], parameter); });
    const auto moves = [&](unsigned axis) { return std::cmp_less(axis, dimensions_); };
    wrapped_ = next_ = idsOf(next);
    position_ = idsOf(eachAxis([&](unsigned axis) { return moves(axis) ? next[axis] : number(0); }));
    speed_ = lengthOf(eachAxis([&](unsigned axis) { return moves(axis) ? next[axis] - state[axis] : number(0); })).id;
}

void Equations::buildFlow(const Scene& scene, const std::optional<Box>& states) {
    dimensions_ = 3;
    const Terms state = stateIn(formulas_.graph);
    const std::array components{&params::pointsDx, &params::pointsDy, &params::pointsDz};
    const Terms k1 =
        eachAxis([&](unsigned axis) { return parsed(scene, scene[*components[axis]], *components[axis]); });
    const Term dt = number(scene[params::pointsDt]);
    const auto velocityAfter = [&](Term time, const Terms& velocity) {
        const Terms ahead = eachAxis([&](unsigned axis) { return state[axis] + time * velocity[axis]; });
        return eachAxis([&](unsigned axis) { return substituted(k1[axis], ahead); });
    };
    const Terms k2 = velocityAfter(dt / 2, k1);
    const Terms k3 = velocityAfter(dt / 2, k2);
    const Terms k4 = velocityAfter(dt, k3);
    const Terms move =
        eachAxis([&](unsigned axis) { return dt / 6 * (k1[axis] + k4[axis] + 2 * (k2[axis] + k3[axis])); });
    const Terms next = eachAxis([&](unsigned axis) { return state[axis] + move[axis]; });
    wrapped_ = next_ = idsOf(next);
    speed_ = lengthOf(k1).id;

    const auto shape = scene[params::pointsShow];
    double period = scene[params::pointsWrap];
    if (period == 0 && shape == FlowShape::Ring) period = 2 * std::numbers::pi;
    const auto completedPeriods = [&](Term z) {
        return period == 0 ? number(0) : number(period) * (z * (1 / number(period))).apply(Op::Floor);
    };
    wrapped_[2] = (next[2] - completedPeriods(next[2])).id;

    // Each point is plotted at a random time in its step, on a parabola, so that an orbit is a line and not dots.
    const auto along = [&](Term fraction) {
        return eachAxis([&](unsigned axis) {
            const Term straight = dt * k1[axis];
            return state[axis] + fraction * (straight + fraction * (move[axis] - straight));
        });
    };
    Terms position = along(dt.at(random_));
    if (shape == FlowShape::Section) {
        const Term plane = number(scene[params::pointsSection]);
        const Term level = plane + completedPeriods(next[2] - plane);
        const Term crosses = less(state[2], level) * (1 - less(next[2], level));
        const Terms crossing = along((level - state[2]) / move[2]);
        position = {choose(crosses, crossing[0], number(offScreen)), choose(crosses, crossing[1], number(offScreen)),
                    number(0)};
    } else if (shape == FlowShape::Ring && states) {
        const auto scaled = [&](int axis) {
            return (position[static_cast<std::size_t>(axis)] - number(states->centre()[axis])) *
                   number(1 / std::max(states->halfSize()[axis], 1e-9));
        };
        const Term angle = position[2] * number(2 * std::numbers::pi / period);
        const Term radius = number(ringRadius) + scaled(0);
        position = {radius * angle.apply(Op::Cos), radius * angle.apply(Op::Sin), scaled(1)};
    }
    position_ = idsOf(position);
}

Stepper Equations::stepperOf(const formula::Graph& graph, const std::vector<formula::Id>& outputs) const {
    const formula::Recurrence recurrence{.steps = {outputs},
                                         .inputCount = outputs.size(),
                                         .varying = formula::inputBit(input::positionX) - 1,
                                         .real = formula::allInputs};
    return {{graph, recurrence, values_}, isRandom_};
}

Stepper Equations::forPlotting(ColourMode colourMode) const {
    formula::Id colourValue = random_;
    if (colourMode == ColourMode::Speed) colourValue = speed_;
    if (colourMode == ColourMode::Map && zTracksChoices_) colourValue = next_[2];
    return stepperOf(formulas_.graph, {wrapped_[0], wrapped_[1], wrapped_[2], random_, position_[0], position_[1],
                                       position_[2], colourValue});
}

Stepper Equations::stateOnly() const {
    return stepperOf(formulas_.graph, {next_[0], next_[1], next_[2], random_});
}

Stepper Equations::withDerivatives() const {
    formula::Graph graph = formulas_.graph;
    std::vector outputs{wrapped_[0], wrapped_[1], wrapped_[2], random_};
    for (int by = 0; by < dimensions_; ++by) {
        for (const formula::Id part : std::span(next_).first(static_cast<std::size_t>(dimensions_))) {
            outputs.push_back(re(formula::derivative({&graph, part}, {{by, graph.integer(1)}})).id);
        }
    }
    return stepperOf(graph, outputs);
}

}  // namespace descant::points
