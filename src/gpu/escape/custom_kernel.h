#pragma once

#include <string>
#include <vector>

#include "families/escape/plan/plan.h"
#include "gpu/escape/tables.h"

/// The generated GLSL and the data that a custom formula adds to the kernel. See shaders/escape/custom_direct.glsl.
namespace descant::escape {

/// The steps of the plan's formula, which must be custom, as GLSL macros. Parameter values do not change them.
std::string customDefines(const Plan& plan);

/// The contents of the uniform block `Entries`. `tables` is null for direct iteration.
std::vector<std::byte> customEntries(const Plan& plan, const GpuTables* tables);

}  // namespace descant::escape
