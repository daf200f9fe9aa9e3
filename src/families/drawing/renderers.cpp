#include "families/drawing/renderers.h"

#include "base/clock.h"
#include "scene/common_keys.h"
#include "scene/gradient.h"

namespace descant::drawing {

std::unique_ptr<Renderer> makeRenderer(Engine engine, std::unique_ptr<Artist> artist) {
    return engine == Engine::Gpu ? makeGpuRenderer(std::move(artist)) : makeCpuRenderer(std::move(artist));
}

Commission::Commission(RenderRequest asked)
    : request(std::move(asked)), background(toLinear(parseColour(request.scene[keys::colourBackground]))) {}

void Commission::carryOut(Artist& artist, const MarkPen::Taker& taker, const std::stop_token& stop) {
    const RenderStatus facts = artist.prepare(request.scene, request.size, stop);
    if (stop.stop_requested()) return;
    beganAt = now();
    job.publish(std::make_shared<const RenderStatus>(facts));
    MarkPen pen(request, taker);
    artist.draw(pen.band(), pen, stop);
    pen.flush();
}

RenderStatus Commission::status(const Job<RenderStatus>::State& state, bool isDrawn) {
    if (!state.plan) return {.note = "Growing"};
    if (isDrawn) endedAt = std::min(endedAt.load(), now());
    RenderStatus status = *state.plan;
    status.prepared = true;
    status.seconds = std::min(now(), endedAt.load()) - beganAt;
    // The number of marks is not known beforehand.
    status.samples = isDrawn ? request.samples : status.seconds / (status.seconds + 0.2) * 0.9;
    status.finished = isDrawn;
    return status;
}

}  // namespace descant::drawing
