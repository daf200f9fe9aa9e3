#pragma once

#include "render/render_worker.h"
#include "render/vector/batcher.h"

namespace descant::drawing {

/// The steps that the CPU and GPU vector renderers share. A job publishes only the picture's note and warning.
using VectorJob = RenderJob<RenderStatus>;

/// Prepares the source, and has it draw the requested rectangle as batches for `sink`. Call it on the worker thread.
void producePrimitives(VectorJob& job, VectorSource& source, const BatchingCanvas::BatchSink& sink,
                       const std::stop_token& stop);
/// Reports progress, on the renderer's thread. Pass `isDrawn` as true once the last primitive is in the picture.
RenderStatus statusOf(VectorJob& job, const VectorJob::State& state, bool isDrawn);
glm::vec3 backgroundOf(const Scene& scene);  ///< The scene's background colour, in linear RGB.

}  // namespace descant::drawing
