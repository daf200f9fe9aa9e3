#pragma once

#include <functional>

#include "platform/process.h"

namespace descant {

/// The exit status of a finished child process, and the lines that it printed on standard output and error.
struct ProcessResult {
    int status = 0;  ///< The exit status, or 128 plus the number of a fatal signal.
    std::vector<std::string> lines;

    [[nodiscard]] std::string last() const { return lines.empty() ? "" : lines.back(); }
};

/// Runs a program to its end, calling `onPoll` about five times a second. Throws RuntimeError if it cannot start.
inline ProcessResult runProcess(const ChildProcess::Launch& launch, const std::function<void()>& onPoll = [] {}) {
    ChildProcess process(launch);
    while (true) {
        if (const auto status = process.wait(0.2)) return {*status, process.takeLines()};
        onPoll();
    }
}

}  // namespace descant
