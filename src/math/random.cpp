#include "math/random.h"

#include <algorithm>
#include <numeric>

namespace descant {

AliasTable::AliasTable(std::span<const double> weights) {
    const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
    std::vector<double> shares;
    std::vector<std::uint32_t> light;
    std::vector<std::uint32_t> heavy;
    for (std::uint32_t index = 0; index < weights.size(); ++index) {
        shares.push_back(weights[index] / sum * static_cast<double>(weights.size()));
        tickets_.push_back({0, index});
        (shares.back() < 1 ? light : heavy).push_back(index);
    }
    while (!light.empty() && !heavy.empty()) {
        const std::uint32_t giver = light.back();
        const std::uint32_t taker = heavy.back();
        light.pop_back();
        tickets_[giver] = {static_cast<std::uint32_t>(std::max(shares[giver], 0.0) * 0x1p32), taker};
        shares[taker] -= 1 - shares[giver];
        if (shares[taker] >= 1) continue;
        heavy.pop_back();
        light.push_back(taker);
    }
}

}  // namespace descant
