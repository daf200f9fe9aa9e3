#pragma once

#include <ctime>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "base/non_copyable.h"

/// Reads files, writes them atomically, and finds the user's standard folders.
namespace descant {

using Path = std::filesystem::path;

/// Size limits for reading: 8 MiB for files in other programs' formats, and 64 MiB by default.
inline constexpr std::size_t maxForeignFileBytes = std::size_t{8} << 20U;
inline constexpr std::size_t maxTextFileBytes = std::size_t{64} << 20U;

std::string lastError();  ///< The system's message for the current `errno`.

/// Reads at most the first `limit` bytes of a file. Throws InputError if it cannot be read.
std::string readFileStart(const Path& path, std::size_t limit);
/// Reads a whole file. Throws InputError if it is unreadable or larger than `limit` bytes, a multiple of 1 MiB.
std::string readFile(const Path& path, std::size_t limit = maxTextFileBytes);

/// True if the file name ends with `extension`, ignoring case. Give `extension` in lower case, with its dot.
bool hasExtension(const Path& path, std::string_view extension);
bool hasAnyExtension(const Path& path, const std::vector<std::string>& extensions);

/// A file that is written under a temporary name, and replaces its target on `commit`. If it is destroyed without a
/// commit, the target stays as it was.
class AtomicFile : NonCopyable {
public:
    /// Creates missing folders, and removes temporary files that killed processes have left there. Throws InputError if
    /// `target` cannot be written.
    explicit AtomicFile(const Path& target);
    ~AtomicFile();

    void write(std::string_view bytes);  ///< Appends. Throws RuntimeError.
    void commit();                       ///< Call it once, after the last write. Throws RuntimeError.
    /// The temporary file's path, for a library or another program to write to.
    [[nodiscard]] const Path& temporary() const { return temporary_; }

private:
    Path target_;
    Path temporary_;
    int descriptor_ = -1;
};

/// Throws InputError if `path` exists and must not be replaced, because it is read-only or is not a regular file.
void requireReplaceable(const Path& path);
/// Links or copies a file to a backup beside it, such as song.orig.mid, and returns that path. Throws RuntimeError.
Path keepOriginal(const Path& path);
/// Protects an input file from being overwritten. Before an AtomicFile of this process first replaces `input`, it calls
/// `keepOriginal`, and then `notify` with the backup's path. `notify` may be called on any thread.
void keepIfReplaced(const Path& input, std::function<void(const Path& copy)> notify);

/// Creates a folder and its parents. Throws RuntimeError if the disk is full, and InputError for any other failure.
void makeFolders(const Path& folder);
/// Lists a folder's entries, in no particular order. The list is empty if the folder cannot be read.
std::vector<Path> filesIn(const Path& folder);
std::time_t modificationTimeOf(const Path& path);  ///< When a file was last written, or 0 if that is unknown.
/// True if the name is that of an AtomicFile's temporary file.
bool isTemporary(const Path& path);
/// Removes the temporary files that killed processes have left in a folder.
void removeAbandonedFiles(const Path& folder);

/// An exclusive advisory lock (flock) on an existing file. It is taken by `tryLock`, and released on destruction.
class FileLock : NonCopyable {
public:
    explicit FileLock(const Path& path);
    ~FileLock();

    /// Returns false if another process has the lock or there is no such file, and true if the file system cannot lock.
    [[nodiscard]] bool tryLock() const;

private:
    int descriptor_;
};

/// Creates an empty, private file in the system's temporary folder, for the caller to delete. Throws RuntimeError.
Path makeScratchFile(const std::string& extension);  ///< Give `extension` with its dot.

/// Appends to a file in place, not atomically, and creates it if it is missing. Throws RuntimeError.
void appendToFile(const Path& path, std::string_view bytes);

/// Writes a whole file atomically, through an AtomicFile.
void writeFile(const Path& path, std::string_view bytes);

/// Descant's folders under $XDG_STATE_HOME, $XDG_DATA_HOME and $XDG_CONFIG_HOME. They may not exist yet.
Path stateFolder();
Path dataFolder();
Path configFolder();
Path homeFolder();
/// The folders in which fonts may be installed, at any depth. Some may be missing or repeated.
std::vector<Path> fontFolders();
/// The path of the system's General MIDI SoundFont, or an empty path if there is none.
Path findSoundFont();

}  // namespace descant
