#pragma once

#include <string>

#include "families/escape/plan/plan.h"
#include "gpu/escape/tables.h"
#include "gpu/gl/program.h"

/// Configures the escape-time compute shader, shaders/escape/iterate.comp.glsl, for a plan.
namespace descant::escape {

/// The #define lines that select the plan's variant of the shader.
std::string kernelDefines(const Plan& plan);

/// An upper bound on the bytes of one pixel's `State`, which the shader stores between dispatches.
std::size_t stateBytes(const Plan& plan);

/// Sets the uniforms that follow from the plan. `tables` is null for direct iteration.
void setUniforms(const gl::Program& kernel, const Plan& plan, const GpuTables* tables);

}  // namespace descant::escape
