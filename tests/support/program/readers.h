#pragma once

#include <functional>
#include <string>
#include <vector>

namespace descant::test {

/// A fuzz target: one of Descant's own parsers, together with the code that uses what it has read.
struct Reader {
    std::string name;
    /// Must accept any bytes, or refuse them with InputError. Any other exception is a bug.
    std::function<void(std::string_view)> read;
    std::vector<std::string> samples;  ///< Inputs that a fuzzer starts from.
};

/// One reader for each importer of scenes, and one for each other parser.
std::vector<Reader> allReaders();

}  // namespace descant::test
