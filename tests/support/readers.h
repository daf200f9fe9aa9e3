#pragma once

#include <functional>
#include <string>
#include <vector>

namespace descant::test {

/// One of Descant's own parsers, with the work that follows from what it reads.
struct Reader {
    std::string name;
    /// Any bytes must be taken, or refused with InputError. Other exceptions are faults.
    std::function<void(std::string_view)> read;
    std::vector<std::string> samples;
};

std::vector<Reader> allReaders();

}  // namespace descant::test
