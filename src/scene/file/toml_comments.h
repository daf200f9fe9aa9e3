#pragma once

#include <string>
#include <string_view>

namespace descant {

/// `fresh` with the comments of `old`, each beside the key that it stood beside. Those whose key is gone come last.
/// `fresh` must have one line for each key and no comments. Throws InputError unless both are TOML.
std::string withCommentsOf(std::string_view old, std::string_view fresh);

}  // namespace descant
