#pragma once

#include <string>
#include <vector>

#include "families/escape/plan/plan.h"
#include "gpu/escape/tables.h"

/// What a typed formula adds to the kernel. See shaders/escape/typed_direct.glsl.
namespace descant::escape {

/// Its steps, as macros. They stay the same while a parameter moves, so a slider needs no new shader.
std::string typedDefines(const Plan& plan);

/// The contents of the uniform block. `tables` is null for direct iteration.
std::vector<std::byte> typedEntries(const Plan& plan, const GpuTables* tables);

}  // namespace descant::escape
