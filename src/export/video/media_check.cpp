#include "export/video/media_check.h"

#include <bit>
#include <fstream>
#include <set>

#include "base/text.h"

namespace descant {
namespace {

/// Reads a few bytes from anywhere in a file that may be too large to hold.
class FileProbe {
public:
    explicit FileProbe(const Path& path) : file_(path, std::ios::binary) {
        std::error_code error;
        size_ = file_size(path, error);
        if (error) size_ = 0;
    }

    [[nodiscard]] std::uint64_t size() const { return size_; }

    /// Returns `count` bytes, or an empty string if they reach past the end of the file.
    std::string bytesAt(std::uint64_t offset, std::size_t count) {
        if (offset > size_ || count > size_ - offset) return {};
        std::string bytes(count, '\0');
        file_.seekg(static_cast<std::streamoff>(offset));
        return file_.read(bytes.data(), std::ssize(bytes)) ? bytes : "";
    }

    /// Reads a big-endian number of `count` bytes. Returns 0 if they reach past the end of the file.
    std::uint64_t numberAt(std::uint64_t offset, std::size_t count) {
        return fromBigEndian<std::uint64_t>(bytesAt(offset, count));
    }

    bool endsWith(std::string_view suffix) { return bytesAt(size_ - suffix.size(), suffix.size()) == suffix; }

private:
    std::ifstream file_;
    std::uint64_t size_ = 0;
};

/// An MP4 or MOV is a series of boxes, each with its length and its name. A length of 1 means a 64-bit one follows.
bool hasCompleteBoxes(FileProbe& file) {
    constexpr std::uint64_t boxHeaderBytes = 8;
    std::set<std::string> names;
    for (std::uint64_t at = 0; at < file.size();) {
        const std::uint64_t length =
            file.numberAt(at, 4) == 1 ? file.numberAt(at + boxHeaderBytes, 8) : file.numberAt(at, 4);
        if (length < boxHeaderBytes || length > file.size() - at) return false;
        names.insert(file.bytesAt(at + 4, 4));
        at += length;
    }
    return names.contains("moov") && names.contains("mdat");
}

/// A WebM is a header and one segment, each with a name of four bytes and a length. The number of zeros at the start of
/// a length tells how many bytes it has. ffmpeg fills in the segment's length last of all.
bool hasCompleteSegment(FileProbe& file) {
    std::uint64_t at = 0;
    for (int element = 0; element < 2; ++element) {
        const auto width =
            static_cast<unsigned>(std::countl_zero(static_cast<std::uint8_t>(file.numberAt(at + 4, 1)))) + 1;
        if (width > 8) return false;
        at += 4 + width + file.numberAt(at + 4, width) % (std::uint64_t{1} << (7 * width));
    }
    return at == file.size();
}

}  // namespace

bool isCompleteMediaFile(const Path& path) {
    FileProbe file(path);
    const std::string start = file.bytesAt(0, 4);
    if (start == "GIF8") return file.endsWith(std::string_view("\0;", 2));
    if (start == "\x89PNG") return file.endsWith("IEND\xAE\x42\x60\x82");
    return start == "\x1A\x45\xDF\xA3" ? hasCompleteSegment(file) : hasCompleteBoxes(file);
}

}  // namespace descant
