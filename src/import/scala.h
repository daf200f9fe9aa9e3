#pragma once

#include <string_view>

#include "base/files.h"
#include "scene/value.h"

namespace descant {

/// A Tuning value from a Scala .scl file. Throws InputError with the line.
Value readScala(std::string_view bytes);
Value openScala(const Path& path);

}  // namespace descant
