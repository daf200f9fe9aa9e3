#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "math/size.h"
#include "platform/files.h"

/// Reads picture files as 8-bit RGBA, either all at once or row by row.
namespace descant {

/// A picture in memory: red, green, blue and alpha of 8 bits each, with the top row first.
struct Bitmap {
    Size size;
    std::vector<std::uint8_t> bytes;  ///< Each row is 4 * size.width bytes, without padding.
};

/// True if the file starts with PNG's signature. False for a pipe, because checking would consume its bytes.
bool isPng(const Path& path);

/// Reads a PNG, JPEG, GIF or BMP. Throws InputError, also if a side is longer than `maxSide` pixels.
Bitmap readBitmap(const Path& path, int maxSide);

/// RGBA pixels of one row, `stepX` columns apart. The step is 1, except in an interlaced PNG.
struct PixelRun {
    int y = 0;  ///< The row, counted from 0 at the top.
    int firstX = 0;
    int stepX = 1;
    std::span<const std::uint8_t> bytes;  ///< Four for each pixel. They are valid only during the callback.
};

/// A picture that can be streamed any number of times. A PNG is decoded each time, and needs only one row of memory.
struct PictureRows {
    /// Accepts the same files as `readBitmap`. Throws InputError, as does `forEach` if a PNG turns out to be damaged.
    static PictureRows open(const Path& path, int maxSide);

    Size size;
    /// Calls its argument with runs that together cover every pixel once.
    std::function<void(const std::function<void(const PixelRun&)>&)> forEach;
};

}  // namespace descant
