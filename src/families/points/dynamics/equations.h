#pragma once

#include <optional>

#include "families/points/model/parameters.h"
#include "formula/backends/recurrence.h"
#include "formula/syntax/parser.h"
#include "math/box.h"
#include "scene/scene.h"

namespace descant::points {

/// One step of an orbit of a map or flow, compiled for the CPU or the GPU. It has a single program.
struct Stepper : formula::CompiledRecurrence {
    bool isRandom = false;  ///< True if each orbit needs an independent random number at each step.
};

/// The dynamical system of a scene that is not affine, as expressions in x, y, z and a random number. One step of a
/// flow is one step of the classical fourth-order Runge-Kutta method.
class Equations {
public:
    /// The x and y given to a point that must not be drawn, such as a step that does not cross a Poincare section.
    static constexpr double offScreen = 1e30;

    /// `states` bounds the orbits and sizes the ring that FlowShape::Ring bends z into. Without it, z is not bent.
    explicit Equations(const Scene& scene, const std::optional<Box>& states = {});

    /// Returns a stepper that outputs every value in `input`: the state, the position to plot and the colour value.
    [[nodiscard]] Stepper forPlotting(ColourMode colourMode) const;
    /// Returns a stepper that outputs only the state and the random number, with z never wrapped at `points.wrap`.
    [[nodiscard]] Stepper stateOnly() const;
    /// Returns a stepper that outputs the state, the random number, then the dimensions()^2 Jacobian entries by column.
    [[nodiscard]] Stepper withDerivatives() const;

    /// The number of state variables that change: 1 for x alone, 2 for x and y, or 3.
    [[nodiscard]] int dimensions() const { return dimensions_; }

private:
    using Triple = std::array<formula::Id, 3>;

    void buildMap(const Scene& scene, const std::array<std::string, 3>& texts, const Parameter& parameter);
    void buildFlow(const Scene& scene, const std::optional<Box>& states);
    formula::Term parsed(const Scene& scene, const std::string& text, const Parameter& parameter);
    formula::Term number(double value);
    [[nodiscard]] Stepper stepperOf(const formula::Graph& graph, const std::vector<formula::Id>& outputs) const;

    formula::FormulaSet formulas_;
    std::vector<std::string> values_;
    int dimensions_ = 2;
    bool isRandom_ = false;
    bool zTracksChoices_ = false;  ///< True if z is a running average of the last random choices, used for colour.
    Triple next_{};
    Triple wrapped_{};
    Triple position_{};
    formula::Id random_;
    formula::Id speed_ = formula::noNode;
};

}  // namespace descant::points
