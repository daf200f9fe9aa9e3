#pragma once

#include <string>
#include <string_view>

namespace descant {

/// Copies the comments of the TOML text `old` into `fresh`, each next to the same key, so that saving a file keeps
/// them. Comments whose key is gone go at the end. `fresh` must have one line for each key and no comments. Throws
/// InputError unless both texts are TOML.
std::string withCommentsOf(std::string_view old, std::string_view fresh);

}  // namespace descant
