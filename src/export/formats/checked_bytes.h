#pragma once

#include <cstdint>

#include "platform/files.h"

/// Bytes that end with their CRC-32, as a PNG's chunks do.
namespace descant {

/// Four bytes.
std::string bigEndian(std::size_t number);
std::uint32_t fromBigEndian(std::string_view bytes);

/// Four bytes.
std::string checksumOf(std::string_view bytes);
std::string withChecksum(std::string bytes);
bool hasRightChecksum(std::string_view bytes);

/// Empty if the file cannot be read.
std::string bytesIfAny(const Path& path, std::size_t limit = SIZE_MAX);

}  // namespace descant
