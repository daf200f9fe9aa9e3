#include "export/video/waiting_frames.h"

#include <fstream>

#include "export/formats/checked_bytes.h"

namespace descant {
namespace {

constexpr std::size_t checksumBytes = 4;

}  // namespace

std::size_t WaitingFrames::countIntact() const {
    const std::string checksums = readIfExists(checksumsPath());
    std::ifstream file(path_, std::ios::binary);
    std::string frame;
    std::size_t count = 0;
    for (; (count + 1) * checksumBytes <= checksums.size(); ++count) {
        frame.resize(frameBytes_);
        if (!file.read(frame.data(), std::ssize(frame))) break;
        if (checksumOf(frame) != checksums.substr(count * checksumBytes, checksumBytes)) break;
    }
    return count;
}

std::optional<std::size_t> WaitingFrames::claim(std::size_t maxFrames) {
    appendToFile(path_, "");
    lock_ = std::make_unique<FileLock>(path_);
    if (!lock_->tryLock()) return std::nullopt;
    appendToFile(checksumsPath(), "");
    const std::size_t count = std::min(countIntact(), maxFrames);
    resize_file(path_, count * frameBytes_);
    resize_file(checksumsPath(), count * checksumBytes);
    return count;
}

void WaitingFrames::add(std::string_view frame) const {
    appendToFile(path_, frame);
    appendToFile(checksumsPath(), checksumOf(frame));
}

void WaitingFrames::remove() const {
    std::filesystem::remove(path_);
    std::filesystem::remove(checksumsPath());
}

}  // namespace descant
