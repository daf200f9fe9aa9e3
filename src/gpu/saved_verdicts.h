#pragma once

#include "gpu/gl/device.h"
#include "gpu/gpu_check.h"

/// A disk cache of the GPU self-test's results. `stateFolder` has one small file for each driver, version of the
/// shaders and kind of picture, so new ones are checked afresh. If it cannot be written, every run checks again.
namespace descant {

/// Returns the saved verdict, or runs the check and saves it, after waiting up to 20 seconds for another process's. A
/// check that has twice ended the program, as a crash in the driver's compiler does, counts as failed.
GpuVerdict savedVerdict(const gl::Device& device, const CheckedKind& checked);

/// Runs the check now, and replaces the saved verdict.
GpuVerdict renewVerdict(const gl::Device& device, const CheckedKind& checked);

}  // namespace descant
