#pragma once

#include <span>
#include <string>

#include "base/files.h"
#include "families/renderer.h"

struct png_struct_def;
struct png_info_def;

namespace descant {

/// Streams an 8-bit sRGB picture, with its scene, to a file. Throws Failure.
class PngWriter {
public:
    PngWriter(AtomicFile& file, Size size, const std::string& sceneText);
    PngWriter(const PngWriter&) = delete;
    PngWriter& operator=(const PngWriter&) = delete;
    ~PngWriter();

    /// Whole rows, from the top.
    void write(std::span<const Pixel> pixels);
    void finish();

private:
    template <class Calls>
    void guarded(const Calls& calls);

    AtomicFile& file_;
    std::size_t width_;
    png_struct_def* png_ = nullptr;
    png_info_def* info_ = nullptr;
    std::string problem_;
};

}  // namespace descant
