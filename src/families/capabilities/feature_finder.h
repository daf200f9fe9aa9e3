#pragma once

#include <optional>
#include <stop_token>

#include "scene/view/view.h"

namespace descant {

/// The result of a FeatureFinder: the scene with its view moved to what was found.
struct FoundLocation {
    Scene scene;
    std::string description;  ///< A message for the user, such as "Found period 3, size 0.019".
};

/// The capability of searching near a point of the picture for a feature, such as a minibrot.
struct FeatureFinder {
    std::string name;  ///< The noun for what it finds, such as "minibrot".
    /// Searches within `radius` of the point, in half picture heights, and may look further if nothing is there. Throws
    /// InputError if it finds nothing, and returns nothing if stopped.
    std::optional<FoundLocation> (&find)(const Scene&, ScreenPoint point, double radius, const std::stop_token&);
};

}  // namespace descant
