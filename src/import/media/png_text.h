#pragma once

#include <string>
#include <vector>

#include "platform/files.h"

namespace descant {

struct PngText {
    std::string keyword;
    std::string text;
};

/// A PNG's text chunks, wherever they stand. Throws InputError if the file is damaged.
std::vector<PngText> readPngTexts(const Path& path);

}  // namespace descant
