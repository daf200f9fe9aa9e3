#pragma once

#include "families/capabilities/mesh_source.h"
#include "platform/files.h"

namespace descant {

/// These write a triangle mesh as binary STL or Wavefront OBJ. The caller commits `file`; a stop leaves it incomplete.
void writeStl(const Mesh& mesh, AtomicFile& file, const std::stop_token& stop);
void writeObj(const Mesh& mesh, AtomicFile& file, const std::stop_token& stop);

}  // namespace descant
