#include "families/growth/automata.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "families/growth/bit_grid.h"
#include "math/random.h"
#include "math/size.h"

namespace descant::growth {
namespace {

constexpr double maxElementaryCells = 1 << 30;
/// A Life grid of size "auto" grows up to this side, in cells, and then wraps around.
constexpr int maxAutoSide = 2049;

/// A record of each step of an automaton: its births, deaths and live cells, and a hash for detecting periods.
class History {
public:
    void begin() { entries_.emplace_back(); }
    /// Adds one row to the latest step. All cells are hashed, but only those set in `mask` are counted.
    void add(std::span<const Bits> before, std::span<const Bits> after, std::span<const Bits> mask, int row) {
        Entry& entry = entries_.back();
        for (std::size_t word = 0; word < after.size(); ++word) {
            if ((before[word] | after[word]) == 0) continue;
            if (after[word] != 0)
                entry.hash += mixBits(after[word], word + after.size() * static_cast<std::size_t>(row));
            if (mask.empty()) continue;
            const Bits is = after[word] & mask[word];
            const Bits was = before[word] & mask[word];
            entry.counts += glm::ivec3(std::popcount(is & ~was), std::popcount(was & ~is), std::popcount(is));
        }
    }

    [[nodiscard]] std::vector<glm::dvec3> orbit(int steps) const {
        std::vector<glm::dvec3> points(static_cast<std::size_t>(steps));
        std::transform(entries_.begin(), entries_.begin() + steps, points.begin(),
                       [](const Entry& each) { return each.counts; });
        return points;
    }

    [[nodiscard]] std::optional<int> period(int steps) const {
        const auto hashAt = [&](int step) { return entries_[static_cast<std::size_t>(step)].hash; };
        for (int period = 1; period < steps; ++period) {
            if (hashAt(steps - 1) == hashAt(steps - 1 - period)) return period;
        }
        return std::nullopt;
    }

private:
    struct Entry {
        glm::ivec3 counts{0};
        std::uint64_t hash = 0;
    };

    std::vector<Entry> entries_;
};

bool growsFreely(const Scene& scene, const Parameter& side) {
    return !scene[side].is<long long>() && (startOf(scene) == Start::Point || startOf(scene) == Start::Drawn);
}

/// The grid size to allocate. A freely growing grid is rounded up, so that it lasts for many more steps. No pattern
/// reaches its edges, so the extra room changes no cell.
glm::ivec2 capacityFor(const Scene& scene) {
    glm::ivec2 size = gridOf(scene).size();
    const auto doubled = [](int side) { return static_cast<int>(std::bit_ceil(static_cast<unsigned>(side - 1))) + 1; };
    if (growsFreely(scene, params::growthWidth)) size.x = doubled(size.x);
    if (growsFreely(scene, params::growthHeight)) size.y = doubled(size.y);
    return size;
}

class Elementary final : public Simulation {
public:
    explicit Elementary(const Scene& scene)
        : rule_(static_cast<unsigned>(scene[params::growthRule])), grid_(capacityFor(scene).x, 1) {
        for (const glm::ivec2 cell : initialCellsOf(scene)) grid_.set(0, cell.x);
    }

    [[nodiscard]] bool canReach(const Scene& scene) const override { return gridOf(scene).size().x <= grid_.width(); }

    void growTo(const Scene& scene, const std::stop_token& stop) override {
        bounds_ = gridOf(scene);
        const int rows = bounds_.size().y;
        if (1.0 * rows * bounds_.size().x > maxElementaryCells) {
            throw InputError("growth.steps: {} rows of {} cells are too many; there may be {} cells in all",
                             withThousands(rows), withThousands(bounds_.size().x),
                             withThousands(std::llround(maxElementaryCells)));
        }
        grid_.resize(std::max(rows, grid_.rows()));
        const std::vector<Bits> mask =
            grid_.maskOf(countedRect.value_or(bounds_).low.x, countedRect.value_or(bounds_).high.x);
        std::vector<Bits> lefts(mask.size());
        std::vector<Bits> rights(mask.size());
        for (; rowsDone_ < rows && !stop.stop_requested(); ++rowsDone_) {
            const std::span<Bits> row = grid_.row(rowsDone_);
            const std::span<const Bits> above = rowsDone_ == 0 ? lefts : grid_.row(rowsDone_ - 1);
            if (rowsDone_ > 0) grid_.shift(above, lefts, rights);
            for (unsigned pattern = 0; pattern < 8 && rowsDone_ > 0; ++pattern) {
                const auto flip = [&](unsigned bit) { return (pattern & bit) != 0 ? 0 : ~Bits{0}; };
                for (std::size_t word = 0; word < row.size() && (rule_ >> pattern & 1U) != 0; ++word)
                    row[word] |= (lefts[word] ^ flip(4)) & (above[word] ^ flip(2)) & (rights[word] ^ flip(1));
            }
            grid_.trim(row);
            history_.begin();
            history_.add(above, row, mask, 0);
        }
    }

    [[nodiscard]] CellRect bounds() const override { return bounds_; }

    void visit(const CellRect& rect, bool /*withDead*/, const std::function<void(const Cell&)>& visit) const override {
        const CellRect shown = rect.intersection(bounds_);
        const std::vector<Bits> mask = grid_.maskOf(shown.low.x, shown.high.x);
        for (int row = -shown.high.y; row <= -shown.low.y; ++row) {
            for (std::size_t word = 0; word < mask.size(); ++word)
                grid_.forEach(grid_.row(row)[word] & mask[word], word, [&](int x) { visit({{x, -row}, row}); });
        }
    }

    [[nodiscard]] std::vector<glm::dvec3> orbit() const override { return history_.orbit(bounds_.size().y); }
    [[nodiscard]] std::optional<int> period() const override { return history_.period(bounds_.size().y); }

private:
    unsigned rule_;
    BitGrid grid_;
    CellRect bounds_;
    int rowsDone_ = 0;
    History history_;
};

class Life final : public Simulation {
public:
    explicit Life(const Scene& scene)
        : rule_(LifeRule::of(scene[params::growthLife])),
          neighbours_(static_cast<int>(scene[params::growthNeighbours])),
          allocated_(CellRect::centred(capacityFor(scene))),
          grid_(allocated_.size().x, allocated_.size().y),
          next_(grid_),
          lefts_(grid_),
          rights_(grid_),
          changedAt_(Size{grid_.width(), grid_.rows()}.area(), -1) {
        for (const glm::ivec2 cell : initialCellsOf(scene)) next_.set(wrapped(cell.y - allocated_.low.y), cell.x);
    }

    [[nodiscard]] bool canReach(const Scene& scene) const override {
        return stepsOf(scene) >= generation_ && glm::all(glm::lessThanEqual(gridOf(scene).size(), allocated_.size()));
    }

    void growTo(const Scene& scene, const std::stop_token& stop) override {
        bounds_ = gridOf(scene);
        const CellRect counted = countedRect.value_or(bounds_);
        const std::vector<Bits> mask = grid_.maskOf(counted.low.x, counted.high.x);
        while (generation_ < stepsOf(scene) && !stop.stop_requested()) {
            if (++generation_ > 0) advance();
            history_.begin();
            for (int row = 0; row < grid_.rows(); ++row) {
                const std::span<const Bits> before = grid_.row(row);
                const std::span<const Bits> after = next_.row(row);
                const bool isCounted = counted.contains({counted.low.x, row + allocated_.low.y});
                history_.add(before, after, isCounted ? mask : std::span<const Bits>(), row);
                for (std::size_t word = 0; word < mask.size(); ++word)
                    grid_.forEach(before[word] ^ after[word], word,
                                  [&](int x) { changedAt_[indexOf(row, x)] = generation_; });
            }
            std::swap(grid_, next_);
        }
    }

    [[nodiscard]] CellRect bounds() const override { return bounds_; }

    void visit(const CellRect& rect, bool withDead, const std::function<void(const Cell&)>& visit) const override {
        const CellRect shown = rect.intersection(bounds_);
        const std::vector<Bits> mask = grid_.maskOf(shown.low.x, shown.high.x);
        for (int y = shown.low.y; y <= shown.high.y; ++y) {
            const int row = y - allocated_.low.y;
            for (std::size_t word = 0; word < mask.size(); ++word) {
                const Bits alive = grid_.row(row)[word];
                grid_.forEach(alive & mask[word], word, [&](int x) { visit({{x, y}, changedAt_[indexOf(row, x)]}); });
                grid_.forEach(withDead ? ~alive & mask[word] : 0, word, [&](int x) {
                    if (const int changedAt = changedAt_[indexOf(row, x)]; changedAt >= 0)
                        visit({{x, y}, changedAt, false});
                });
            }
        }
    }

    [[nodiscard]] std::vector<glm::dvec3> orbit() const override { return history_.orbit(generation_ + 1); }
    [[nodiscard]] std::optional<int> period() const override { return history_.period(generation_ + 1); }

private:
    [[nodiscard]] int wrapped(int row) const { return (row % grid_.rows() + grid_.rows()) % grid_.rows(); }
    [[nodiscard]] std::size_t indexOf(int row, int x) const {
        return Size{grid_.width(), row}.area() + static_cast<std::size_t>(x - allocated_.low.x);
    }

    /// Computes the next generation in `next_`. A bit-sliced adder counts the neighbours of 64 cells at once, with one
    /// word for each binary digit of the count.
    void advance() {
        for (int row = 0; row < grid_.rows(); ++row) grid_.shift(grid_.row(row), lefts_.row(row), rights_.row(row));
        for (int row = 0; row < grid_.rows(); ++row) {
            const int above = wrapped(row + 1);
            const int below = wrapped(row - 1);
            const std::array<std::span<const Bits>, 8> around{lefts_.row(row),    rights_.row(row),  grid_.row(above),
                                                              grid_.row(below),   lefts_.row(above), rights_.row(below),
                                                              rights_.row(above), lefts_.row(below)};
            const std::span<Bits> result = next_.row(row);
            for (std::size_t word = 0; word < result.size(); ++word) {
                std::array<Bits, 4> digits{};
                for (const std::span<const Bits>& other :
                     std::span(around).first(static_cast<std::size_t>(neighbours_))) {
                    Bits carry = other[word];
                    for (std::size_t digit = 0; digit < digits.size() && carry != 0; ++digit)
                        carry &= std::exchange(digits[digit], digits[digit] ^ carry);
                }
                result[word] = nextStateOf(grid_.row(row)[word], digits);
            }
            grid_.trim(result);
        }
    }

    [[nodiscard]] Bits nextStateOf(Bits alive, const std::array<Bits, 4>& digits) const {
        const bool hasNoNeighbours = (digits[0] | digits[1] | digits[2] | digits[3]) == 0;
        Bits next = 0;
        for (unsigned counts = (rule_.births | rule_.survivals) & (hasNoNeighbours ? 1U : ~0U); counts != 0;
             counts &= counts - 1) {
            const auto count = static_cast<unsigned>(std::countr_zero(counts));
            Bits matches =
                ((rule_.births >> count & 1U) != 0 ? ~alive : 0) | ((rule_.survivals >> count & 1U) != 0 ? alive : 0);
            for (unsigned digit = 0; digit < 4; ++digit)
                matches &= (count >> digit & 1U) != 0 ? digits[digit] : ~digits[digit];
            next |= matches;
        }
        return next;
    }

    LifeRule rule_;
    int neighbours_;
    CellRect allocated_;
    CellRect bounds_;
    BitGrid grid_;
    BitGrid next_;
    BitGrid lefts_;
    BitGrid rights_;
    std::vector<int> changedAt_;  ///< The generation of each cell's last change; negative if it never lived.
    int generation_ = -1;
    History history_;
};

}  // namespace

CellRect gridOf(const Scene& scene) {
    const bool isElementary = kindOf(scene) == Kind::Elementary;
    const int steps = isElementary ? std::max(stepsOf(scene), 1) : stepsOf(scene);
    glm::ivec2 size = gridSizeOf(scene);
    if (growsFreely(scene, params::growthWidth) || growsFreely(scene, params::growthHeight)) {
        // No pattern spreads faster than one cell per generation.
        glm::ivec2 extent(0);
        for (const glm::ivec2 cell : initialCellsOf(scene)) extent = glm::max(extent, glm::abs(cell));
        const glm::ivec2 cone =
            isElementary ? 2 * (extent + steps) - 1 : glm::min(2 * (extent + steps) + 1, maxAutoSide);
        if (growsFreely(scene, params::growthWidth)) size.x = cone.x;
        if (growsFreely(scene, params::growthHeight)) size.y = cone.y;
    }
    const CellRect grid = CellRect::centred(size);
    return isElementary ? CellRect{{grid.low.x, 1 - steps}, {grid.high.x, 0}} : grid;
}

std::unique_ptr<Simulation> makeElementary(const Scene& scene) {
    return std::make_unique<Elementary>(scene);
}

std::unique_ptr<Simulation> makeLife(const Scene& scene) {
    return std::make_unique<Life>(scene);
}

}  // namespace descant::growth
