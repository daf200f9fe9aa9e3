#include "export/formats/png_encoding.h"

#include <zlib.h>

#include "base/text.h"
#include "export/formats/checked_bytes.h"
#include "platform/threads.h"
#include "render/cpu/tiles.h"
#include "scene/file/scene_file.h"
#include "scene/types/gradient.h"

namespace descant {
namespace {

using namespace std::string_literals;

constexpr std::string_view pngSignature = "\x89PNG\r\n\x1A\n";
/// The length of the signature and the IHDR chunk together.
constexpr std::size_t headerBytes = 33;

std::string chunkOf(const char* type, std::string_view data) {
    return bigEndian(data.size()) + withChecksum(type + std::string(data));
}

std::string stampChunk(const std::string& stamp) {
    return chunkOf("tEXt", "Descant frame\0"s + stamp);
}

/// Applies PNG's Average filter (each byte minus the mean of its neighbours to the left and above), which suits dither
/// better than the other filters. A strip's first row has no row above, so it gets the Sub filter.
std::vector<Bytef> filtered(std::string_view bytes, std::size_t rowBytes, std::size_t pixelBytes) {
    constexpr Bytef subFilter = 1;
    constexpr Bytef averageFilter = 3;
    std::vector<Bytef> result(bytes.size() + bytes.size() / rowBytes);
    Bytef* to = result.data();
    for (std::size_t start = 0; start < bytes.size(); start += rowBytes, to += rowBytes) {
        const auto* row = reinterpret_cast<const Bytef*>(&bytes[start]);
        const Bytef* above = start == 0 ? row : row - rowBytes;
        *to++ = start == 0 ? subFilter : averageFilter;
        for (std::size_t at = 0; at < pixelBytes; ++at)
            to[at] = static_cast<Bytef>(row[at] - (start == 0 ? 0 : above[at] / 2));
        const Bytef* other = start == 0 ? row : above + pixelBytes;
        for (std::size_t at = 0; at + pixelBytes < rowBytes; ++at) {
            to[at + pixelBytes] = static_cast<Bytef>(row[at + pixelBytes] - (row[at] + other[at]) / 2);
        }
    }
    return result;
}

/// Returns the input's length and Adler-32 checksum, then byte-aligned deflate blocks that do not end the stream.
std::string stripOf(std::vector<Bytef> plain) {
    z_stream stream{};
    // Dithered pictures gain nothing from a search for matches, so only runs are encoded.
    if (deflateInit2(&stream, 1, Z_DEFLATED, -MAX_WBITS, MAX_MEM_LEVEL, Z_RLE) != Z_OK) throw std::bad_alloc();
    std::string packed(deflateBound(&stream, plain.size()) + 64, '\0');
    stream.next_in = plain.data();
    stream.avail_in = static_cast<uInt>(plain.size());
    stream.next_out = reinterpret_cast<Bytef*>(packed.data());
    stream.avail_out = static_cast<uInt>(packed.size());
    deflate(&stream, Z_SYNC_FLUSH);
    packed.resize(stream.total_out);
    deflateEnd(&stream);
    return bigEndian(plain.size()) + bigEndian(adler32_z(1, plain.data(), plain.size())) + packed;
}

}  // namespace

PngRows PngRows::of(std::span<const Pixel> pixels, Size size) {
    PngRows rows{size, 8, std::string(3 * pixels.size(), '\0')};
    auto to = rows.bytes.begin();
    for (const Pixel& pixel : pixels) {
        for (int channel = 0; channel < 3; ++channel) *to++ = static_cast<char>(pixel[channel]);
    }
    return rows;
}

PngRows PngRows::of(std::span<const glm::vec3> rgb, Size size) {
    PngRows rows{size, 16, std::string(6 * rgb.size(), '\0')};
    const auto width = static_cast<std::size_t>(size.width);
    parallelInOrder(rgb.size() / width, {}, [&](std::size_t row) {
        auto to = std::span(rows.bytes).subspan(6 * width * row).begin();
        for (const glm::vec3& linear : rgb.subspan(width * row, width)) {
            const glm::ivec3 levels(65535.0F * toSrgb(glm::clamp(linear, 0.0F, 1.0F)) + 0.5F);
            for (int channel = 0; channel < 3; ++channel) {
                *to++ = static_cast<char>(levels[channel] / 256);
                *to++ = static_cast<char>(levels[channel] % 256);
            }
        }
    });
    return rows;
}

int rowsPerStrip(int width) {
    constexpr int minWidth = 1024;
    return tileSide * ((minWidth + width - 1) / width);
}

std::vector<std::string> compressStrips(const PngRows& rows) {
    const auto pixelBytes = static_cast<std::size_t>(rows.channels * rows.bits / 8);
    const std::size_t rowBytes = pixelBytes * static_cast<std::size_t>(rows.size.width);
    const std::size_t stripBytes = rowBytes * static_cast<std::size_t>(rowsPerStrip(rows.size.width));
    std::vector<std::string> strips((rows.bytes.size() + stripBytes - 1) / stripBytes);
    parallelInOrder(strips.size(), {}, [&](std::size_t at) {
        strips[at] =
            stripOf(filtered(std::string_view(rows.bytes).substr(at * stripBytes, stripBytes), rowBytes, pixelBytes));
    });
    return strips;
}

PngWriter::PngWriter(AtomicFile& file, Size size, int bits, const Scene& scene, const std::string& stamp, int channels)
    : file_(file) {
    const std::string sides =
        bigEndian(static_cast<std::size_t>(size.width)) + bigEndian(static_cast<std::size_t>(size.height));
    file_.write(std::string(pngSignature) +
                chunkOf("IHDR", sides + static_cast<char>(bits) + (channels == 3 ? "\x02\0\0\0"s : "\0\0\0\0"s)) +
                (stamp.empty() ? "" : stampChunk(stamp)) + (channels == 3 ? chunkOf("sRGB", "\0"s) : "") +
                chunkOf("iTXt", pngSceneKeyword + "\0\0\0\0\0"s + writeScene(scene)));
}

void PngWriter::write(std::string_view strip) {
    checksum_ = static_cast<std::uint32_t>(
        adler32_combine(checksum_, fromBigEndian(strip.substr(4, 4)), fromBigEndian(strip.substr(0, 4))));
    const std::string zlibHeader = std::exchange(hasBegun_, true) ? "" : "\x78\x01";
    file_.write(chunkOf("IDAT", zlibHeader + std::string(strip.substr(8))));
}

void PngWriter::finish() {
    const std::string lastBlock = "\x03\0"s;
    file_.write(chunkOf("IDAT", lastBlock + bigEndian(checksum_)) + chunkOf("IEND", ""));
}

bool isStampedPng(const Path& path, const std::string& stamp) {
    const std::string expected = stampChunk(stamp);
    if (!readIfExists(path, headerBytes + expected.size()).ends_with(expected)) return false;
    const std::string bytes = readIfExists(path);
    if (!bytes.starts_with(pngSignature)) return false;
    for (std::string_view rest = std::string_view(bytes).substr(pngSignature.size()); !rest.empty();) {
        const std::size_t length = std::size_t{fromBigEndian(rest.substr(0, 4))} + 12;
        if (length > rest.size() || !hasRightChecksum(rest.substr(4, length - 4))) return false;
        rest.remove_prefix(length);
    }
    return bytes.ends_with(chunkOf("IEND", ""));
}

}  // namespace descant
