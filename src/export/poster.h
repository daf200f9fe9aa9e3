#pragma once

#include "export/production.h"

namespace descant {

/// One picture of any size, as .png or .npy. Its pieces are strips of rows, so memory does not grow with it.
std::unique_ptr<Production> makePoster(const Order& order, const Watcher& watcher);

}  // namespace descant
