#pragma once

#include <span>

#include "families/renderer.h"

namespace descant {

/// A backdrop's pixels, coloured both as its first frame and as its last.
class TwinPicture {
public:
    explicit TwinPicture(Size size);

    /// `twin` is 0 or 1.
    void store(int twin, const RenderRequest& part, std::span<const Pixel> pixels);
    /// Adds a frame's light to its `sums`. `share` runs from the first colouring to the second.
    void cut(const Crop& crop, double share, Size frame, std::span<glm::vec3> sums) const;

private:
    Size size_;
    /// Square roots of linear light, eight bytes to a pixel, so that one vector operation restores both colourings.
    std::vector<std::uint8_t> roots_;
};

}  // namespace descant
