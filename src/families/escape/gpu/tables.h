#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "families/escape/reference.h"

namespace descant::escape {

/// A reference, packed for shaders/escape/perturbed.glsl.
struct GpuTables {
    /// Packing takes a while, so it belongs on a worker thread.
    GpuTables(std::shared_ptr<const Reference> packed, bool doubles);

    std::shared_ptr<const Reference> reference;
    std::vector<std::byte> plainOrbit;
    std::vector<std::byte> exactOrbit;
    std::vector<std::byte> segments;
    unsigned firstIndex = 0;
    unsigned lastIndex = 0;
    int firstSegment = 0;
};

/// An exponent as the shaders hold it.
int gpuExponent(std::int64_t exponent);

}  // namespace descant::escape
