#pragma once

#include "devices/gl_context.h"
#include "gpu/gpu_check.h"

/// Verdicts are kept in the state folder, one small file for each driver, build of the shaders and kind of picture. So
/// a new driver or a new Descant is checked afresh. Where the folder cannot be written, each run checks for itself.
namespace descant {

/// The saved verdict, or else that of a check that is made now. A kind whose check has ended the program twice, as a
/// crash in the driver's compiler does, has failed.
GpuVerdict savedVerdict(const gl::Context& context, const CheckedKind& checked);

/// Checks now, and replaces what was saved.
GpuVerdict renewVerdict(const gl::Context& context, const CheckedKind& checked);

}  // namespace descant
