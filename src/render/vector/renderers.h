#pragma once

#include <atomic>
#include <memory>

#include "render/engine.h"
#include "render/render_job.h"
#include "render/vector/batcher.h"

namespace descant::drawing {

inline constexpr PictureKind pictureKind{"lines and shapes"};

/// Makes a Renderer that rasterises a VectorSource's drawings. Antialiasing is by area coverage, so the number of
/// samples makes no difference. The raw output is the fraction of each pixel that is covered.
std::unique_ptr<Renderer> makeRenderer(Engine engine, std::unique_ptr<VectorSource> source);

std::unique_ptr<Renderer> makeCpuRenderer(std::unique_ptr<VectorSource> source);
std::unique_ptr<Renderer> makeGpuRenderer(std::unique_ptr<VectorSource> source);

/// The state of one render request. The CPU and the GPU vector renderers both use it.
struct VectorJob {
    explicit VectorJob(RenderRequest asked);

    /// Prepares the source, and has it draw the band as batches of primitives for `sink`. Call it on the worker thread.
    void producePrimitives(VectorSource& source, const BatchingCanvas::BatchSink& sink, const std::stop_token& stop);
    /// Reports progress, on the renderer's thread. Pass `isDrawn` as true once the last primitive is in the picture.
    RenderStatus status(const RenderJob<RenderStatus>::State& state, bool isDrawn);

    const RenderRequest request;
    const glm::vec3 background;
    RenderJob<RenderStatus> job;
    std::atomic<double> beganAt = 0;
    std::atomic<double> endedAt = HUGE_VAL;
};

}  // namespace descant::drawing
