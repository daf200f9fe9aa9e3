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
using Ground = OccupancyPyramid::Ground;

constexpr std::array<glm::ivec2, 4> fourSides{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};

Complex anyDirection(std::uint64_t bits) {
    return std::polar(1.0, 2 * std::numbers::pi * unitOf(bits));
}

/// A table of unit vectors. This coarse set is enough, because every jump is followed by many more.
const auto jumpDirections = [] {
    std::array<glm::dvec2, 512> made{};
    for (std::size_t at = 0; at < made.size(); ++at)
        made[at] = rotation(360.0 * static_cast<double>(at) / made.size())[0];
    return made;
}();

/// Samples the Poisson kernel with a Moebius map: given where a random walk from 0 first hits the unit circle, returns
/// where one from `start`, inside the circle, does.
Complex pulled(Complex direction, Complex pull) {
    const Complex divisor = 1.0 + std::conj(pull) * direction;
    return (direction + pull) * std::conj(divisor) / std::norm(divisor);
}

glm::ivec2 nearestCell(Complex place) {
    constexpr double offset = 1 << 20;
    return glm::ivec2(glm::dvec2(place.real(), place.imag()) + (offset + 0.5)) - static_cast<int>(offset);
}

class Aggregate final : public Simulation {
public:
    explicit Aggregate(const Scene& scene)
        : seed_(static_cast<std::uint64_t>(scene[params::seed].asInteger())),
          stickiness_(scene[params::growthStickiness].asReal()),
          drift_(scene[params::growthDrift].asReal()),
          wind_(rotation(scene[params::growthDriftAngle].asReal())[0]),
          strip_(startOf(scene) == Start::Line ? sidesOf(scene).x : 0),
          isInward_(scene[params::growthInward].asBool() && strip_ == 0) {
        for (const glm::ivec2 cell : firstCellsOf(scene)) {
            if (near_.groundAt(wrapped(cell)) != Ground::Taken) add(wrapped(cell));
        }
        seeds_ = particles_.size();
    }

    [[nodiscard]] bool reaches(const Scene& /*scene*/) const override { return true; }

    void growTo(const Scene& scene, const std::stop_token& stop) override {
        wanted_ = seeds_ + static_cast<std::size_t>(stepsOf(scene));
        while (particles_.size() < wanted_ && ending().empty() && !stop.stop_requested()) {
            if (const auto cell = wander(stop)) add(*cell);
        }
    }

    [[nodiscard]] CellRect plot() const override {
        CellRect plot;
        for (const Particle& particle : grown()) plot.take(particle.place);
        return grown().empty() ? CellRect::centred({1, 1}) : plot;
    }

    void visit(const CellRect& part, bool /*withDead*/, const std::function<void(const Cell&)>& visit) const override {
        for (int number = 1 - static_cast<int>(seeds_); const Particle& particle : grown()) {
            if (part.holds(particle.place)) visit({particle.place, std::max(number, 0), true, particle.toParent});
            ++number;
        }
    }

    [[nodiscard]] std::vector<glm::dvec3> orbit() const override {
        std::vector<glm::dvec3> places;
        for (std::size_t at = 0; at < grown().size(); at = std::max(at + 1, seeds_))
            places.emplace_back(particles_[at].place, 0);
        return places;
    }

    [[nodiscard]] std::string warning() const override {
        if (seeds_ == 0) return "There is nothing to grow on: draw some seeds, or choose another start";
        if (particles_.size() >= wanted_) return {};
        return fmt::format("Growth has reached {} after {} particles", ending(),
                           grouped(static_cast<long long>(particles_.size() - seeds_)));
    }

private:
    struct Particle {
        glm::vec<2, std::int16_t> place;
        glm::vec<2, std::int8_t> toParent;
    };

    [[nodiscard]] std::span<const Particle> grown() const {
        return std::span(particles_).first(std::min(wanted_, particles_.size()));
    }

    /// The reason that growth cannot continue, as part of a message; empty if it can.
    [[nodiscard]] std::string_view ending() const {
        if (seeds_ == 0) return "nothing";
        if (isInward_ && near_.groundAt({0, 0}) == Ground::Taken) return "the origin, where its particles set out,";
        return radius_ >= OccupancyPyramid::reach ? "the edge of its room" : "";
    }

    [[nodiscard]] glm::ivec2 wrapped(glm::ivec2 cell) const {
        if (strip_ != 0 && 2 * std::abs(cell.x) >= strip_ - 1)
            cell.x = ((cell.x + strip_ / 2) % strip_ + strip_) % strip_ - strip_ / 2;
        return cell;
    }

    void add(glm::ivec2 cell) {
        const auto* parent =
            std::ranges::find(fourSides, Ground::Taken, [&](glm::ivec2 side) { return near_.groundAt(cell + side); });
        particles_.push_back({cell, parent == fourSides.end() ? glm::ivec2(0) : *parent});
        near_.add(cell);
        // The strip is periodic, so walkers near its sides must see the wrapped copies too.
        if (strip_ != 0) {
            near_.add(cell + glm::ivec2(strip_, 0));
            near_.add(cell - glm::ivec2(strip_, 0));
        }
        radius_ = std::max(radius_, strip_ != 0 ? cell.y : glm::length(glm::dvec2(cell)));
    }

    glm::ivec2 launch(Random& random) const {
        if (strip_ != 0) return wrapped({random.bits() % static_cast<std::uint64_t>(strip_), radius_ + 3});
        return isInward_ ? glm::ivec2(0)
                         : nearestCell(anyDirection(random.bits()) * ((drift_ > 0 ? 1.5 : 1) * radius_ + 3));
    }

    /// Jumps to a point on a circle around `from` (walk on spheres). Without drift, all directions are equally likely.
    glm::ivec2 jump(glm::ivec2 from, double length, Random& random) const {
        glm::dvec2 way = jumpDirections[random.bits() % jumpDirections.size()];
        if (const double push = drift_ * length; push > 0) {
            // Bias the direction, so that its mean roughly matches that of a drifting walk.
            const Complex blown =
                pulled({way.x, way.y}, Complex(wind_.x, wind_.y) * (push / std::sqrt(1 + push * push)));
            way = {blown.real(), blown.imag()};
        }
        return wrapped(from + nearestCell({way.x * length, way.y * length}));
    }

    /// Moves a particle that is well outside the whole cluster, by one jump or back to the launch distance. Returns
    /// false, and does nothing, if the particle is not that far out.
    bool travel(glm::ivec2& place, Random& random) const {
        constexpr double margin = 8;
        if (strip_ != 0) {
            const double gap = place.y - radius_;
            if (gap > margin)
                place = gap > std::min(strip_, 1000) + margin ? launch(random) : jump(place, gap - 2, random);
            return gap > margin;
        }
        const Complex from(place.x, place.y);
        if (std::norm(from) < (radius_ + margin) * (radius_ + margin)) return false;
        if (drift_ == 0) {
            // A walk from outside hits the circle with the same distribution as one from the point's inverse in it.
            const double circle = radius_ + 3;
            place = nearestCell(circle * pulled(anyDirection(random.bits()), from * (circle / std::norm(from))));
        } else {
            const double gap = std::sqrt(std::norm(from)) - radius_;
            place = gap > 3 * radius_ + 4 * margin ? launch(random) : jump(place, gap - 2, random);
        }
        return true;
    }

    [[nodiscard]] glm::ivec2 stepOf(std::uint64_t bits) const {
        if (drift_ == 0 || unitOf(bits) >= drift_) return fourSides[bits % 4];
        const bool isAcross = unitOf(bits) / drift_ * (std::abs(wind_.x) + std::abs(wind_.y)) < std::abs(wind_.x);
        return isAcross ? glm::ivec2(wind_.x > 0 ? 1 : -1, 0) : glm::ivec2(0, wind_.y > 0 ? 1 : -1);
    }

    /// Walks the next particle until it sticks; returns nothing if stopped. Each particle has its own random stream, so
    /// an interrupted walk can be repeated.
    [[nodiscard, gnu::flatten]] std::optional<glm::ivec2> wander(const std::stop_token& stop) const {
        Random random(seed_, particles_.size());
        glm::ivec2 place = launch(random);
        const int highest = strip_ == 0 ? OccupancyPyramid::highestLevel
                                        : std::min<int>(std::ilogb(strip_), OccupancyPyramid::highestLevel);
        for (int level = OccupancyPyramid::lowestLevel; !stop.stop_requested();) {
            if (!near_.isClear(OccupancyPyramid::lowestLevel, place) &&
                std::max(std::abs(place.x), std::abs(place.y)) < OccupancyPyramid::reach + 100) {
                const bool touches = near_.groundAt(place) == Ground::Touching;
                if (touches && (stickiness_ == 1 || random.unit() < stickiness_)) return place;
                const glm::ivec2 next = wrapped(place + stepOf(random.bits()));
                if (!touches || near_.groundAt(next) != Ground::Taken) place = next;
            } else if (!travel(place, random)) {
                while (level > OccupancyPyramid::lowestLevel && !near_.isClear(level, place)) --level;
                while (level < highest && near_.isClear(level + 1, place)) ++level;
                place = jump(place, (1U << static_cast<unsigned>(level)) - 0.75, random);
            }
        }
        return std::nullopt;
    }

    std::uint64_t seed_;
    double stickiness_;
    double drift_;
    glm::dvec2 wind_;
    int strip_;  ///< For a line start, the width at which particles wrap around; else 0.
    bool isInward_;

    OccupancyPyramid near_;
    std::vector<Particle> particles_;
    std::size_t seeds_ = 0;
    std::size_t wanted_ = 0;
    double radius_ = 0;  ///< The cluster's radius in cells; for a line start, its height.
};

}  // namespace

std::unique_ptr<Simulation> makeAggregate(const Scene& scene) {
    return std::make_unique<Aggregate>(scene);
}

}  // namespace descant::growth
