#pragma once

#include "scene/scene.h"
#include "scene/view/common_parameters.h"

/// The scene parameters of the growth family. Their help texts in parameters.cpp describe them.
namespace descant::params {

extern const Parameter growthKind;
extern const Parameter growthRule;
extern const Parameter growthLife;
extern const Parameter growthNeighbours;
extern const Parameter growthSteps;
extern const Parameter growthStart;
extern const Parameter growthSeeds;
extern const Parameter growthDensity;
extern const Parameter growthStickiness;
extern const Parameter growthDrift;
extern const Parameter growthDriftAngle;
extern const Parameter growthInward;
extern const Parameter growthWidth;
extern const Parameter growthHeight;
extern const Parameter growthColouring;
extern const Parameter growthTrail;

}  // namespace descant::params

namespace descant::growth {

enum class Kind : std::uint8_t { Elementary, Life, Aggregation };
enum class Start : std::uint8_t { Point, Line, Ring, Random, Drawn };

/// A Life-like rule, as two bit masks. Bit n is set if a cell with n live neighbours is born, or survives.
struct LifeRule {
    unsigned births = 0;
    unsigned survivals = 0;

    /// Parses text such as "B3/S23". Throws InputError.
    static LifeRule of(const Value& text);
};

/// The parameters of the scene table `growth`.
std::vector<const Parameter*> ownParameters();

Kind kindOf(const Scene& scene);
Start startOf(const Scene& scene);
int stepsOf(const Scene& scene);

/// True if both scenes run the same simulation, apart from their step counts.
bool growAlike(const Scene& a, const Scene& b);
/// True if both scenes run the same simulation, and their animations reach the same last step.
bool haveSameShape(const Scene& a, const Scene& b);

}  // namespace descant::growth
