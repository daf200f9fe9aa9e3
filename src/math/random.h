#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace descant {

/// Stirs `value` into `hash`, as SplitMix64 does.
constexpr std::uint64_t mixBits(std::uint64_t hash, std::uint64_t value = 0) {
    hash += 0x9E3779B97F4A7C15U * (value + 1);
    hash = (hash ^ (hash >> 30U)) * 0xBF58476D1CE4E5B9U;
    hash = (hash ^ (hash >> 27U)) * 0x94D049BB133111EBU;
    return hash ^ (hash >> 31U);
}

/// From 0 up to, but not including, 1.
constexpr double unitOf(std::uint64_t bits) {
    return static_cast<double>(bits >> 11U) * 0x1p-53;
}

/// One of a seed's many streams. It is the same on every machine, which the standard distributions are not.
class Random {
public:
    Random(std::uint64_t seed, std::uint64_t stream) : key_(mixBits(mixBits(seed), stream)) {}

    std::uint64_t bits() { return mixBits(key_, drawn_++); }
    double unit() { return unitOf(bits()); }

private:
    std::uint64_t key_;
    std::uint64_t drawn_ = 0;
};

/// Draws by weight in constant time, by Walker's alias method.
class AliasTable {
public:
    /// Shaders read these too.
    struct Bin {
        std::uint32_t keeps = 0;  ///< The chance, of 2^32, that it stands for itself.
        std::uint32_t other = 0;
    };

    AliasTable() = default;
    /// The weights must have a positive sum.
    explicit AliasTable(std::span<const double> weights);

    [[nodiscard]] std::size_t draw(std::uint64_t bits) const {
        const auto index = static_cast<std::uint32_t>(((bits >> 32U) * tickets_.size()) >> 32U);
        const Bin ticket = tickets_[index];
        // With a mask, because a branch here cannot be predicted.
        const std::uint32_t kept = 0U - static_cast<std::uint32_t>(static_cast<std::uint32_t>(bits) < ticket.keeps);
        return ticket.other ^ ((ticket.other ^ index) & kept);
    }
    [[nodiscard]] std::span<const Bin> tickets() const { return tickets_; }

private:
    std::vector<Bin> tickets_;
};

}  // namespace descant
