#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace descant {

/// Hashing and random numbers that are the same on every machine.

/// Mixes `value` into `hash` with the SplitMix64 function.
constexpr std::uint64_t mixBits(std::uint64_t hash, std::uint64_t value = 0) {
    hash += 0x9E3779B97F4A7C15U * (value + 1);
    hash = (hash ^ (hash >> 30U)) * 0xBF58476D1CE4E5B9U;
    hash = (hash ^ (hash >> 27U)) * 0x94D049BB133111EBU;
    return hash ^ (hash >> 31U);
}

/// Maps 64 random bits to a uniform number in [0, 1).
constexpr double toUnitInterval(std::uint64_t bits) {
    return static_cast<double>(bits >> 11U) * 0x1p-53;
}

/// A counter-based random number generator. Each seed has many independent streams.
class Random {
public:
    Random(std::uint64_t seed, std::uint64_t stream) : key_(mixBits(mixBits(seed), stream)) {}

    std::uint64_t bits() { return mixBits(key_, counter_++); }
    double uniform() { return toUnitInterval(bits()); }  ///< In [0, 1).

private:
    std::uint64_t key_;
    std::uint64_t counter_ = 0;
};

/// A table for drawing a random index by weight in constant time, using Walker's alias method.
class AliasTable {
public:
    /// One entry of the table. Bins are also uploaded to shaders.
    struct Bin {
        std::uint32_t threshold = 0;  ///< The chance, out of 2^32, of drawing this bin's own index.
        std::uint32_t alias = 0;      ///< The index that is drawn otherwise.
    };

    AliasTable() = default;
    /// The weights must not be negative, and must have a positive sum.
    explicit AliasTable(std::span<const double> weights);

    /// Turns 64 random bits into an index into the weights. The table must not be default-constructed.
    [[nodiscard]] std::size_t draw(std::uint64_t bits) const {
        const auto index = static_cast<std::uint32_t>(((bits >> 32U) * bins_.size()) >> 32U);
        const Bin bin = bins_[index];
        // Select with a mask, because a branch here would be unpredictable.
        const std::uint32_t keepMask =
            0U - static_cast<std::uint32_t>(static_cast<std::uint32_t>(bits) < bin.threshold);
        return bin.alias ^ ((bin.alias ^ index) & keepMask);
    }
    [[nodiscard]] std::span<const Bin> bins() const { return bins_; }

private:
    std::vector<Bin> bins_;
};

}  // namespace descant
