#pragma once

#include "export/formats/checked_bytes.h"
#include "support/process.h"

/// Reading what a program says on standard error while it still runs.
namespace descant::test {

/// The command, with its standard error sent to a file.
inline Words loggingErrors(const std::string& log, Words command) {
    command.insert(command.begin(), {"sh", "-c", R"(exec "$@" 2>"$0")", log});
    return command;
}

/// Waits until the file has this text in it.
inline bool comesToHold(const std::string& log, const std::string& text) {
    return eventually([&] { return bytesIfAny(log).find(text) != std::string::npos; });
}

}  // namespace descant::test
