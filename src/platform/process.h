#pragma once

#include <sys/types.h>

#include <optional>
#include <string>
#include <vector>

#include "platform/files.h"

namespace descant {

/// Another program, started without a shell. Destroying it ends the program.
class ChildProcess {
public:
    struct Launch {
        std::vector<std::string> words;     ///< The program's path, and its arguments.
        Path folder;                        ///< To run in, if not this one.
        std::vector<std::string> settings;  ///< NAME=VALUE, added to the environment.
        bool givesWay = false;              ///< It runs at a low priority.
    };

    /// Throws Failure.
    explicit ChildProcess(const Launch& launch);
    ChildProcess(const ChildProcess&) = delete;
    ChildProcess& operator=(const ChildProcess&) = delete;
    ~ChildProcess();

    /// Its exit status, or 128 plus the signal that ended it, after waiting at most `seconds`.
    std::optional<int> wait(double seconds);
    /// The whole lines that `wait` has read from its standard output and error since the last call.
    std::vector<std::string> takeLines();
    /// Asks it to end, without waiting.
    void interrupt() const;

private:
    /// Returns whether there may be more.
    bool read(double seconds);

    pid_t id_ = 0;
    int pipe_ = -1;
    std::optional<int> status_;
    std::string output_;
};

/// Looks along $PATH.
std::optional<Path> findProgram(const std::string& name);
Path ownProgram();

}  // namespace descant
