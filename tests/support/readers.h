#pragma once

#include <functional>
#include <string>
#include <vector>
#include "base/error.h"

namespace descant::test {

/// A fuzz target: one of Descant's own parsers, together with the code that uses what it has read.
struct Reader {
    std::string name;
    /// Must accept any bytes, or refuse them with InputError. Any other exception is a bug.
    std::function<void(std::string_view)> read;
    std::vector<std::string> samples;  ///< Inputs that a fuzzer starts from.
};

/// Calls `read` on Descant's own output. A refusal of that is a bug, so InputError becomes RuntimeError.
template <class Read>
auto readBack(const Read& read) {
    try {
        return read();
    } catch (const InputError& error) {
        throw RuntimeError("its own output is refused: {}", error.what());
    }
}

/// One reader for each importer of scenes, and one for each other parser of the core.
std::vector<Reader> allReaders();

}  // namespace descant::test
