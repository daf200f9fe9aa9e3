#pragma once

#include <optional>

#include "families/family.h"
#include "families/points/model/parameters.h"
#include "formula/backends/simd_code.h"
#include "formula/syntax/parser.h"

namespace descant::points {

/// One step of an orbit, for either engine. Its output k is the next value of input k.
struct Stepper {
    formula::Program program;
    std::vector<glm::dvec2> givens;
    std::shared_ptr<const formula::SimdCode> code;
    bool isRandom = false;  ///< Each orbit needs a number of its own at each step.
};

/// A scene of any kind that is not affine, as expressions of x, y, z and chance. A flow's step is a whole step of
/// the classical Runge-Kutta method.
class Equations {
public:
    /// The x and y of a point that is not drawn, such as a step that does not cross a section.
    static constexpr double nowhere = 1e30;

    /// A ring is sized for orbits within `states`; without them it is left straight.
    explicit Equations(const Scene& scene, const std::optional<Box>& states = {});

    /// Gives all of `input`: the state, where it is drawn, and what colours it.
    [[nodiscard]] Stepper drawing(Tinting tinting) const;
    /// Gives the state alone, with z never wrapped.
    [[nodiscard]] Stepper plain() const;
    /// Gives the state and the chance, and then the step's derivatives by x, by y and by z, `dimensions` of each.
    [[nodiscard]] Stepper withDerivatives() const;

    /// How many of x, y and z move.
    [[nodiscard]] int dimensions() const { return dimensions_; }

private:
    using Triple = std::array<formula::Id, 3>;

    void buildMap(const Scene& scene, const std::array<std::string, 3>& texts, const Parameter& key);
    void buildFlow(const Scene& scene, const std::optional<Box>& states);
    formula::Term parsed(const Scene& scene, const std::string& text, const Parameter& key);
    formula::Term number(double value);
    [[nodiscard]] Stepper stepperOf(const formula::Graph& graph, const std::vector<formula::Id>& outputs) const;

    formula::FormulaSet sheet_;
    std::vector<std::string> values_;
    int dimensions_ = 2;
    bool isRandom_ = false;
    bool zIsChoices_ = false;  ///< It remembers a game's last choices, for their colour.
    Triple next_{};
    Triple wrapped_{};
    Triple place_{};
    formula::Id chance_;
    formula::Id speed_ = formula::noNode;
};

}  // namespace descant::points
