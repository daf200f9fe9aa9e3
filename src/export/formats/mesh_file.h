#pragma once

#include "families/family.h"
#include "platform/files.h"

namespace descant {

/// Both return early once stopped.
void writeStl(const Mesh& mesh, AtomicFile& file, const std::stop_token& stop);
void writeObj(const Mesh& mesh, AtomicFile& file, const std::stop_token& stop);

}  // namespace descant
