#pragma once

#include <span>

#include "export/video/zoom_keyframes.h"

namespace descant {

/// A backdrop's pixels, coloured as several of its frames would colour them.
class ZoomResampler {
public:
    static constexpr std::size_t count = 5;
    static constexpr std::size_t pixelBytes = 3 * count;

    explicit ZoomResampler(const ZoomKeyframe& backdrop);

    /// `part` is in the finer pixels that the backdrop is drawn in.
    void store(std::size_t colouring, const RenderRequest& part, std::span<const Pixel> pixels);
    /// Adds a frame's light to its `sums`. A `colouring` with a fraction is a blend of two.
    void cut(const Crop& crop, double colouring, Size frame, std::span<glm::vec3> sums) const;

private:
    Size size_;
    std::size_t fineness_;
    /// Square roots of linear light. A pixel's colourings lie side by side, so one vector operation restores two.
    /// That reads a little past the last, so there is a spare pixel.
    std::vector<std::uint8_t> roots_;
};

}  // namespace descant
