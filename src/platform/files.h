#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace descant {

using Path = std::filesystem::path;

inline constexpr std::size_t maxForeignFileBytes = std::size_t{8} << 20U;
inline constexpr std::size_t maxTextFileBytes = std::size_t{64} << 20U;

/// The system's words for `errno`.
std::string lastError();

/// At most the first `limit` bytes of a file. Throws InputError if it cannot be read.
std::string readFileStart(const Path& path, std::size_t limit);
/// A whole file. Throws InputError if it is larger than `limit`, which is in whole MiB.
std::string readFile(const Path& path, std::size_t limit = maxTextFileBytes);

/// Whether the name ends with `ending` (given in lower case), in any letter case.
bool hasExtension(const Path& path, std::string_view ending);
bool hasAnyExtension(const Path& path, const std::vector<std::string>& endings);

/// Writes to a temporary file that replaces the target on `commit`. Without that, the target stays as it was.
class AtomicFile {
public:
    /// Makes missing folders, and removes the temporary files that killed programs have left there. Throws InputError
    /// if the place cannot be written.
    explicit AtomicFile(const Path& target);
    AtomicFile(const AtomicFile&) = delete;
    AtomicFile& operator=(const AtomicFile&) = delete;
    ~AtomicFile();

    void write(std::string_view bytes);
    void commit();
    /// For a library that writes, and seeks, by itself.
    [[nodiscard]] int descriptor() const { return descriptor_; }
    /// For a program that does.
    [[nodiscard]] const Path& temporary() const { return temporary_; }

private:
    Path target_;
    Path temporary_;
    int descriptor_ = -1;
};

/// Throws InputError if something is at this path that must not be replaced: a read-only file, or no plain file.
void requireReplaceable(const Path& path);
/// Gives a file's contents a second name beside it, such as song.orig.mid, and returns that. Throws Failure.
Path keepOriginal(const Path& path);
/// If an AtomicFile of this process comes to replace `input`, it first calls `keepOriginal`, and then `tell` with the
/// copy's name. That may be on any thread.
void keepIfReplaced(const Path& input, std::function<void(const Path& copy)> tell);

/// Throws InputError if that place cannot be written, and Failure if the disk is full.
void makeFolders(const Path& folder);
/// Empty if the folder cannot be read.
std::vector<Path> filesIn(const Path& folder);
/// Whether the name is that of an AtomicFile's temporary file.
bool isTemporary(const Path& path);
/// Removes the temporary files that killed programs have left in a folder.
void removeAbandonedFiles(const Path& folder);

/// A file that this process alone holds, where the file system can lock.
class FileLock {
public:
    explicit FileLock(const Path& path);
    FileLock(const FileLock&) = delete;
    FileLock& operator=(const FileLock&) = delete;
    ~FileLock();

    /// False while another process holds it, and if there is no such file.
    [[nodiscard]] bool tryToTake() const;

private:
    int descriptor_;
};

/// Adds to the end of a file, in place. Throws Failure.
void appendToFile(const Path& path, std::string_view bytes);

void writeFile(const Path& path, std::string_view bytes);

/// Descant's folders under $XDG_STATE_HOME, $XDG_DATA_HOME and $XDG_CONFIG_HOME. They may not exist yet.
Path stateFolder();
Path dataFolder();
Path configFolder();
Path homeFolder();
/// $XDG_DATA_HOME itself, and then $XDG_DATA_DIRS.
std::vector<Path> sharedDataFolders();

}  // namespace descant
