#pragma once

#include <string>

namespace descant {

/// Heeds DESCANT_VECTORS, which may be "avx2" or "scalar". Call it before any vector code. Throws InputError.
void selectSimdTarget();

/// The instruction set that the vector code runs on.
std::string simdTargetName();

}  // namespace descant
