#pragma once

#include "families/growth/culture.h"

namespace descant::growth {

/// Generation g is the row y = -g.
std::unique_ptr<Culture> makeElementary(const Scene& scene);
std::unique_ptr<Culture> makeLife(const Scene& scene);

/// The grid that either has at the scene's steps.
Plot gridOf(const Scene& scene);

}  // namespace descant::growth
