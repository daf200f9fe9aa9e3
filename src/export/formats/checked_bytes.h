#pragma once

#include <cstdint>

#include "platform/files.h"

/// These functions write and verify byte strings that end with their own CRC-32, as a PNG's chunks do.
namespace descant {

/// Converts a 32-bit number to its four bytes, most significant first.
std::string bigEndian(std::size_t number);

/// Returns the CRC-32 of `bytes`, as four big-endian bytes.
std::string checksumOf(std::string_view bytes);
std::string withChecksum(std::string bytes);    ///< Appends `checksumOf(bytes)`.
bool hasRightChecksum(std::string_view bytes);  ///< Checks a result of `withChecksum`. False for empty contents.

/// Reads up to `limit` bytes of a file. Returns an empty string if the file is missing or cannot be read.
std::string readIfExists(const Path& path, std::size_t limit = SIZE_MAX);

}  // namespace descant
