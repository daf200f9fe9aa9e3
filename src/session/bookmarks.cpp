#include "session/bookmarks.h"

#include <fmt/chrono.h>

#include <algorithm>
#include <ctime>

#include "base/error.h"
#include "base/text.h"
#include "platform/system.h"
#include "scene/file/scene_file.h"

namespace descant::session {
namespace {

namespace fs = std::filesystem;

Path unusedPath(const Path& folder, const std::string& name) {
    Path path = folder / (name + ".toml");
    for (int copy = 2; fs::exists(path); ++copy) path = folder / fmt::format("{} ({}).toml", name, copy);
    return path;
}

Path bookmarkFolder() {
    return dataFolder() / "bookmarks";
}

}  // namespace

std::vector<Path> listBookmarks() {
    std::vector<Path> paths;
    std::error_code ignored;
    for (const auto& entry : fs::directory_iterator(bookmarkFolder(), ignored)) {
        if (hasExtension(entry.path(), ".toml")) paths.push_back(entry.path());
    }
    std::ranges::sort(paths, std::greater(), [&](const Path& path) { return fs::last_write_time(path, ignored); });
    return paths;
}

Path addBookmark(const Scene& scene) {
    Path path = unusedPath(bookmarkFolder(), fmt::format("{:%Y-%m-%d %H.%M}", localTimeOf(std::time(nullptr))));
    writeFile(path, writeScene(scene));
    return path;
}

void removeBookmark(const Path& path) {
    const Path folder = bookmarkFolder() / "removed";
    fs::create_directories(folder);
    fs::rename(path, unusedPath(folder, path.stem().string()));
}

void renameBookmark(const Path& path, const std::string& name) {
    if (trim(name).empty() || name.find('/') != std::string::npos)
        throw InputError("{} cannot be a name", inQuotes(name));
    const Path renamed = bookmarkFolder() / (std::string(trim(name)) + ".toml");
    if (renamed == path) return;
    if (fs::exists(renamed)) throw InputError("There is a bookmark called {} already", inQuotes(name));
    fs::rename(path, renamed);
}

}  // namespace descant::session
