#include "platform/heap.h"

#include <sys/mman.h>

#include <cstdint>
#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace descant {

void* allocateWithHugePages(std::size_t size) {
#ifdef MADV_HUGEPAGE
    constexpr std::size_t hugePage = std::size_t{2} << 20U;
    if (size >= 2 * hugePage && size < SIZE_MAX / 2) {
        size = (size + hugePage - 1) / hugePage * hugePage;
        void* block = std::aligned_alloc(hugePage, size);
        if (block != nullptr) madvise(block, size, MADV_HUGEPAGE);
        return block;
    }
#endif
    return std::malloc(size == 0 ? 1 : size);
}

void releaseLargeBlocksEagerly() {
#ifdef __GLIBC__
    constexpr int large = 4 << 20;
    mallopt(M_MMAP_THRESHOLD, large);
    mallopt(M_TRIM_THRESHOLD, large);
#endif
}

void trimHeap() {
#ifdef __GLIBC__
    static_cast<void>(malloc_trim(0));
#endif
}

}  // namespace descant
