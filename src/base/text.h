#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace descant {

/// Whether a byte of UTF-8 is not the first of its character.
inline bool continuesCharacter(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

std::string_view trim(std::string_view text);
/// As many whole characters as fit in so many bytes.
std::string_view shortened(std::string_view text, std::size_t bytes);
/// With ASCII's minus and blank in place of those that word processors and web pages have.
std::string withPlainSigns(std::string_view text);
std::string lowerCase(std::string_view text);
std::string capitalised(std::string_view text);
std::string replaceAll(std::string_view text, std::string_view from, std::string_view to);
std::vector<std::string_view> split(std::string_view text, char separator);
std::string join(std::span<const std::string> parts, std::string_view separator);

/// With each control character written as an escape such as \u001B, so that a terminal shows it and does not obey it.
std::string printable(std::string_view text);
/// A TOML string literal that holds `text`.
std::string stringLiteral(std::string_view text);
/// A user's text for a message: in quotes, escaped, and shortened if long.
std::string inQuotes(std::string_view text);
/// 1234567 as "1,234,567".
std::string grouped(long long number);
/// 75 seconds as "1:15".
std::string duration(double seconds);

/// "; did you mean "x"?" if one of `known` is close to `typed`, else nothing.
std::string suggestion(std::string_view typed, std::span<const std::string> known);

}  // namespace descant
