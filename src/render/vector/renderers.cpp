#include "render/vector/renderers.h"

#include "base/clock.h"
#include "scene/types/gradient.h"
#include "scene/view/common_parameters.h"

namespace descant::drawing {

std::unique_ptr<Renderer> makeRenderer(Engine engine, std::unique_ptr<VectorSource> source) {
    return engine == Engine::Gpu ? makeGpuRenderer(std::move(source)) : makeCpuRenderer(std::move(source));
}

VectorJob::VectorJob(RenderRequest asked)
    : request(std::move(asked)), background(toLinear(parseColour(request.scene[params::colourBackground]))) {}

void VectorJob::producePrimitives(VectorSource& source, const BatchingCanvas::BatchSink& sink,
                                  const std::stop_token& stop) {
    const RenderStatus notes = source.prepare(request.scene, request.size, stop);
    if (stop.stop_requested()) return;
    beganAt = now();
    job.publish(std::make_shared<const RenderStatus>(notes));
    BatchingCanvas canvas(request, sink);
    source.draw(canvas.band(), canvas, stop);
    canvas.flush();
}

RenderStatus VectorJob::status(const RenderJob<RenderStatus>::State& state, bool isDrawn) {
    if (!state.plan) return {.note = "Growing"};
    if (isDrawn) endedAt = std::min(endedAt.load(), now());
    RenderStatus status = *state.plan;
    status.prepared = true;
    status.seconds = std::min(now(), endedAt.load()) - beganAt;
    // The number of primitives is not known in advance, so progress is estimated from the time taken.
    status.samples = isDrawn ? request.samples : status.seconds / (status.seconds + 0.2) * 0.9;
    status.finished = isDrawn;
    return status;
}

}  // namespace descant::drawing
