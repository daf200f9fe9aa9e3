#pragma once

#include <span>

#include "export/video/zoom_keyframes.h"

namespace descant {

/// A large picture of a stretch of a zoom, from which frames are resampled with a box filter. Colours drift during a
/// zoom, so the picture is stored in several colourings, for evenly spaced times, and each frame blends the nearest
/// two.
class ZoomResampler {
public:
    static constexpr std::size_t colouringCount = 5;
    static constexpr std::size_t pixelBytes = 3 * colouringCount;

    explicit ZoomResampler(const ZoomKeyframe& keyframe);

    /// Stores a rendered part in one colouring (0 to 4). `part` is in supersampled pixels, which are averaged here.
    void store(std::size_t colouring, const RenderRequest& part, std::span<const Pixel> pixels);
    /// Adds the linear RGB of the frame at `crop` to `sums`, which has `frame.area()` items, top row first. `colouring`
    /// is from 0 to 4, and a non-integer one blends two neighbours.
    void resample(const Crop& crop, double colouring, Size frame, std::span<glm::vec3> sums) const;

private:
    Size size_;
    std::size_t supersampling_;
    /// Square roots of linear RGB, in 8 bits. A pixel's colourings lie side by side, so one SIMD operation decodes two.
    /// That reads a little past the last one, so there is a spare pixel at the end.
    std::vector<std::uint8_t> roots_;
};

}  // namespace descant
