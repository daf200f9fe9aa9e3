#pragma once

namespace descant {

// The GNU C library keeps what is freed, for each thread apart. A program that runs for hours would only grow.

/// From now on, a large block goes back to the system as soon as it is freed.
void returnLargeBlocksAtOnce();
/// Gives back the gaps between small blocks.
void returnFreeMemory();

}  // namespace descant
