#pragma once

#include <atomic>
#include <memory>

#include "render/engine.h"
#include "render/render_job.h"
#include "render/vector/batcher.h"

namespace descant::drawing {

inline constexpr PictureKind pictureKind{"lines and shapes"};

/// Edges are smoothed by their areas, so a picture is the same at any number of samples. Its raw values are the share
/// of each pixel that is covered.
std::unique_ptr<Renderer> makeRenderer(Engine engine, std::unique_ptr<VectorSource> artist);

std::unique_ptr<Renderer> makeCpuRenderer(std::unique_ptr<VectorSource> artist);
std::unique_ptr<Renderer> makeGpuRenderer(std::unique_ptr<VectorSource> artist);

/// One request, as both engines follow it.
struct Commission {
    explicit Commission(RenderRequest asked);

    /// On a worker: has the artist make the band's marks.
    void carryOut(VectorSource& artist, const BatchingCanvas::Taker& taker, const std::stop_token& stop);
    /// On the renderer's thread. It `isDrawn` once the last mark is in the picture.
    RenderStatus status(const RenderJob<RenderStatus>::State& state, bool isDrawn);

    const RenderRequest request;
    const glm::vec3 background;
    RenderJob<RenderStatus> job;
    std::atomic<double> beganAt = 0;
    std::atomic<double> endedAt = HUGE_VAL;
};

}  // namespace descant::drawing
