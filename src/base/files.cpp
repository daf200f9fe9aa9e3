#include "base/files.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <memory>
#include <system_error>

#include "base/error.h"
#include "base/text.h"

namespace descant {
namespace {

namespace fs = std::filesystem;

std::string lastError() {
    return std::generic_category().message(errno);
}

Path environmentPath(const char* name, const Path& otherwise) {
    const char* value = std::getenv(name);
    return value != nullptr && Path(value).is_absolute() ? Path(value) : otherwise;
}

constexpr std::string_view temporaryPrefix = ".descant-";

bool writeAll(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) return false;
        if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
    }
    return true;
}

bool isOutOfRoom(int error) {
    return error == ENOSPC || error == EDQUOT;
}

}  // namespace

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

bool hasEnding(const Path& path, std::string_view ending) {
    return lowerCase(path.filename().string()).ends_with(ending);
}

bool hasAnyEnding(const Path& path, const std::vector<std::string>& endings) {
    return std::ranges::any_of(endings, [&](const std::string& ending) { return hasEnding(path, ending); });
}

AtomicFile::AtomicFile(const Path& target) : target_(target) {
    std::error_code error;
    // Renaming onto a link would replace the link, and not the file that it stands for.
    if (fs::is_symlink(target, error) && fs::exists(target, error)) target_ = fs::canonical(target);
    const fs::file_status existing = fs::status(target_, error);
    if (fs::exists(existing) && !fs::is_regular_file(existing)) {
        throw InputError("cannot write {}: it is not a plain file", target.string());
    }
    const Path folder = target_.has_parent_path() ? target_.parent_path() : ".";
    makeFolders(folder);

    static std::atomic<unsigned> serial;
    do {
        temporary_ = folder / fmt::format("{}{}-{}.part", temporaryPrefix, getpid(), serial++);
        descriptor_ = open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    } while (descriptor_ < 0 && errno == EEXIST);
    if (descriptor_ < 0 && isOutOfRoom(errno)) throw Failure("cannot write {}: {}", target.string(), lastError());
    if (descriptor_ < 0) throw InputError("cannot write {}: {}", target.string(), lastError());
    flock(descriptor_, LOCK_EX | LOCK_NB);  // Tells it from an abandoned one.
    if (fs::exists(existing)) fs::permissions(temporary_, existing.permissions(), error);
}

AtomicFile::~AtomicFile() {
    if (descriptor_ >= 0) close(descriptor_);
    if (!temporary_.empty()) unlink(temporary_.c_str());
}

void AtomicFile::write(std::string_view bytes) {
    if (!writeAll(descriptor_, bytes)) throw Failure("cannot write {}: {}", target_.string(), lastError());
}

void AtomicFile::commit() {
    // Only a file that replaces another has something to lose in a power cut.
    const bool replaces = access(target_.c_str(), F_OK) == 0;
    if ((replaces && fsync(descriptor_) != 0) || close(std::exchange(descriptor_, -1)) != 0 ||
        std::rename(temporary_.c_str(), target_.c_str()) != 0) {
        throw Failure("cannot write {}: {}", target_.string(), lastError());
    }
    temporary_.clear();
}

void makeFolders(const Path& folder) {
    std::error_code error;
    fs::create_directories(folder, error);
    if (isOutOfRoom(error.value())) throw Failure("cannot make the folder {}: {}", folder.string(), error.message());
    if (error) throw InputError("cannot make the folder {}: {}", folder.string(), error.message());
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

bool isTemporary(const Path& path) {
    return path.filename().string().starts_with(temporaryPrefix) && path.extension() == ".part";
}

void removeAbandonedFiles(const Path& folder) {
    for (const Path& path : filesIn(folder)) {
        if (!isTemporary(path)) continue;
        const int descriptor = open(path.c_str(), O_WRONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK);
        if (descriptor < 0) continue;
        // A live one is unlocked for a moment after it is made, and before it is renamed.
        struct stat facts{};
        const bool isStale = fstat(descriptor, &facts) == 0 && std::time(nullptr) - facts.st_mtime > 1;
        if (isStale && flock(descriptor, LOCK_EX | LOCK_NB) == 0) unlink(path.c_str());
        close(descriptor);
    }
}

FileLock::FileLock(const Path& path) : descriptor_(open(path.c_str(), O_RDWR | O_CLOEXEC)) {}

FileLock::~FileLock() {
    if (descriptor_ >= 0) close(descriptor_);
}

bool FileLock::tryToTake() const {
    return descriptor_ >= 0 && (flock(descriptor_, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK);
}

void appendToFile(const Path& path, std::string_view bytes) {
    const int descriptor = open(path.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    std::string problem = descriptor >= 0 && writeAll(descriptor, bytes) ? "" : lastError();
    if (descriptor >= 0 && close(descriptor) != 0) problem = lastError();
    if (!problem.empty()) throw Failure("cannot write {}: {}", path.string(), problem);
}

void writeFile(const Path& path, std::string_view bytes) {
    AtomicFile file(path);
    file.write(bytes);
    file.commit();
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

std::vector<Path> sharedDataFolders() {
    std::vector<Path> folders{dataFolder().parent_path()};
    const std::string list = environmentPath("XDG_DATA_DIRS", "/usr/local/share:/usr/share").string();
    for (const std::string_view folder : split(list, ':')) folders.emplace_back(folder);
    return folders;
}

Path dataFolder() {
    return environmentPath("XDG_DATA_HOME", homeFolder() / ".local/share") / "descant";
}

}  // namespace descant
