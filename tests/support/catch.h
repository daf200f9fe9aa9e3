#pragma once

// Catch2 2 (Debian 12) and Catch2 3 (Debian 13) have different headers and names. Tests use the names below.
#if __has_include(<catch2/catch_all.hpp>)
#include <catch2/catch_all.hpp>
#else
#include <catch2/catch.hpp>
#endif

#include <string>

namespace descant::test {

using Catch::Matchers::EndsWith, Catch::Matchers::Equals, Catch::Matchers::Predicate, Catch::Matchers::StartsWith;

#if CATCH_VERSION_MAJOR >= 3
using Catch::Approx;

inline auto Contains(const std::string& part) {
    return Catch::Matchers::ContainsSubstring(part);
}

/// The value of --rng-seed. CTest passes 0, since Catch2 3 would otherwise choose a new seed for each run.
inline unsigned testSeed() {
    return Catch::getSeed();
}
#else
using Catch::Matchers::Contains;

inline unsigned testSeed() {
    return Catch::rngSeed();
}
#endif

}  // namespace descant::test
