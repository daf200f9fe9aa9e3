#pragma once

#include <cstdint>
#include <glm/glm.hpp>
#include <vector>

namespace descant {

/// An 8-bit sRGB pixel with alpha. Alpha is 0 where nothing has been drawn yet.
using Pixel = glm::vec<4, std::uint8_t>;

/// The picture that a Renderer draws, for one band. A film sums each pixel's samples in linear RGB, and encodes their
/// mean as dithered sRGB. CpuFilm does that in memory and GpuFilm in textures; this interface reads the result.
class Film {
public:
    Film() = default;
    Film(const Film&) = delete;
    Film& operator=(const Film&) = delete;
    virtual ~Film() = default;

    /// The finished band's pixels, top row first.
    virtual std::vector<Pixel> pixels() = 0;
    /// The finished band in linear RGB, before it is encoded. The request must have set `keepsLinearRgb`.
    virtual std::vector<glm::vec3> linearRgb() = 0;
};

}  // namespace descant
