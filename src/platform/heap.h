#pragma once

#include <cstddef>

/// Control over the heap. Only an executable should call these: Descant's core library leaves the allocator alone.
namespace descant {

/// Allocates `size` bytes for `std::free`, or returns null. From 4 MiB up it uses huge pages if the system has them.
void* allocateWithHugePages(std::size_t size);

// These two return freed heap memory to the operating system. glibc keeps freed memory in an arena for each thread, so
// a program that runs for hours would otherwise only grow. With other C libraries they do nothing.

/// From now on, a block of 4 MiB or more goes back to the system as soon as it is freed.
void releaseLargeBlocksEagerly();
/// Returns the free pages between small blocks to the system.
void trimHeap();

}  // namespace descant
