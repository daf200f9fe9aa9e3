#include "families/growth/dla.h"

#include <fmt/core.h>

#include <algorithm>
#include <complex>
#include <numbers>
#include <span>

#include "base/text.h"
#include "families/growth/occupancy_pyramid.h"
#include "math/random.h"
#include "scene/view/view.h"

namespace descant::growth {
namespace {

using Complex = std::complex<double>;
using CellState = OccupancyPyramid::CellState;

constexpr std::array<glm::ivec2, 4> fourSides{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};

Complex randomDirection(std::uint64_t bits) {
    return std::polar(1.0, 2 * std::numbers::pi * toUnitInterval(bits));
}

/// A table of unit vectors. This coarse set is enough, because every jump is followed by many more.
const auto jumpDirections = [] {
    std::array<glm::dvec2, 512> table{};
    for (std::size_t at = 0; at < table.size(); ++at)
        table[at] = rotation(360.0 * static_cast<double>(at) / table.size())[0];
    return table;
}();

/// Samples the Poisson kernel with a Moebius map: given where a random walk from 0 first hits the unit circle, returns
/// where one from `start`, inside the circle, does.
Complex exitPoint(Complex direction, Complex start) {
    const Complex divisor = 1.0 + std::conj(start) * direction;
    return (direction + start) * std::conj(divisor) / std::norm(divisor);
}

glm::ivec2 nearestCell(Complex position) {
    constexpr double offset = 1 << 20;
    return glm::ivec2(glm::dvec2(position.real(), position.imag()) + (offset + 0.5)) - static_cast<int>(offset);
}

class Aggregate final : public Simulation {
public:
    explicit Aggregate(const Scene& scene)
        : seed_(static_cast<std::uint64_t>(scene[params::seed])),
          stickiness_(scene[params::growthStickiness]),
          drift_(scene[params::growthDrift]),
          wind_(rotation(scene[params::growthDriftAngle])[0]),
          stripWidth_(startOf(scene) == Start::Line ? gridSizeOf(scene).x : 0),
          isInward_(scene[params::growthInward] && stripWidth_ == 0) {
        for (const glm::ivec2 cell : initialCellsOf(scene)) {
            if (occupancy_.stateAt(wrapped(cell)) != CellState::Occupied) add(wrapped(cell));
        }
        seedCount_ = particles_.size();
    }

    [[nodiscard]] bool canReach(const Scene& /*scene*/) const override { return true; }

    void growTo(const Scene& scene, const std::stop_token& stop) override {
        targetCount_ = seedCount_ + static_cast<std::size_t>(stepsOf(scene));
        while (particles_.size() < targetCount_ && stopReason().empty() && !stop.stop_requested()) {
            if (const auto cell = randomWalk(stop)) add(*cell);
        }
    }

    [[nodiscard]] CellRect bounds() const override {
        CellRect bounds;
        for (const Particle& particle : grown()) bounds.include(particle.position);
        return grown().empty() ? CellRect::centred({1, 1}) : bounds;
    }

    void visit(const CellRect& rect, bool /*withDead*/, const std::function<void(const Cell&)>& visit) const override {
        for (int number = 1 - static_cast<int>(seedCount_); const Particle& particle : grown()) {
            if (rect.contains(particle.position))
                visit({particle.position, std::max(number, 0), true, particle.toParent});
            ++number;
        }
    }

    [[nodiscard]] std::vector<glm::dvec3> orbit() const override {
        std::vector<glm::dvec3> positions;
        for (std::size_t at = 0; at < grown().size(); at = std::max(at + 1, seedCount_))
            positions.emplace_back(particles_[at].position, 0);
        return positions;
    }

    [[nodiscard]] std::string warning() const override {
        if (seedCount_ == 0) return "There is nothing to grow on: draw some seeds, or choose another start";
        if (particles_.size() >= targetCount_) return {};
        return fmt::format("Growth has reached {} after {} particles", stopReason(),
                           withThousands(static_cast<long long>(particles_.size() - seedCount_)));
    }

private:
    struct Particle {
        glm::vec<2, std::int16_t> position;
        glm::vec<2, std::int8_t> toParent;
    };

    [[nodiscard]] std::span<const Particle> grown() const {
        return std::span(particles_).first(std::min(targetCount_, particles_.size()));
    }

    /// The reason that growth cannot continue, as part of a message; empty if it can.
    [[nodiscard]] std::string_view stopReason() const {
        if (seedCount_ == 0) return "nothing";
        if (isInward_ && occupancy_.stateAt({0, 0}) == CellState::Occupied)
            return "the origin, where its particles set out,";
        return radius_ >= OccupancyPyramid::maxRadius ? "the edge of its room" : "";
    }

    [[nodiscard]] glm::ivec2 wrapped(glm::ivec2 cell) const {
        if (stripWidth_ != 0 && 2 * std::abs(cell.x) >= stripWidth_ - 1)
            cell.x = ((cell.x + stripWidth_ / 2) % stripWidth_ + stripWidth_) % stripWidth_ - stripWidth_ / 2;
        return cell;
    }

    void add(glm::ivec2 cell) {
        const auto* parent = std::ranges::find(fourSides, CellState::Occupied,
                                               [&](glm::ivec2 side) { return occupancy_.stateAt(cell + side); });
        particles_.push_back({cell, parent == fourSides.end() ? glm::ivec2(0) : *parent});
        occupancy_.add(cell);
        // The strip is periodic, so walkers near its sides must see the wrapped copies too.
        if (stripWidth_ != 0) {
            occupancy_.add(cell + glm::ivec2(stripWidth_, 0));
            occupancy_.add(cell - glm::ivec2(stripWidth_, 0));
        }
        radius_ = std::max(radius_, stripWidth_ != 0 ? cell.y : glm::length(glm::dvec2(cell)));
    }

    glm::ivec2 launch(Random& random) const {
        if (stripWidth_ != 0) return wrapped({random.bits() % static_cast<std::uint64_t>(stripWidth_), radius_ + 3});
        return isInward_ ? glm::ivec2(0)
                         : nearestCell(randomDirection(random.bits()) * ((drift_ > 0 ? 1.5 : 1) * radius_ + 3));
    }

    /// Jumps to a point on a circle around `from` (walk on spheres). Without drift, all directions are equally likely.
    glm::ivec2 jump(glm::ivec2 from, double length, Random& random) const {
        glm::dvec2 direction = jumpDirections[random.bits() % jumpDirections.size()];
        if (const double push = drift_ * length; push > 0) {
            // Bias the direction, so that its mean roughly matches that of a drifting walk.
            const Complex biased =
                exitPoint({direction.x, direction.y}, Complex(wind_.x, wind_.y) * (push / std::sqrt(1 + push * push)));
            direction = {biased.real(), biased.imag()};
        }
        return wrapped(from + nearestCell({direction.x * length, direction.y * length}));
    }

    /// Moves a particle that is well outside the whole cluster, by one jump or back to the launch distance. Returns
    /// false, and does nothing, if the particle is not that far out.
    bool moveIfFar(glm::ivec2& position, Random& random) const {
        constexpr double margin = 8;
        if (stripWidth_ != 0) {
            const double gap = position.y - radius_;
            if (gap > margin)
                position =
                    gap > std::min(stripWidth_, 1000) + margin ? launch(random) : jump(position, gap - 2, random);
            return gap > margin;
        }
        const Complex from(position.x, position.y);
        if (std::norm(from) < (radius_ + margin) * (radius_ + margin)) return false;
        if (drift_ == 0) {
            // A walk from outside hits the circle with the same distribution as one from the point's inverse in it.
            const double circle = radius_ + 3;
            position =
                nearestCell(circle * exitPoint(randomDirection(random.bits()), from * (circle / std::norm(from))));
        } else {
            const double gap = std::sqrt(std::norm(from)) - radius_;
            position = gap > 3 * radius_ + 4 * margin ? launch(random) : jump(position, gap - 2, random);
        }
        return true;
    }

    [[nodiscard]] glm::ivec2 stepOf(std::uint64_t bits) const {
        if (drift_ == 0 || toUnitInterval(bits) >= drift_) return fourSides[bits % 4];
        const bool isHorizontal =
            toUnitInterval(bits) / drift_ * (std::abs(wind_.x) + std::abs(wind_.y)) < std::abs(wind_.x);
        return isHorizontal ? glm::ivec2(wind_.x > 0 ? 1 : -1, 0) : glm::ivec2(0, wind_.y > 0 ? 1 : -1);
    }

    /// Walks the next particle until it sticks; returns nothing if stopped. Each particle has its own random stream, so
    /// an interrupted walk can be repeated.
    [[nodiscard, gnu::flatten]] std::optional<glm::ivec2> randomWalk(const std::stop_token& stop) const {
        Random random(seed_, particles_.size());
        glm::ivec2 position = launch(random);
        const int topLevel = stripWidth_ == 0 ? OccupancyPyramid::maxLevel
                                              : std::min<int>(std::ilogb(stripWidth_), OccupancyPyramid::maxLevel);
        for (int level = OccupancyPyramid::minLevel; !stop.stop_requested();) {
            if (!occupancy_.isClear(OccupancyPyramid::minLevel, position) &&
                std::max(std::abs(position.x), std::abs(position.y)) < OccupancyPyramid::maxRadius + 100) {
                const bool touches = occupancy_.stateAt(position) == CellState::Touching;
                if (touches && (stickiness_ == 1 || random.uniform() < stickiness_)) return position;
                const glm::ivec2 next = wrapped(position + stepOf(random.bits()));
                if (!touches || occupancy_.stateAt(next) != CellState::Occupied) position = next;
            } else if (!moveIfFar(position, random)) {
                while (level > OccupancyPyramid::minLevel && !occupancy_.isClear(level, position)) --level;
                while (level < topLevel && occupancy_.isClear(level + 1, position)) ++level;
                position = jump(position, (1U << static_cast<unsigned>(level)) - 0.75, random);
            }
        }
        return std::nullopt;
    }

    std::uint64_t seed_;
    double stickiness_;
    double drift_;
    glm::dvec2 wind_;
    int stripWidth_;  ///< For a line start, the width at which particles wrap around; else 0.
    bool isInward_;

    OccupancyPyramid occupancy_;
    std::vector<Particle> particles_;
    std::size_t seedCount_ = 0;
    std::size_t targetCount_ = 0;
    double radius_ = 0;  ///< The cluster's radius in cells; for a line start, its height.
};

}  // namespace

std::unique_ptr<Simulation> makeAggregate(const Scene& scene) {
    return std::make_unique<Aggregate>(scene);
}

}  // namespace descant::growth
