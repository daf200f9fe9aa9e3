#pragma once

#include <string>

namespace descant {

/// Limits the SIMD instruction set to the one in the environment variable DESCANT_VECTORS ("avx2" or "scalar"), if that
/// is set. Call it at start-up, before any SIMD code or other thread runs. Throws InputError for any other value.
void selectSimdTarget();

std::string simdTargetName();  ///< The name of the instruction set that SIMD code runs on, such as "AVX2".

}  // namespace descant
