#include "export/still/frame_pattern.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "base/text.h"
#include "export/still/single_files.h"

namespace descant {

std::optional<FramePattern> FramePattern::of(const Path& path) {
    std::vector<std::string> extensions{".png"};
    for (const SingleFile& kind : SingleFile::all()) extensions.push_back(kind.extension);
    if (!hasAnyExtension(path, extensions)) return std::nullopt;
    const std::string name = path.filename().string();
    for (std::size_t at = name.size(); at-- > 0;) {
        const std::string rest = name.substr(at);
        const bool isPadded = rest.starts_with("%0") && rest[2] >= '1' && rest[2] <= '9' && rest[3] == 'd';
        const bool isBare = rest.starts_with("%d") && std::ranges::count(extensions, lowerCase(rest.substr(2))) != 0;
        if (!isPadded && !isBare) continue;
        FramePattern pattern;
        pattern.folder_ = path.parent_path();
        pattern.before_ = name.substr(0, at);
        pattern.digits_ = isPadded ? rest[2] - '0' : 1;
        pattern.after_ = rest.substr(isPadded ? 4 : 2);
        return pattern;
    }
    return std::nullopt;
}

Path FramePattern::pathOf(std::size_t frame) const {
    return folder_ / fmt::format("{}{:0{}}{}", before_, frame, digits_, after_);
}

std::vector<Path> FramePattern::existingFiles(std::size_t frames) const {
    std::vector<Path> found;
    for (const Path& path : filesIn(folder_.empty() ? "." : folder_)) {
        const std::string name = path.filename().string();
        std::size_t frame = frames;
        std::from_chars(name.data() + std::min(before_.size(), name.size()), name.data() + name.size(), frame);
        if (frame < frames && pathOf(frame).filename() == name) found.push_back(pathOf(frame));
    }
    std::ranges::sort(found);
    return found;
}

}  // namespace descant
