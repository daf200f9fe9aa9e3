#include "render/vector/renderers.h"

#include "base/clock.h"
#include "scene/types/gradient.h"
#include "scene/view/common_parameters.h"

namespace descant::drawing {

std::unique_ptr<Renderer> makeRenderer(Engine engine, std::unique_ptr<VectorSource> artist) {
    return engine == Engine::Gpu ? makeGpuRenderer(std::move(artist)) : makeCpuRenderer(std::move(artist));
}

Commission::Commission(RenderRequest asked)
    : request(std::move(asked)), background(toLinear(parseColour(request.scene[params::colourBackground]))) {}

void Commission::carryOut(VectorSource& artist, const BatchingCanvas::Taker& taker, const std::stop_token& stop) {
    const RenderStatus facts = artist.prepare(request.scene, request.size, stop);
    if (stop.stop_requested()) return;
    beganAt = now();
    job.publish(std::make_shared<const RenderStatus>(facts));
    BatchingCanvas pen(request, taker);
    artist.draw(pen.band(), pen, stop);
    pen.flush();
}

RenderStatus Commission::status(const RenderJob<RenderStatus>::State& state, bool isDrawn) {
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
