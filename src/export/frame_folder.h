#pragma once

#include "export/production.h"

namespace descant {

/// Whether the name is a PNG's, with a place for a number: "%05d" anywhere in it, or "%d" at its end.
bool isFramePattern(const Path& path);

/// A film as numbered PNGs. Each is a piece, and has the order's fingerprint in it.
std::unique_ptr<Production> makeFrameFolder(const Order& order, const Watcher& watcher);

}  // namespace descant
