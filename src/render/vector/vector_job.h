#pragma once

#include "render/render_worker.h"
#include "render/vector/batcher.h"

namespace descant::drawing {

/// The steps that the CPU and the GPU vector renderers share. The plan of their jobs is the picture's note and warning.
using VectorJob = RenderJob<RenderStatus>;

/// Prepares the source, and has it draw the band as batches of primitives for `sink`. Call it on the worker thread.
void producePrimitives(VectorJob& job, VectorSource& source, const BatchingCanvas::BatchSink& sink,
                       const std::stop_token& stop);
/// Reports progress, on the renderer's thread. Pass `isDrawn` as true once the last primitive is in the picture.
RenderStatus statusOf(VectorJob& job, const VectorJob::State& state, bool isDrawn);
/// The scene's background colour, in linear RGB.
glm::vec3 backgroundOf(const Scene& scene);

}  // namespace descant::drawing
