#pragma once

#include <string>
#include <string_view>

namespace descant {

/// A text file's bytes as UTF-8 with \n line ends. Reads Unicode's encodings, with or without a mark, and Windows code
/// pages. Throws InputError if it is no text.
std::string decodeText(std::string_view bytes);

}  // namespace descant
