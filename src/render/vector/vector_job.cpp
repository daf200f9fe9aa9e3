#include "render/vector/vector_job.h"

#include "scene/types/gradient.h"
#include "scene/view/common_parameters.h"

namespace descant::drawing {

void producePrimitives(VectorJob& job, VectorSource& source, const BatchingCanvas::BatchSink& sink,
                       const std::stop_token& stop) {
    const RenderStatus notes = source.prepare(job.request.scene, job.request.size, stop);
    if (stop.stop_requested()) return;
    job.publish(std::make_shared<const RenderStatus>(notes));
    BatchingCanvas canvas(job.request, sink);
    source.draw(canvas.band(), canvas, stop);
    canvas.flush();
}

RenderStatus statusOf(VectorJob& job, const VectorJob::State& state, bool isDrawn) {
    if (!state.plan) return {.note = "Growing"};
    if (isDrawn) job.endFirstSample();
    RenderStatus status = *state.plan;
    status.prepared = true;
    status.seconds = job.firstSampleSeconds();
    // The number of primitives is not known in advance, so progress is estimated from the time taken.
    status.samples = isDrawn ? job.request.samples : status.seconds / (status.seconds + 0.2) * 0.9;
    status.finished = isDrawn;
    return status;
}

glm::vec3 backgroundOf(const Scene& scene) {
    return toLinear(parseColour(scene[params::colourBackground]));
}

}  // namespace descant::drawing
