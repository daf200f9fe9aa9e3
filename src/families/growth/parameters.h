#pragma once

#include "scene/scene.h"
#include "scene/view/common_parameters.h"

/// The scene parameters of the growth family. Their help texts in parameters.cpp describe them.
namespace descant::growth {

enum class Kind : std::uint8_t { Elementary, Life, Aggregation };
enum class Start : std::uint8_t { Point, Line, Ring, Random, Drawn };

}  // namespace descant::growth

namespace descant::params {

extern const ChoiceOf<growth::Kind> growthKind;
extern const ParameterOf<long long> growthRule;
extern const ParameterOf<std::string> growthLife;
extern const ParameterOf<long long> growthNeighbours;
extern const ParameterOf<long long> growthSteps;
extern const ChoiceOf<growth::Start> growthStart;
extern const Parameter growthSeeds;
extern const ParameterOf<double> growthDensity;
extern const ParameterOf<double> growthStickiness;
extern const ParameterOf<double> growthDrift;
extern const ParameterOf<double> growthDriftAngle;
extern const ParameterOf<bool> growthInward;
extern const ParameterOf<std::optional<long long>> growthWidth;
extern const ParameterOf<std::optional<long long>> growthHeight;
extern const ParameterOf<std::string> growthColouring;
extern const ParameterOf<double> growthTrail;

}  // namespace descant::params

namespace descant::growth {

/// A Life-like rule, as two bit masks. Bit n is set if a cell with n live neighbours is born, or survives.
struct LifeRule {
    unsigned births = 0;
    unsigned survivals = 0;

    /// Parses text such as "B3/S23". Throws InputError.
    static LifeRule of(const Value& text);
};

/// The parameters of the scene table `growth`.
ParameterList ownParameters();

Kind kindOf(const Scene& scene);
Start startOf(const Scene& scene);
int stepsOf(const Scene& scene);  ///< `growth.steps`: rows, generations or particles, by kind.

/// True if both scenes run the same simulation, apart from their step counts.
bool growAlike(const Scene& a, const Scene& b);
/// True if both scenes run the same simulation, and their animations reach the same last step.
bool haveSameShape(const Scene& a, const Scene& b);

}  // namespace descant::growth
