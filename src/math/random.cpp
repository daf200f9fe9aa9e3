#include "math/random.h"

#include <algorithm>
#include <numeric>

namespace descant {

AliasTable::AliasTable(std::span<const double> weights) {
    const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
    std::vector<double> scaledWeights;
    std::vector<std::uint32_t> underfull;
    std::vector<std::uint32_t> overfull;
    for (std::uint32_t index = 0; index < weights.size(); ++index) {
        scaledWeights.push_back(weights[index] / sum * static_cast<double>(weights.size()));
        bins_.push_back({0, index});
        (scaledWeights.back() < 1 ? underfull : overfull).push_back(index);
    }
    while (!underfull.empty() && !overfull.empty()) {
        const std::uint32_t small = underfull.back();
        const std::uint32_t large = overfull.back();
        underfull.pop_back();
        bins_[small] = {static_cast<std::uint32_t>(std::max(scaledWeights[small], 0.0) * 0x1p32), large};
        scaledWeights[large] -= 1 - scaledWeights[small];
        if (scaledWeights[large] >= 1) continue;
        overfull.pop_back();
        underfull.push_back(large);
    }
}

}  // namespace descant
