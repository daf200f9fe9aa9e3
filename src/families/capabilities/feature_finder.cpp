#include "families/capabilities/feature_finder.h"

#include <fmt/core.h>

#include "base/text.h"
#include "scene/view/common_parameters.h"

namespace descant {

Scene FoundLocation::partWay(double fraction) const {
    Scene result = scene;
    if (fraction == 1) return result;
    // Only the radius is set, so that the centre keeps all the digits that the rest of the way needs.
    result.set(params::viewRadius, toText(startRadius * pow(View::of(scene).radius / startRadius, fraction), 6));
    return result;
}

double FinderProgress::fraction() const {
    const long long length = period;
    return length == 0 ? 0 : std::min(static_cast<double>(steps) / static_cast<double>(length), 1.0);
}

std::string FinderProgress::describe() const {
    const long long length = period;
    return length == 0 ? fmt::format("looking for the period, step {}", withThousands(steps))
                       : fmt::format("period {}, pass {}", withThousands(length), pass.load());
}

}  // namespace descant
