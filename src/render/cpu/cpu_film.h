#pragma once

#include <functional>
#include <mutex>
#include <span>

#include <atomic>
#include "render/renderer.h"

namespace descant {

/// The Film of the CPU engines. Worker threads may draw different pixels at the same time, while the renderer's thread
/// calls `takeChangedRows`. Positions are pixels from the top left of the band, the part of the picture being drawn.
class CpuFilm final : public Film {
public:
    /// Starts a blank band. It can sum samples if `sumsSamples` is true or the request keeps linear RGB.
    void reset(const RenderRequest& request, bool sumsSamples);

    /// Adds sample `sampleIndex` (from 0, in order) to a rectangle whose top left is `corner`. `rgb` holds its rows in
    /// linear RGB, each `width` pixels long. If `encodes` is true, the new mean is also encoded for display.
    void addSamples(glm::ivec2 corner, int width, std::span<const glm::vec3> rgb, int sampleIndex, bool encodes);
    /// Replaces all the band's pixels, for an engine that encodes them itself and is not asked for linear RGB.
    void replace(std::vector<Pixel> pixels);

    /// If rows have changed since the last call, passes them to `take` at full width. The film is locked meanwhile.
    void takeChangedRows(const std::function<void(Size band, int firstRow, int rows, const Pixel* pixels)>& take);
    std::vector<Pixel> pixels() override { return pixels_; }
    std::vector<glm::vec3> linearRgb() override;

private:
    glm::ivec2 corner_{};
    std::uint32_t seed_ = 0;
    float sampleCeiling_ = 1;
    std::vector<glm::vec3> sums_;  ///< Empty if there is only one sample, and nobody wants its linear RGB.
    std::atomic<int> samples_ = 1;
    std::vector<Pixel> blank_;  ///< Memory for the next picture, which is cleared outside the lock.

    std::mutex mutex_;  ///< Guards the members below.
    Size size_;
    std::vector<Pixel> pixels_;
    int firstChangedRow_ = 0;
    int endOfChangedRows_ = 0;
};

}  // namespace descant
