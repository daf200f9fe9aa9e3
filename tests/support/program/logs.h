#pragma once

#include "export/formats/checked_bytes.h"
#include "support/process.h"

/// These helpers read what a program writes to standard error while it is still running.
namespace descant::test {

/// Wraps a command so that its standard error goes to the file `log`.
inline Strings loggingErrors(const std::string& log, Strings command) {
    command.insert(command.begin(), {"sh", "-c", R"(exec "$@" 2>"$0")", log});
    return command;
}

/// Waits until the file contains this text. Returns false on a timeout.
inline bool waitForText(const std::string& log, const std::string& text) {
    return eventually([&] { return readIfExists(log).find(text) != std::string::npos; });
}

}  // namespace descant::test
