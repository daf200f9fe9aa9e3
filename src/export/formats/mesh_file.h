#pragma once

#include "families/capabilities/mesh_source.h"
#include "platform/files.h"

namespace descant {

/// These write a triangle mesh as binary STL or as Wavefront OBJ. If stopped, they leave `file` incomplete.
void writeStl(const Mesh& mesh, AtomicFile& file, const std::stop_token& stop);
void writeObj(const Mesh& mesh, AtomicFile& file, const std::stop_token& stop);

}  // namespace descant
