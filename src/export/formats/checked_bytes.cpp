#include "export/formats/checked_bytes.h"

#include <zlib.h>

#include "base/error.h"

namespace descant {

std::string checksumOf(std::string_view bytes) {
    return bigEndian(crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

std::string bigEndian(std::size_t number) {
    return {static_cast<char>(number >> 24U), static_cast<char>(number >> 16U), static_cast<char>(number >> 8U),
            static_cast<char>(number)};
}

std::string withChecksum(std::string bytes) {
    bytes += checksumOf(bytes);
    return bytes;
}

bool hasRightChecksum(std::string_view bytes) {
    return bytes.size() > 4 && bytes.ends_with(checksumOf(bytes.substr(0, bytes.size() - 4)));
}

std::string readIfExists(const Path& path, std::size_t limit) {
    std::error_code ignored;
    try {
        return is_regular_file(path, ignored) ? readFileStart(path, limit) : "";
    } catch (const InputError&) {
        return {};
    }
}

}  // namespace descant
