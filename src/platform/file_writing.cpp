// Implements the functions of platform/files.h that write files.
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <list>
#include <mutex>
#include <set>

#include "base/error.h"
#include "base/text.h"
#include "platform/files.h"

namespace descant {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view temporaryPrefix = ".descant-";

/// The prefix of the names of temporary files written on this machine. The writer's process ID follows it.
std::string localTemporaryPrefix() {
    std::array<char, 256> host{};
    gethostname(host.data(), host.size() - 1);
    return fmt::format("{}{:08x}-", temporaryPrefix, static_cast<unsigned>(std::hash<std::string>()(host.data())));
}

/// True if the process that wrote `temporary` has ended. False if that is unknown, as for a writer on another machine.
bool writerHasEnded(const Path& temporary) {
    const std::string name = temporary.filename().string();
    const std::string prefix = localTemporaryPrefix();
    if (!name.starts_with(prefix)) return false;
    const auto writer = static_cast<pid_t>(std::strtol(name.c_str() + prefix.size(), nullptr, 10));
    return writer > 0 && kill(writer, 0) != 0 && errno == ESRCH;
}

/// Exporting frames may write a million files to one folder, so each folder is searched only once.
void removeAbandonedFilesOnce(const Path& folder) {
    static std::mutex mutex;
    static std::set<Path> searched;
    const std::scoped_lock lock(mutex);
    if (searched.insert(folder).second) removeAbandonedFiles(folder);
}

bool writeAll(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) return false;
        if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
    }
    return true;
}

bool isDiskFull(int error) {
    return error == ENOSPC || error == EDQUOT;
}

/// The set of input files that were registered with `keepIfReplaced`.
class ProtectedInputs {
public:
    static ProtectedInputs& instance() {
        static ProtectedInputs inputs;
        return inputs;
    }

    void add(const Path& path, std::function<void(const Path&)> notify) {
        const std::scoped_lock lock(mutex_);
        inputs_.emplace_back(path, std::move(notify));
    }

    /// Keeps a copy of `target` if it is one of the registered files, under any name.
    void beforeReplacing(const Path& target) {
        const std::scoped_lock lock(mutex_);
        bool isKept = false;
        inputs_.remove_if([&](const auto& input) {
            std::error_code ignored;
            if (!fs::equivalent(input.first, target, ignored)) return false;
            if (!std::exchange(isKept, true)) input.second(keepOriginal(target));
            return true;
        });
    }

private:
    std::mutex mutex_;
    std::list<std::pair<Path, std::function<void(const Path&)>>> inputs_;
};

}  // namespace

void requireReplaceable(const Path& path) {
    std::error_code ignored;
    const fs::file_status existing = fs::status(path, ignored);
    if (!fs::exists(existing)) return;
    if (!fs::is_regular_file(existing)) throw InputError("cannot write {}: it is not a plain file", path.string());
    // A rename ignores the file's permissions, and for root so does `access`, so check the mode bits as well.
    constexpr fs::perms anyWrite = fs::perms::owner_write | fs::perms::group_write | fs::perms::others_write;
    if ((existing.permissions() & anyWrite) == fs::perms::none || access(path.c_str(), W_OK) != 0)
        throw InputError("cannot write {}: it is read-only", path.string());
}

Path keepOriginal(const Path& path) {
    constexpr std::size_t maxStemBytes = 200;
    const std::string stem(truncated(path.stem().string(), maxStemBytes));
    for (int number = 1;; ++number) {
        const Path copy =
            path.parent_path() /
            fmt::format("{}.orig{}{}", stem, number == 1 ? "" : fmt::format("-{}", number), path.extension().string());
        std::error_code error;
        // A hard link takes no disk space, but not every file system supports links.
        fs::create_hard_link(fs::weakly_canonical(path, error), copy, error);
        if (error && error != std::errc::file_exists) fs::copy_file(path, copy, error);
        if (!error) return copy;
        if (error != std::errc::file_exists)
            throw RuntimeError("cannot keep {} as {}: {}", path.string(), copy.string(), error.message());
    }
}

void keepIfReplaced(const Path& input, std::function<void(const Path& copy)> notify) {
    ProtectedInputs::instance().add(input, std::move(notify));
}

AtomicFile::AtomicFile(const Path& target) : target_(target) {
    requireReplaceable(target);
    std::error_code error;
    // Renaming onto a symbolic link would replace the link, and not the file that it points to.
    if (fs::is_symlink(target, error) && fs::exists(target, error)) target_ = fs::canonical(target);
    const fs::file_status existing = fs::status(target_, error);
    const Path folder = target_.has_parent_path() ? target_.parent_path() : ".";
    makeFolders(folder);
    removeAbandonedFilesOnce(folder);

    static std::atomic<unsigned> serial;
    do {
        temporary_ = folder / fmt::format("{}{}-{}.part", localTemporaryPrefix(), getpid(), serial++);
        descriptor_ = open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    } while (descriptor_ < 0 && errno == EEXIST);
    if (descriptor_ < 0 && isDiskFull(errno)) throw RuntimeError("cannot write {}: {}", target.string(), lastError());
    if (descriptor_ < 0) throw InputError("cannot write {}: {}", target.string(), lastError());
    flock(descriptor_, LOCK_EX | LOCK_NB);  // The lock shows `removeAbandonedFiles` that the file is in use.
    if (fs::exists(existing)) fs::permissions(temporary_, existing.permissions(), error);
}

AtomicFile::~AtomicFile() {
    if (descriptor_ >= 0) close(descriptor_);
    if (!temporary_.empty()) unlink(temporary_.c_str());
}

void AtomicFile::write(std::string_view bytes) {
    if (!writeAll(descriptor_, bytes)) throw RuntimeError("cannot write {}: {}", target_.string(), lastError());
}

void AtomicFile::commit() {
    const auto require = [&](bool succeeded) {
        if (!succeeded) throw RuntimeError("cannot write {}: {}", target_.string(), lastError());
    };
    // Sync only when replacing a file, because only then could a power cut destroy existing data.
    if (access(target_.c_str(), F_OK) == 0) {
        require(fsync(descriptor_) == 0);
        ProtectedInputs::instance().beforeReplacing(target_);
    }
    require(close(std::exchange(descriptor_, -1)) == 0 && std::rename(temporary_.c_str(), target_.c_str()) == 0);
    temporary_.clear();
}

void makeFolders(const Path& folder) {
    std::error_code error;
    fs::create_directories(folder, error);
    if (isDiskFull(error.value()))
        throw RuntimeError("cannot make the folder {}: {}", folder.string(), error.message());
    if (error) throw InputError("cannot make the folder {}: {}", folder.string(), error.message());
}

bool isTemporary(const Path& path) {
    return path.filename().string().starts_with(temporaryPrefix) && path.extension() == ".part";
}

void removeAbandonedFiles(const Path& folder) {
    for (const Path& path : filesIn(folder)) {
        if (!isTemporary(path)) continue;
        const int descriptor = open(path.c_str(), O_WRONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK);
        if (descriptor < 0) continue;
        // A file in use is briefly unlocked just after its creation and just before its rename, so spare recent files.
        struct stat info{};
        const bool isStale = fstat(descriptor, &info) == 0 && std::time(nullptr) - info.st_mtime > 1;
        if ((isStale || writerHasEnded(path)) && flock(descriptor, LOCK_EX | LOCK_NB) == 0) unlink(path.c_str());
        close(descriptor);
    }
}

Path makeScratchFile(const std::string& extension) {
    std::string name = (fs::temp_directory_path() / ("descant-XXXXXX" + extension)).string();
    const int descriptor = mkstemps(name.data(), static_cast<int>(extension.size()));
    if (descriptor < 0) throw RuntimeError("cannot write {}: {}", name, lastError());
    close(descriptor);
    return name;
}

void appendToFile(const Path& path, std::string_view bytes) {
    const int descriptor = open(path.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    std::string problem = descriptor >= 0 && writeAll(descriptor, bytes) ? "" : lastError();
    if (descriptor >= 0 && close(descriptor) != 0) problem = lastError();
    if (!problem.empty()) throw RuntimeError("cannot write {}: {}", path.string(), problem);
}

void writeFile(const Path& path, std::string_view bytes) {
    AtomicFile file(path);
    file.write(bytes);
    file.commit();
}

}  // namespace descant
