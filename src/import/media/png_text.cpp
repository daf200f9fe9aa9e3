#include "import/media/png_text.h"

#include <zlib.h>

#include <cstdint>
#include <fstream>

#include "base/error.h"
#include "base/text.h"

// The chunks are parsed here because libpng reaches those after the pixels only by decoding the whole picture.
namespace descant {
namespace {

std::string readExactly(std::istream& file, std::size_t count) {
    std::string bytes(count, '\0');
    if (!file.read(bytes.data(), static_cast<std::streamsize>(count))) throw InputError("this PNG is cut short");
    return bytes;
}

std::string inflated(std::string_view packed) {
    for (std::size_t capacity = 1U << 16U; capacity <= maxTextFileBytes; capacity *= 4) {
        std::string text(capacity, '\0');
        uLongf length = capacity;
        const int result = uncompress(reinterpret_cast<Bytef*>(text.data()), &length,
                                      reinterpret_cast<const Bytef*>(packed.data()), packed.size());
        if (result == Z_OK) return text.substr(0, length);
        if (result != Z_BUF_ERROR) break;
    }
    throw InputError("a compressed text in this PNG is damaged or too long");
}

std::string_view takeUntilNull(std::string_view& data) {
    const std::string_view field = data.substr(0, data.find('\0'));
    data.remove_prefix(std::min(field.size() + 1, data.size()));
    return field;
}

PngText decodeChunk(std::string_view type, std::string_view data) {
    const std::string keyword(takeUntilNull(data));
    if (type == "tEXt" || data.size() < 2) return {keyword, std::string(data)};
    if (type == "zTXt") return {keyword, inflated(data.substr(1))};
    const bool compressed = data.front() != 0;
    data.remove_prefix(2);
    takeUntilNull(data);  // Skip the language tag.
    takeUntilNull(data);  // Skip the translated keyword.
    return {keyword, compressed ? inflated(data) : std::string(data)};
}

}  // namespace

std::vector<PngText> readPngTexts(const Path& path) {
    std::ifstream file(path, std::ios::binary);
    if (readExactly(file, 8) != "\x89PNG\r\n\x1A\n") throw InputError("this PNG's signature is damaged");
    std::vector<PngText> texts;
    std::size_t total = 0;
    while (true) {
        const std::uint32_t length = fromBigEndian(readExactly(file, 4));
        const std::string type = readExactly(file, 4);
        if (type == "IEND") return texts;
        if (type != "tEXt" && type != "zTXt" && type != "iTXt") {
            file.seekg(std::streamoff{length} + 4, std::ios::cur);
            continue;
        }
        if (total + length > maxTextFileBytes) throw InputError("this PNG's text is damaged or too long");
        const std::string chunk = type + readExactly(file, length);
        if (fromBigEndian(readExactly(file, 4)) !=
            crc32_z(0, reinterpret_cast<const Bytef*>(chunk.data()), chunk.size())) {
            throw InputError("this PNG's text is damaged");
        }
        texts.push_back(decodeChunk(type, std::string_view(chunk).substr(4)));
        total += texts.back().text.size() + 64;
    }
}

}  // namespace descant
