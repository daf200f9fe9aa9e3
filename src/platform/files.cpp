#include "platform/files.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <system_error>

#include "base/error.h"
#include "base/text.h"

namespace descant {
namespace {

namespace fs = std::filesystem;

Path environmentPath(const char* name, const Path& fallback) {
    const char* value = std::getenv(name);
    return value != nullptr && Path(value).is_absolute() ? Path(value) : fallback;
}

/// The folders to search for other programs' data: $XDG_DATA_HOME itself, and then $XDG_DATA_DIRS.
std::vector<Path> sharedDataFolders() {
    std::vector<Path> folders{dataFolder().parent_path()};
    const std::string list = environmentPath("XDG_DATA_DIRS", "/usr/local/share:/usr/share").string();
    for (const std::string_view folder : split(list, ':')) folders.emplace_back(folder);
    return folders;
}

}  // namespace

std::string lastError() {
    return std::generic_category().message(errno);
}

std::string readFileStart(const Path& path, std::size_t limit) {
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"), std::fclose);
    if (!file) throw InputError("cannot open it: {}", lastError());
    std::string bytes;
    std::array<char, 65536> block{};
    while (bytes.size() < limit && std::feof(file.get()) == 0) {
        const std::size_t wanted = std::min(block.size(), limit - bytes.size());
        bytes.append(block.data(), std::fread(block.data(), 1, wanted, file.get()));
        if (std::ferror(file.get()) != 0) throw InputError("cannot read it: {}", lastError());
    }
    return bytes;
}

std::string readFile(const Path& path, std::size_t limit) {
    std::string bytes = readFileStart(path, limit + 1);
    if (bytes.size() > limit) throw InputError("it is larger than {} MiB", limit >> 20U);
    return bytes;
}

bool hasExtension(const Path& path, std::string_view extension) {
    return lowerCase(path.filename().string()).ends_with(extension);
}

bool hasAnyExtension(const Path& path, const std::vector<std::string>& extensions) {
    return std::ranges::any_of(extensions, [&](const std::string& extension) { return hasExtension(path, extension); });
}

std::vector<Path> filesIn(const Path& folder) {
    std::vector<Path> paths;
    std::error_code error;
    for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
        paths.push_back(entry->path());
    }
    return paths;
}

std::time_t modificationTimeOf(const Path& path) {
    struct stat status{};
    return stat(path.c_str(), &status) == 0 ? status.st_mtime : 0;
}

FileLock::FileLock(const Path& path) : descriptor_(open(path.c_str(), O_RDWR | O_CLOEXEC)) {}

FileLock::~FileLock() {
    if (descriptor_ >= 0) close(descriptor_);
}

bool FileLock::tryLock() const {
    return descriptor_ >= 0 && (flock(descriptor_, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK);
}

Path homeFolder() {
    return environmentPath("HOME", fs::current_path());
}

Path stateFolder() {
    return environmentPath("XDG_STATE_HOME", homeFolder() / ".local/state") / "descant";
}

Path configFolder() {
    return environmentPath("XDG_CONFIG_HOME", homeFolder() / ".config") / "descant";
}

std::vector<Path> fontFolders() {
    std::vector<Path> folders;
    for (const Path& shared : sharedDataFolders()) folders.push_back(shared / "fonts");
    folders.insert(folders.end(), {"/usr/share/fonts", homeFolder() / "Library/Fonts", "/System/Library/Fonts"});
    return folders;
}

Path findSoundFont() {
    for (const Path& folder : sharedDataFolders()) {
        for (const char* name : {"sounds/sf2/default-GM.sf2", "soundfonts/default.sf2", "sounds/sf2/FluidR3_GM.sf2",
                                 "soundfonts/FluidR3_GM.sf2", "sounds/sf2/TimGM6mb.sf2", "sounds/sf3/default-GM.sf3"}) {
            std::error_code ignored;
            if (std::filesystem::is_regular_file(folder / name, ignored)) return folder / name;
        }
    }
    return {};
}

Path dataFolder() {
    return environmentPath("XDG_DATA_HOME", homeFolder() / ".local/share") / "descant";
}

}  // namespace descant
