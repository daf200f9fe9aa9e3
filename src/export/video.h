#pragma once

#include "export/production.h"

namespace descant {

bool isVideoPath(const Path& path);

/// A film as .mp4, .webm or .gif. Its pieces are reels of a few seconds, each encoded on its own, and joined at the end
/// with the soundtrack. Until a reel is encoded, its frames wait in a file.
std::unique_ptr<Production> makeVideo(const Order& order, const Watcher& watcher);

}  // namespace descant
