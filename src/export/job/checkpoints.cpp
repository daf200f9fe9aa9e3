#include "export/job/checkpoints.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "export/formats/checked_bytes.h"

namespace descant {
namespace {

/// This goes between a piece and its checksum. The two form a "free" box, so an MP4 piece remains a valid MP4.
constexpr std::string_view trailer("\0\0\0\14free", 8);

}  // namespace

CheckpointStore::CheckpointStore(const ExportSettings& settings, std::string extension)
    : folder_(settings.path.string() + ".parts"),
      fingerprint_(settings.fingerprint()),
      extension_(std::move(extension)) {
    // The output's own name may already be as long as the file system allows, so it is shortened.
    constexpr std::size_t maxStemLength = 200;
    folder_.replace_filename(fmt::format("{}.parts", truncated(settings.path.filename().string(), maxStemLength)));
}

std::string CheckpointStore::nameOf(std::string_view what) const {
    return fmt::format("{}-{}", fingerprint_, what);
}

std::string CheckpointStore::nameOf(std::size_t piece) const {
    return nameOf(fmt::format("{:05}{}", piece, extension_));
}

void CheckpointStore::open() const {
    makeFolders(folder_);
    removeAbandonedFiles(folder_);
}

bool CheckpointStore::has(std::size_t piece) const {
    return find(piece).has_value();
}

bool CheckpointStore::hasAny() const {
    return std::ranges::any_of(filesIn(folder_), [&](const Path& path) {
        const std::string name = path.filename().string();
        return name.starts_with(nameOf("")) && name.ends_with(extension_);
    });
}

void CheckpointStore::save(std::size_t piece, std::string bytes) const {
    bytes += trailer;
    writeFile(folder_ / nameOf(piece), withChecksum(std::move(bytes)));
}

std::optional<std::string> CheckpointStore::find(std::size_t piece) const {
    std::string bytes = readIfExists(folder_ / nameOf(piece));
    if (!hasRightChecksum(bytes) || bytes.size() < trailer.size() + 4) return std::nullopt;
    bytes.resize(bytes.size() - trailer.size() - 4);
    return bytes;
}

std::string CheckpointStore::read(std::size_t piece) const {
    if (std::optional<std::string> bytes = find(piece)) return std::move(*bytes);
    throw RuntimeError("{} is missing or damaged; run the command again to make it anew",
                       (folder_ / nameOf(piece)).string());
}

bool CheckpointStore::hasOthers() const {
    return std::ranges::any_of(filesIn(folder_), [&](const Path& path) {
        const std::string name = path.filename().string();
        const std::size_t digits = fingerprint_.size();
        return name.find_first_not_of("0123456789abcdef") == digits && name[digits] == '-' &&
               !name.starts_with(fingerprint_);
    });
}

void CheckpointStore::clear() const {
    std::error_code ignored;
    for (const Path& path : filesIn(folder_)) {
        if (path.filename().string().starts_with(nameOf(""))) remove(path, ignored);
    }
    removeAbandonedFiles(folder_);
    removeIfEmpty();
}

void CheckpointStore::removeIfEmpty() const {
    rmdir(folder_.c_str());
}

}  // namespace descant
