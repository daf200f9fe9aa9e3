#pragma once

#include <string>
#include <string_view>

namespace descant {

/// Converts a text file's bytes to UTF-8 with \n line endings. Detects UTF-8, UTF-16 (with or without a byte order
/// mark), UTF-32 and Windows code pages. Throws InputError if the bytes are not text.
std::string decodeText(std::string_view bytes);

}  // namespace descant
