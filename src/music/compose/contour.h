#pragma once

#include <vector>

#include "music/compose/settings.h"
#include "music/orbit_sequence.h"

namespace descant::music {

/// One feature of each of a passage's samples, fitted so that the usual ones run from 0 to 1. The fit has a floor, so
/// that a settled orbit's last wobbles are not stretched into a tune.
class Contour {
public:
    Contour(const OrbitSequence& passage, Source source);

    /// From 0 to 1.
    [[nodiscard]] double at(std::size_t sample) const;
    /// One of `count` rungs. A passage that has few distinct values, or leaps to and fro, keeps to neighbouring ones.
    [[nodiscard]] std::size_t rung(std::size_t sample, std::size_t count) const;

private:
    std::vector<double> values_;
    double rungsWanted_ = 0;  ///< On a ladder of twelve.
    double height_ = 0.5;     ///< Where in the range a narrow contour lies.
    bool settles_ = false;
};

}  // namespace descant::music
