#pragma once

#include <optional>
#include <string>
#include <vector>

#include "platform/files.h"

namespace descant {

/// A running child process, started without a shell, whose output is captured. The destructor ends it with SIGTERM, or
/// with SIGKILL if it is still running five seconds later.
class ChildProcess : NonCopyable {
public:
    struct Launch {
        std::vector<std::string> arguments;    ///< The program's path ($PATH is not searched), and its arguments.
        Path folder;                           ///< The working folder, or empty for the current one.
        std::vector<std::string> environment;  ///< NAME=VALUE, added to the environment.
        bool lowPriority = false;
    };

    /// Starts the program. Throws RuntimeError if it cannot.
    explicit ChildProcess(const Launch& launch);
    ~ChildProcess();

    /// Waits at most `seconds`. Returns the exit status, 128 plus a fatal signal, or nothing if it is still running.
    std::optional<int> wait(double seconds);
    /// Returns the non-blank lines, trimmed, that `wait` has read from standard output and error since the last call.
    std::vector<std::string> takeLines();
    /// Sends SIGTERM, without waiting for the process to end.
    void interrupt() const;

private:
    /// Waits at most `seconds` for output, and appends it to `output_`. Returns true if there may be more.
    bool read(double seconds);

    int pid_ = 0;
    int pipe_ = -1;
    std::optional<int> status_;
    std::string output_;
};

/// True if this result of `ChildProcess::wait` means that the system ended the process for writing too large a file.
bool exceededFileSizeLimit(int status);

/// Searches $PATH for an executable file called `name`.
std::optional<Path> findProgram(const std::string& name);
Path ownExecutablePath();

}  // namespace descant
