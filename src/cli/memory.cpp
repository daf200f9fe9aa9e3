// Replaces operator new so that large blocks use huge pages. Page faults otherwise take a fifth of a quick render.

#include <cstdlib>
#include <new>

#include "platform/heap.h"

#ifndef DESCANT_RACES

// NOLINTBEGIN(cppcoreguidelines-no-malloc,readability-inconsistent-declaration-parameter-name)
void* operator new(std::size_t size) {
    if (void* block = descant::allocateWithHugePages(size)) return block;
    throw std::bad_alloc();
}

[[gnu::noinline]] void operator delete(void* block) noexcept {
    std::free(block);
}

[[gnu::noinline]] void operator delete(void* block, std::size_t /*size*/) noexcept {
    std::free(block);
}
// NOLINTEND(cppcoreguidelines-no-malloc,readability-inconsistent-declaration-parameter-name)

#endif
