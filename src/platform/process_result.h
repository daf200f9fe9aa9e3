#pragma once

#include <functional>

#include "platform/process.h"

namespace descant {

/// How another program ended, and the lines that it printed.
struct ProcessResult {
    int status = 0;
    std::vector<std::string> lines;

    [[nodiscard]] std::string last() const { return lines.empty() ? "" : lines.back(); }
};

/// Runs a program to its end, and calls `meanwhile` about five times a second.
inline ProcessResult answerOf(const ChildProcess::Launch& launch, const std::function<void()>& meanwhile = [] {}) {
    ChildProcess process(launch);
    while (true) {
        if (const auto status = process.wait(0.2)) return {*status, process.takeLines()};
        meanwhile();
    }
}

}  // namespace descant
