#include "support/allocations.h"

#include <cstdlib>
#include <new>

namespace {

thread_local std::size_t heapCalls = 0;

}  // namespace

std::size_t descant::test::heapCallCount() {
    return heapCalls;
}

#ifndef DESCANT_RACES

// NOLINTBEGIN(cppcoreguidelines-no-malloc,readability-inconsistent-declaration-parameter-name)
[[gnu::noinline]] void* operator new(std::size_t size) {
    ++heapCalls;
    if (void* block = std::malloc(size == 0 ? 1 : size)) return block;
    throw std::bad_alloc();
}

[[gnu::noinline]] void operator delete(void* block) noexcept {
    ++heapCalls;
    std::free(block);
}

[[gnu::noinline]] void operator delete(void* block, std::size_t /*size*/) noexcept {
    ++heapCalls;
    std::free(block);
}
// NOLINTEND(cppcoreguidelines-no-malloc,readability-inconsistent-declaration-parameter-name)

#endif
