#pragma once

#include <stop_token>

#include "families/escape/plan/plan.h"
#include "math/size.h"

namespace descant::escape {

/// The numbers for iterating a deep plan of z^2 + c directly on the CPU.
PlainFallback plainFallbackOf(const Plan& plan);

/// Returns those numbers if double-doubles resolve its pixels
/// and a probe of a few of them shows that to be faster than perturbation. That is so where orbits are long and keep
/// passing near 0, since then few iterations can be skipped. The probe counts steps, so all machines decide alike.
std::optional<PlainFallback> plainFallbackFor(const Plan& plan, Size size, const std::stop_token& stop);

}  // namespace descant::escape
