#pragma once

#include <string>
#include <string_view>

namespace descant {

/// The length of the string or comment at the start of `text`.
std::size_t opaqueLength(std::string_view text);

/// Undoes what word processors, chat and habit do to TOML. Every line keeps its number.
std::string mendedToml(std::string_view text);

}  // namespace descant
