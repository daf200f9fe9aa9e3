#pragma once

#include <span>

#include "platform/files.h"
#include "render/renderer.h"

/// PNG files, joined from strips of rows that were compressed apart: on other threads, in other runs, or on other
/// machines. libpng can only write one stream from top to bottom.
namespace descant {

/// Whole rows as a PNG holds them: red, green and blue, of 8 bits or of 16.
struct Rows {
    Size size;
    int bits = 8;
    std::string bytes;
    int channels = 3;  ///< Or 1 for grey.

    static Rows of(std::span<const Pixel> pixels, Size size);
    /// 16 bits.
    static Rows of(std::span<const glm::vec3> light, Size size);
};

/// A multiple of the tiles' side. It depends on nothing else, so that the file's bytes do not.
int rowsPerStrip(int width);
/// `rows` must begin with a strip's first.
std::vector<std::string> compressStrips(const Rows& rows);

class PngWriter {
public:
    /// `stamp`, if any, is what `isStampedPng` will look for. One channel is taken to be data, and not light.
    PngWriter(AtomicFile& file, Size size, int bits, const Scene& scene, const std::string& stamp = {},
              int channels = 3);

    /// From the top.
    void write(std::string_view strip);
    void finish();

private:
    AtomicFile& file_;
    std::uint32_t checksum_ = 1;
    bool hasBegun_ = false;
};

/// Whether the file was written with this stamp, and is whole and undamaged.
bool isStampedPng(const Path& path, const std::string& stamp);

}  // namespace descant
