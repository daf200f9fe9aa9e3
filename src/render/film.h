#pragma once

#include <cstdint>
#include <glm/glm.hpp>
#include <vector>

#include "base/non_copyable.h"

namespace descant {

/// An 8-bit sRGB pixel with alpha. Alpha is 0 where nothing has been drawn yet.
using Pixel = glm::vec<4, std::uint8_t>;

/// A Film holds the band (a rectangle of the picture) that a Renderer draws. It sums each pixel's samples in linear
/// RGB, and encodes their mean as dithered sRGB: CpuFilm in memory, GpuFilm in textures. This interface reads it.
class Film : public Polymorphic {
public:
    /// The finished band's pixels, top row first, in rows as long as the band is wide.
    virtual std::vector<Pixel> pixels() = 0;
    /// The same pixels in linear RGB, before they are encoded. The request must have set `keepsLinearRgb`.
    virtual std::vector<glm::vec3> linearRgb() = 0;
};

}  // namespace descant
