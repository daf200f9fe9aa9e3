#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "math/size.h"
#include "platform/files.h"

namespace descant {

/// Red, green, blue and alpha, of 8 bits each, with the top row first.
struct Bitmap {
    Size size;
    std::vector<std::uint8_t> bytes;
};

/// A pipe can be read only once, so it is taken to be no picture.
bool isPng(const Path& path);

/// A PNG, JPEG, GIF or BMP. Throws InputError, also if a side is longer than `longestSide`.
Bitmap readBitmap(const Path& path, int longestSide);

/// Pixels of one row, in a Bitmap's form. They are neighbours, except in an interlaced PNG.
struct PixelRun {
    int y = 0;
    int firstX = 0;
    int stepX = 1;
    std::span<const std::uint8_t> bytes;
};

/// A picture that can be read through again and again. A PNG is decoded anew each time, and takes the memory of a row.
struct PictureRows {
    /// Takes what `readBitmap` does. Throws InputError, as does `forEach` if a PNG turns out to be damaged.
    static PictureRows open(const Path& path, int longestSide);

    Size size;
    /// Gives every pixel once.
    std::function<void(const std::function<void(const PixelRun&)>&)> forEach;
};

}  // namespace descant
