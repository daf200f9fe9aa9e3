#pragma once

#include <cstdint>
#include <vector>

#include "base/files.h"
#include "base/size.h"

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

}  // namespace descant
