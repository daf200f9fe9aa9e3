#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <stop_token>

#include "families/escape/plan.h"

/// Sparse trial renders, on the CPU, that tell what a view needs.
namespace descant::escape {

struct Survey {
    std::uint32_t limit = 0;
    std::uint32_t lowestCount = 0;
    float lowestFraction = 0;
    float countSpread = 1;
};

/// Makes a plan of the view for an iteration limit; null if stopped.
using Drafter = std::function<std::unique_ptr<Plan>(std::uint32_t limit)>;

/// Finds the range of counts in a part of a view, and enough iterations for it unless `limit` is given. Nothing if
/// stopped.
std::optional<Survey> surveyView(const Drafter& draft, std::optional<std::uint32_t> limit, const Crop& part,
                                 const std::stop_token& stop);

/// A place near `focus` on the set's boundary, preferring low counts: those lead to tips and spirals, which stay
/// intricate and cheap at any depth, and away from cusps and the interior.
std::optional<Spot> findDetail(const Plan& plan, Spot focus, const std::stop_token& stop);

}  // namespace descant::escape
