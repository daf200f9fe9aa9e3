#pragma once

#include "export/frame_pattern.h"
#include "export/production.h"

namespace descant {

/// A film as numbered PNGs. Each is a piece, and has the order's fingerprint in it.
std::unique_ptr<Production> makeFrameFolder(const Order& order, const FramePattern& pattern, const Watcher& watcher);

/// Tells the user if the folder has numbered files past the film's end.
void remarkOnLeftoverFrames(const FramePattern& pattern, std::size_t frames, const Watcher& watcher);

}  // namespace descant
