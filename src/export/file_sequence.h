#pragma once

#include "export/frame_pattern.h"
#include "export/production.h"

namespace descant {

/// A film as numbered files that are no pictures: raw values, drawings, meshes, height maps or locations. Each is what
/// `--time` gives for its moment. They have no room for a fingerprint, so each one's checksum is kept as its piece.
std::unique_ptr<Production> makeFileSequence(const Order& order, const FramePattern& pattern, const Watcher& watcher);

}  // namespace descant
