#pragma once

#include <string>
#include <vector>

#include "render/engine.h"
#include "render/renderer.h"

/// The check of a graphics driver: a few tiny pictures, drawn on both engines and compared. All of this needs a current
/// OpenGL context.
namespace descant {

struct GpuVerdict {
    std::string fault;  ///< What went wrong, as a clause. Empty if the GPU engine draws this kind correctly.
    /// For a kind that uses doubles: the GPU's speed, in threads of the CPU engine. Otherwise it is 0.
    double speedInThreads = 0;

    /// Whether the GPU was measured, and is slower than the threads that the CPU engine has now.
    [[nodiscard]] bool isSlower() const;
};

struct CheckedKind {
    PictureKind kind;
    std::vector<std::pair<std::string, Scene>> scenes;  ///< By name. The first is the one that is timed.
};

/// The scenes of assets/gpu-checks/, by their kinds.
const std::vector<CheckedKind>& checkedKinds();

/// Draws a kind's scenes and compares them, which takes about a second. A failure of the GPU engine is a verdict, but a
/// gl::ContextLost is thrown.
GpuVerdict checkGpu(const CheckedKind& checked);

struct TimedPicture {
    double seconds = 0;
    RenderStatus status;
};

/// Draws a picture twice, with other seeds so that nothing is kept, and returns the quicker time: the first may make a
/// reference orbit or compile a shader.
TimedPicture timePicture(Renderer& renderer, Scene scene, Size size);

}  // namespace descant
