#pragma once

#include <string>
#include <vector>

#include "render/engine.h"
#include "render/renderer.h"

/// A self-test of the graphics driver: a few tiny pictures are drawn on both engines and compared. Everything here
/// needs a current OpenGL context.
namespace descant {

/// The result of checking one kind of picture.
struct GpuVerdict {
    std::string fault;  ///< What went wrong, as a clause. Empty if the GPU engine draws this kind correctly.
    /// The GPU's speed as a multiple of one CPU thread's. It is 0 unless the kind uses doubles and has passed.
    double speedInThreads = 0;

    /// True if the GPU was timed, and is slower than the CPU engine with its current number of threads.
    [[nodiscard]] bool isSlower() const;
};

/// A kind of picture, with the scenes that test it.
struct CheckedKind {
    PictureKind kind;
    std::vector<std::pair<std::string, Scene>> scenes;  ///< Each with its name. Only the first is timed.
};

/// The scenes of assets/gpu-checks/, grouped by their kind of picture.
const std::vector<CheckedKind>& checkedKinds();

/// Draws a kind's scenes on both engines and compares them, which takes about a second. An error in the GPU engine is
/// returned as the verdict's fault, except for gl::ContextLost, which is thrown.
GpuVerdict checkGpu(const CheckedKind& checked);

struct TimedPicture {
    double seconds = 0;
    RenderStatus status;  ///< From the second run.
};

/// Draws a picture twice, with different seeds so that no samples are reused, and returns the shorter time. The first
/// run may have to compute a reference orbit or compile a shader.
TimedPicture timePicture(Renderer& renderer, Scene scene, Size size);

}  // namespace descant
