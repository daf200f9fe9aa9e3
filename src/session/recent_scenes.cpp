#include "session/recent_scenes.h"

#include <fmt/chrono.h>

#include <algorithm>
#include <ctime>
#include <span>

#include "base/error.h"
#include "import/source.h"
#include "platform/system.h"

namespace descant::session {
namespace {

Path recentFolder() {
    return stateFolder() / "recent";
}

constexpr std::size_t maxRecentFiles = 1000;

Path newRecentPath() {
    static int serial = 0;
    return recentFolder() /
           fmt::format("{:%Y-%m-%d %H.%M.%S} {}-{}.toml", localTimeOf(std::time(nullptr)), ownProcessId(), ++serial);
}

/// Returns the files newest first, without this window's own.
std::vector<Path> otherRecentFiles() {
    std::vector<std::pair<std::filesystem::file_time_type, Path>> dated;
    for (const Path& path : filesIn(recentFolder())) {
        std::error_code ignored;
        if (hasExtension(path, ".toml") && path != ownRecentPath())
            dated.emplace_back(last_write_time(path, ignored), path);
    }
    std::ranges::sort(dated, std::greater());
    std::vector<Path> paths(dated.size());
    std::ranges::transform(dated, paths.begin(), [](const auto& each) { return each.second; });
    return paths;
}

std::string labelOfRecent(const Path& path, const Scene& scene) {
    const std::tm then = localTimeOf(modificationTimeOf(path));
    const std::tm today = localTimeOf(std::time(nullptr));
    const bool isToday = then.tm_yday == today.tm_yday && then.tm_year == today.tm_year;
    const std::string time = isToday ? fmt::format("Today {:%H:%M}", then) : fmt::format("{:%d %b %H:%M}", then);
    const std::size_t keyframes = scene.animation().keyframes.size();
    return keyframes == 0 ? time : fmt::format("{}, {} key{}", time, keyframes, keyframes == 1 ? "" : "s");
}

}  // namespace

const Path& ownRecentPath() {
    static const Path path = newRecentPath();
    return path;
}

void addRecent(const std::string& text) {
    constexpr std::size_t maxCompared = 8;
    const std::vector<Path> paths = otherRecentFiles();
    std::error_code ignored;
    for (const Path& path : std::span(paths).subspan(std::min(paths.size(), maxRecentFiles))) remove(path, ignored);
    const auto hasText = [&](const Path& path) {
        return file_size(path, ignored) == text.size() && readFile(path) == text;
    };
    if (std::ranges::none_of(std::span(paths).first(std::min(paths.size(), maxCompared)), hasText))
        writeFile(newRecentPath(), text);
}

std::vector<RecentScene> listRecent(std::size_t count) {
    std::vector<RecentScene> scenes;
    for (const Path& path : otherRecentFiles()) {
        if (scenes.size() == count) break;
        try {
            const Scene scene = openFile(path).scene;
            if (std::ranges::count(scenes, scene, &RecentScene::scene) == 0)
                scenes.push_back({scene, labelOfRecent(path, scene)});
        } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): a newer Descant may have written it
        }
    }
    return scenes;
}

}  // namespace descant::session
