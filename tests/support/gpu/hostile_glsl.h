#pragma once

#include <string>
#include <string_view>

namespace descant::test {

/// Rewrites a shader so that it gets the worst result wherever the GLSL specification allows a choice:
///
/// - a comparison, `min`, `max` or `clamp` with a NaN or an infinity gives the opposite of the IEEE result;
/// - `isnan` and `isinf` are always false;
/// - denormals compare as zero;
/// - `pow`, `log`, `sqrt` and `atan` give a large arbitrary number outside their domains;
/// - a scalar or vector variable that is declared without a value starts with a large arbitrary one.
///
/// A shader that relies on none of these draws the same picture afterwards.
std::string withHostileArithmetic(std::string_view source);

}  // namespace descant::test
