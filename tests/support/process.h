#pragma once

#include <sys/types.h>

#include <functional>
#include <string>
#include <vector>

#include "platform/files.h"

namespace descant::test {

using Words = std::vector<std::string>;

/// A new empty folder, removed afterwards.
class Scratch {
public:
    Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch();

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

/// A running program, killed if it is still there at the end. `settings` are NAME=VALUE additions to an environment
/// that has no display, speaker, MIDI system or settings.
class Process {
public:
    explicit Process(const Words& command, const Words& settings = {});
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
    Scratch streams_;
    pid_t id_ = 0;
};

/// Files by other people, which are not part of the project. Without them the test is marked as skipped.
std::vector<Path> publicSamples(const std::string& kind);

/// $DESCANT_PROGRAM names another build of it.
Words descantCommand(Words arguments);
Outcome runDescant(const Words& arguments, const Words& settings = {});

/// Asks again and again, for up to a minute, until the answer is yes.
bool eventually(const std::function<bool()>& condition);

}  // namespace descant::test
