#pragma once

#include <sys/types.h>

#include <functional>
#include <string>
#include <vector>

#include "platform/files.h"

/// These helpers run Descant and other programs as child processes, in temporary folders.
namespace descant::test {

using Strings = std::vector<std::string>;

/// A new, empty temporary folder, which the destructor removes.
class TempFolder {
public:
    TempFolder();
    TempFolder(const TempFolder&) = delete;
    TempFolder& operator=(const TempFolder&) = delete;
    ~TempFolder();

    [[nodiscard]] const Path& path() const { return path_; }
    std::string operator/(const std::string& name) const { return (path_ / name).string(); }

private:
    Path path_;
};

struct Outcome {
    int status = 0;  ///< The exit status, or minus the signal that killed it.
    std::string out;
    std::string err;
};

/// A running program, which the destructor kills if need be. Its environment has no display, audio device, MIDI system
/// or user settings; `variables` adds NAME=VALUE entries to it.
class Process {
public:
    explicit Process(const Strings& command, const Strings& variables = {});
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process();

    void signal(int number) const;
    Outcome wait();
    [[nodiscard]] std::string outputSoFar() const;
    [[nodiscard]] bool isRunning() const;
    [[nodiscard]] double cpuSeconds() const;
    [[nodiscard]] double residentMegabytes() const;

private:
    TempFolder streams_;
    pid_t id_ = 0;
};

/// Lists sample files by other people, which are not part of the project. Without them the test is marked as skipped.
std::vector<Path> publicSamples(const std::string& kind);

/// Returns the command line that runs Descant. Set $DESCANT_PROGRAM to test another build.
Strings descantCommand(Strings arguments);
Outcome runDescant(const Strings& arguments, const Strings& variables = {});

/// Polls the condition for up to a minute. Returns true as soon as it holds, or false on a timeout.
bool eventually(const std::function<bool()>& condition);

Strings operator+(Strings words, const Strings& more);

}  // namespace descant::test
