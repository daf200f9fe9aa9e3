// Replaces operator new so that large blocks use huge pages. Page faults otherwise take a fifth of a quick render.

#include <sys/mman.h>

#include <cstdint>
#include <cstdlib>
#include <new>

#if defined(MADV_HUGEPAGE) && !defined(DESCANT_RACES)

// NOLINTBEGIN(cppcoreguidelines-no-malloc,readability-inconsistent-declaration-parameter-name)
void* operator new(std::size_t size) {
    constexpr std::size_t hugePage = std::size_t{2} << 20U;
    const bool isLarge = size >= 2 * hugePage && size < SIZE_MAX / 2;
    if (isLarge) size = (size + hugePage - 1) / hugePage * hugePage;
    void* block = isLarge ? std::aligned_alloc(hugePage, size) : std::malloc(size == 0 ? 1 : size);
    if (block == nullptr) throw std::bad_alloc();
    if (isLarge) madvise(block, size, MADV_HUGEPAGE);
    return block;
}

[[gnu::noinline]] void operator delete(void* block) noexcept {
    std::free(block);
}

[[gnu::noinline]] void operator delete(void* block, std::size_t /*size*/) noexcept {
    std::free(block);
}
// NOLINTEND(cppcoreguidelines-no-malloc,readability-inconsistent-declaration-parameter-name)

#endif
