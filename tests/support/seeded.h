#pragma once

#include <random>

namespace descant::test {

/// Returns a generator that gives the same numbers in every run, whatever seed Catch2 was given.
inline std::mt19937 seededRandom(unsigned seed) {
    return std::mt19937(seed);
}

}  // namespace descant::test
