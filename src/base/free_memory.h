#pragma once

namespace descant {

/// Gives the system what has been freed. The C library keeps the gaps between blocks, so a long run would only grow.
void returnFreeMemory();

}  // namespace descant
