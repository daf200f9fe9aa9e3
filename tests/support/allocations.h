#pragma once

#include <cstddef>

namespace descant::test {

/// The number of times that the calling thread has used operator new or operator delete. It stays 0 under the thread
/// sanitizer, which has its own operators.
std::size_t heapCallCount();

}  // namespace descant::test
