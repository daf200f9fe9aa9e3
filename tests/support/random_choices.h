#pragma once

#include <cmath>
#include <initializer_list>
#include <random>

namespace descant::test {

/// A seeded source of random choices. It uses only the engine's raw bits, so every standard library gives the same.
class RandomChoices {
public:
    explicit RandomChoices(unsigned seed) : engine_(seed) {}

    std::mt19937& engine() { return engine_; }

    double between(double low, double high) { return low + (high - low) * static_cast<double>(engine_()) * 0x1p-32; }
    /// Draws from a log-uniform distribution, in which every octave is as likely as any other.
    double logBetween(double low, double high) { return std::exp(between(std::log(low), std::log(high))); }
    /// Draws an integer from `low` to `high`, both included.
    int integer(int low, int high) { return low + static_cast<int>(engine_() % static_cast<unsigned>(high - low + 1)); }
    bool chance(double probability) { return between(0, 1) < probability; }

    template <class Items>
    auto pick(const Items& items) {
        return *(items.begin() + integer(0, static_cast<int>(items.size()) - 1));
    }
    template <class Item>
    Item pick(std::initializer_list<Item> items) {
        return pick<std::initializer_list<Item>>(items);
    }

private:
    std::mt19937 engine_;
};

}  // namespace descant::test
