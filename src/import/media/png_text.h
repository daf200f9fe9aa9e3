#pragma once

#include <string>
#include <vector>

#include "platform/files.h"

namespace descant {

/// One text chunk (tEXt, zTXt or iTXt) of a PNG file, decompressed. Pictures carry their scenes in these.
struct PngText {
    std::string keyword;
    std::string text;
};

/// Reads a PNG's text chunks, both before and after the pixels. Throws InputError if the file is damaged.
std::vector<PngText> readPngTexts(const Path& path);

}  // namespace descant
