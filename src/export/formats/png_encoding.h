#pragma once

#include <span>

#include "platform/files.h"
#include "render/renderer.h"

/// This is a PNG encoder that joins strips of rows which were compressed independently: on other threads, in other
/// runs, or on other machines. libpng can only write one stream from top to bottom.
namespace descant {

/// Full-width rows of pixels in PNG's byte layout: 8 or 16 bits per channel, big-endian, top row first.
struct PngRows {
    Size size;
    int bits = 8;
    std::string bytes;  ///< Each row is size.width * channels * bits / 8 bytes, without padding.
    int channels = 3;   ///< 3 for RGB, or 1 for grey.

    static PngRows of(std::span<const Pixel> pixels, Size size);
    /// Converts linear RGB, clamped to the range 0 to 1, to 16-bit sRGB. The overload above gives 8 bits.
    static PngRows of(std::span<const glm::vec3> rgb, Size size);
};

/// A strip's height, a multiple of `tileSide` (32). It depends only on the width, so that files are reproducible.
int rowsPerStrip(int width);
/// Compresses rows into strips for `PngWriter::write`, in parallel. `rows` must start at the first row of a strip.
std::vector<std::string> compressStrips(const PngRows& rows);

/// A writer of one PNG file, with the scene embedded as text. Write each strip, call `finish`, and then commit `file`.
class PngWriter {
public:
    /// `stamp` is optional text that `isStampedPng` looks for. A one-channel image is data, so it gets no sRGB tag.
    PngWriter(AtomicFile& file, Size size, int bits, const Scene& scene, const std::string& stamp = {},
              int channels = 3);

    /// Appends a strip from `compressStrips`. Strips must come in order from the top.
    void write(std::string_view strip);
    void finish();

private:
    AtomicFile& file_;
    std::uint32_t checksum_ = 1;  ///< The Adler-32 checksum of the uncompressed data so far.
    bool hasBegun_ = false;
};

/// True if the file was written with this stamp, and is complete and undamaged.
bool isStampedPng(const Path& path, const std::string& stamp);

}  // namespace descant
