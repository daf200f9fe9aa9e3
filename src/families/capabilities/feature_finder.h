#pragma once

#include <atomic>
#include <optional>
#include <stop_token>

#include "scene/view/view.h"

namespace descant {

/// The result of a FeatureFinder.
struct FoundLocation {
    Scene scene;              ///< The scene with its view framing what was found.
    FloatExp startRadius;     ///< The view's radius when the search began.
    std::string description;  ///< The facts for the user, such as "period 3, size 0.019".

    /// The scene at this fraction of the way from the first radius to the last, by logarithm, centred on what was
    /// found.
    [[nodiscard]] Scene partWay(double fraction) const;
};

/// How far a search has got. The search writes it, and any thread may read it.
struct FinderProgress {
    std::atomic<long long> steps = 0;   ///< Iterations taken in this pass along the orbit.
    std::atomic<long long> period = 0;  ///< The period that is being tried, or 0 while one is being looked for.
    std::atomic<int> pass = 0;          ///< Counts the passes of Newton's method for that period, from 1.

    /// The fraction of this pass that is done, or 0 if its length is unknown.
    [[nodiscard]] double fraction() const;
    [[nodiscard]] std::string describe() const;  ///< Such as "period 1,024, pass 3".
};

/// The capability of searching near a point of the picture for a feature, such as a minibrot.
struct FeatureFinder {
    /// A radius to search within, in half picture heights, that is about the precision of pointing with a mouse.
    static constexpr double pointingRadius = 0.03;

    std::string name;  ///< The noun for what it finds, such as "minibrot".
    /// Searches within `radius` of the point, in half picture heights, and may look further if nothing is there. Throws
    /// InputError if it finds nothing, and returns nothing if stopped. The progress may be null.
    std::optional<FoundLocation> (&find)(const Scene&, ScreenPoint point, double radius, const std::stop_token&,
                                         FinderProgress*);
    /// True if what is found in one scene of the family is at the same place in the other.
    bool (&isSamePlane)(const Scene&, const Scene&);
};

}  // namespace descant
