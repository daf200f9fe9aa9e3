#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

/// Helpers for UTF-8 strings, and for formatting values in messages. Case conversion affects only ASCII letters.
namespace descant {

/// True if `byte` is a UTF-8 continuation byte, that is, not the first byte of a character.
inline bool isUtf8Continuation(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

/// Reads `bytes` as an unsigned number, most significant byte first. There must be no more of them than `Number` has.
template <class Number = std::uint32_t>
Number fromBigEndian(std::string_view bytes) {
    Number number = 0;
    for (const char byte : bytes) number = number << 8U | static_cast<unsigned char>(byte);
    return number;
}

std::string_view trim(std::string_view text);
/// The longest prefix of `text` that fits in `bytes` bytes without splitting a character.
std::string_view truncated(std::string_view text, std::size_t bytes);
/// Replaces typographic dashes and spaces, as in pasted text, with ASCII ones, and removes zero-width characters.
std::string withAsciiPunctuation(std::string_view text);
std::string lowerCase(std::string_view text);
std::string capitalised(std::string_view text);
std::string replaceAll(std::string_view text, std::string_view from, std::string_view to);  ///< `from` is not "".
std::vector<std::string_view> split(std::string_view text, char separator);                 ///< Empty parts are kept.
std::string join(std::span<const std::string> parts, std::string_view separator);

/// Writes each control character as an escape such as \u001B, so that the text is safe to print on a terminal.
std::string printable(std::string_view text);
/// Formats `text` as a TOML string literal, with quotes and escapes.
std::string stringLiteral(std::string_view text);
/// Formats a user's text for a message: quoted, escaped, and truncated after 60 bytes.
std::string inQuotes(std::string_view text);
/// Formats a number with thousands separators: 1234567 becomes "1,234,567".
std::string withThousands(long long number);
std::string duration(double seconds);  ///< Formats seconds as m:ss or h:mm:ss: 75 becomes "1:15".

/// Returns `; did you mean "x"?` for the entry of `known` nearest to `input` by edit distance, or "" if none is close.
std::string suggestion(std::string_view input, std::span<const std::string> known);

}  // namespace descant
