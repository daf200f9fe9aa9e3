#pragma once

#include <string>

#include "families/escape/plan/plan.h"
#include "gpu/escape/tables.h"
#include "gpu/gl/program.h"

/// The variants of shaders/escape/iterate.comp.glsl.
namespace descant::escape {

std::string kernelDefines(const Plan& plan);

/// Room for one pixel's state between passes.
std::size_t stateBytes(const Plan& plan);

/// Sets the uniforms that follow from the plan. `tables` is null for direct iteration.
void setUniforms(const gl::Program& kernel, const Plan& plan, const GpuTables* tables);

}  // namespace descant::escape
