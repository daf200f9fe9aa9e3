#include "families/points/descent.h"

#include <algorithm>
#include <glm/glm.hpp>

#include "families/points/thinning.h"

namespace descant::points {
namespace {

/// Doubles follow the pieces for this many halvings, and are then off by at most `roundingSlack` of where they began.
constexpr int octavesInDoubles = 24;
constexpr double roundingSlack = 0x1p-42;

/// The list is longest at the end, where its variety shows: this many pieces over the generations that are left.
constexpr double sampledWork = 200'000;
constexpr double longestList = 16'384;
constexpr double shortestList = 128;
constexpr double mostBirths = 1e8;

/// No piece is heavier, so that one pool of points can serve them all.
constexpr double heaviest = 1.0 / 32;
constexpr std::size_t probeCount = 512;

double sizeOf(const Projection& projection) {
    const auto norm = [&](int axis) { return glm::dot(projection[axis], projection[axis]); };
    return std::sqrt((norm(0) + norm(1) + norm(2)) / 2);
}

/// How far the game's box spreads along a direction of (X, Y, W).
double spreadAlong(const Projection& projection, const glm::dvec3& direction) {
    return std::abs(glm::dot(direction, projection[0])) + std::abs(glm::dot(direction, projection[1])) +
           std::abs(glm::dot(direction, projection[2]));
}

std::array<glm::dvec3, 4> sidesOf(double aspect) {
    return {{{1, 0, -aspect}, {-1, 0, -aspect}, {0, 1, -1}, {0, -1, -1}}};
}

bool isWhollySeen(const Projection& projection, double aspect) {
    return std::ranges::all_of(sidesOf(aspect), [&](const glm::dvec3& side) {
        return glm::dot(side, projection[3]) + spreadAlong(projection, side) <= 0;
    });
}

/// For a piece of the plane.
bool mayHoldOrigin(const Projection& projection, double slack) {
    const glm::dvec2 a(projection[0]);
    const glm::dvec2 b(projection[1]);
    const glm::dvec2 offset(projection[3]);
    const auto cross = [](glm::dvec2 u, glm::dvec2 v) { return std::abs(u.x * v.y - u.y * v.x); };
    const auto isWithin = [&](glm::dvec2 side) {
        return cross(side, offset) <= cross(a, b) + slack * (std::abs(side.x) + std::abs(side.y));
    };
    return isWithin(a) && isWithin(b) &&
           glm::all(glm::lessThanEqual(glm::abs(offset), glm::abs(a) + glm::abs(b) + slack));
}

class Descender {
public:
    Descender(const Game& game, const Scene& scene, double aspect, double effort)
        : game_(game),
          aspect_(aspect),
          effort_(effort * std::clamp(8.0 / static_cast<double>(game.ifs.maps.size()), 1.0 / 16, 1.0)),
          candidates_{{.piece = {Lens::of(scene).after(game.toScene)},
                       .hash = stirred(static_cast<std::uint64_t>(scene[keys::seed].whole()))}} {
        for (ChaosGame players = game.play({0, 1}); probes_.size() < probeCount;) {
            for (const glm::dvec4& point : players.step()) probes_.emplace_back(glm::dvec3(point), 1);
        }
        candidates_.front().size = sizeOf(candidates_.front().piece.projection);
        if (game.ifs.dimensions == 2 && game.contracts) {
            lineage_.emplace(game, View::of(scene));
            refresh();
        }
    }

    Descent run(const std::stop_token& stop) && {
        while (game_.contracts && !candidates_.empty() && !stop.stop_requested()) {
            double largest = 0;
            for (const Candidate& each : candidates_) largest = std::max(largest, isCut(each) ? each.size : 0);
            const double octaves = std::log2(largest) + static_cast<double>(exponent_);
            if (lineage_ && exponent_ > 0 && largest < powerOfTwo(-octavesInDoubles) && refresh()) continue;
            if (octaves < 4 && (octaves < -8 || landsEnough())) break;
            if (births_ > mostBirths) return {.gaveUp = true};
            split([&](const Candidate& each) { return each.size > 0.7 * largest && isCut(each); });
            thin(octaves);
        }
        for (int round = 0; game_.contracts && round < 200 && splitHeavy(); ++round) record();

        const Wide total = totalWeight();
        for (Candidate& each : candidates_) {
            each.piece.weight = (each.weight / total).toDouble();
            each.piece.projection *= powerOfTwo(std::min<std::int64_t>(exponent_, 100));
            if (each.piece.weight > 1e-18) result_.pieces.push_back(each.piece);
        }
        return std::move(result_);
    }

private:
    /// Whether the picture's edge may run through it.
    [[nodiscard]] bool isCut(const Candidate& candidate) const {
        return candidate.size > (aspect_ + 1) * powerOfTwo(1 - exponent_) ||
               !isWhollySeen(candidate.piece.projection, aspect_);
    }

    [[nodiscard]] Wide totalWeight() const {
        Wide total = 0;
        for (const Candidate& each : candidates_) total = total + each.weight;
        return total;
    }

    /// Returns whether the scale has changed.
    bool refresh() {
        const std::int64_t before = exponent_;
        std::vector<Lineage::Id> ids(candidates_.size());
        std::ranges::transform(candidates_, ids.begin(), &Candidate::id);
        lineage_->settle(ids);
        std::vector<std::int64_t> exponents(ids.size());
        for (Lineage::Id id = 0; id < ids.size(); ++id) {
            candidates_[id].id = id;
            candidates_[id].piece.projection = lineage_->projectionOf(id, exponents[id]);
        }
        exponent_ = std::ranges::max(exponents);
        for (Candidate& each : candidates_) {
            each.piece.projection *= powerOfTwo(exponents[each.id] - exponent_);
            each.size = sizeOf(each.piece.projection);
        }
        std::erase_if(candidates_,
                      [&](const Candidate& each) { return !mayBeSeen(each.piece.projection, aspect_, roundingSlack); });
        return exponent_ != before;
    }

    /// Tints are those of the pieces about as large as the picture, so they are the same at any depth.
    void inheritTint(const Candidate& parent, Candidate& child, const ChaosGame::Shade& shade) const {
        const double toPicture = powerOfTwo(exponent_);
        const bool isLarge = parent.size * toPicture > 1;
        const double before = parent.piece.inherited;
        child.piece.inherited = isLarge ? std::min(before, child.size * toPicture) : before * shade.kept;
        child.piece.tint = parent.piece.tint + (before - child.piece.inherited) * shade.towards;
    }

    template <class Chooses>
    void split(const Chooses& chooses) {
        next_.clear();
        for (const Candidate& parent : candidates_) {
            if (!chooses(parent)) {
                next_.push_back(parent);
                continue;
            }
            for (std::uint32_t index = 0; index < game_.own.maps.size(); ++index) {
                const AffineMap& map = game_.own.maps[index];
                const Projection projection = composed(parent.piece.projection, map);
                if (!mayBeSeen(projection, aspect_, lineage_ ? roundingSlack : 0)) continue;
                next_.push_back({{projection},
                                 parent.weight * map.weight,
                                 sizeOf(projection),
                                 stirred(parent.hash, index),
                                 parent.id,
                                 index + 1});
                inheritTint(parent, next_.back(), game_.shades[index]);
            }
            births_ += static_cast<double>(game_.own.maps.size());
        }
        candidates_.swap(next_);
    }

    void record() {
        for (Candidate& each : candidates_) {
            if (lineage_ && each.newMap != 0) each.id = lineage_->child(each.id, each.newMap - 1);
            each.newMap = 0;
        }
    }

    void thin(double octavesLeft) {
        const double generationsLeft = std::max(octavesLeft, 1.0) / std::clamp(-game_.stretch, 0.01, 1.0);
        const double allowed = effort_ * std::clamp(sampledWork / generationsLeft, shortestList, longestList);
        if (static_cast<double>(candidates_.size()) > 1.25 * allowed) {
            if (!thinner_) thinner_.emplace(probes_);
            thinner_->thin(candidates_, allowed);
            result_.isSampled = true;
        }
        record();
    }

    /// A long list stops sooner: smaller pieces would be fewer to a place, and show as blots.
    [[nodiscard]] bool landsEnough() const {
        const Wide total = totalWeight();
        double passed = 0;
        std::size_t probe = 0;
        double landed = 0;
        for (const Candidate& each : candidates_) {
            passed += (each.weight / total).toDouble() * probeCount;
            for (; probe < probeCount && static_cast<double>(probe) + 0.5 < passed; ++probe) {
                const glm::dvec3 seen = each.piece.projection * probes_[probe];
                if (std::abs(seen.x) < aspect_ * seen.z && std::abs(seen.y) < seen.z) ++landed;
            }
        }
        const bool isLong = static_cast<double>(candidates_.size()) > effort_ * longestList / 4;
        return landed >= (isLong ? 0.6 : 0.93) * probeCount;
    }

    bool splitHeavy() {
        const Wide limit = totalWeight() * heaviest;
        const auto isHeavy = [&](const Candidate& each) { return each.weight > limit; };
        if (candidates_.size() > 4 * maxRows || std::ranges::none_of(candidates_, isHeavy)) return false;
        split(isHeavy);
        return true;
    }

    const Game& game_;
    double aspect_;
    double effort_;
    std::vector<glm::dvec4> probes_;
    std::optional<Lineage> lineage_;
    std::optional<Thinner> thinner_;
    std::vector<Candidate> candidates_;
    std::vector<Candidate> next_;
    std::int64_t exponent_ = 0;
    double births_ = 0;
    Descent result_;
};

}  // namespace

bool mayBeSeen(const Projection& projection, double aspect, double slack) {
    // Far above the picture's size it is as good as a point, which nearly all of a descent's tests are of.
    if (slack > 0 && projection[3].z * (aspect + 1) < slack) return mayHoldOrigin(projection, 2 * slack);
    const auto separates = [&](const glm::dvec3& side) {
        return glm::dot(side, projection[3]) - spreadAlong(projection, side) >
               slack * (std::abs(side.x) + std::abs(side.y));
    };
    if (std::ranges::any_of(sidesOf(aspect), separates)) return false;
    // A long, slanting piece can pass the picture by and still cross the lines of all its sides.
    for (const int axis : {0, 1}) {
        const glm::dvec2 normal(-projection[axis].y, projection[axis].x);
        const double reach = std::abs(normal.x) * aspect + std::abs(normal.y);
        if (separates({normal, -reach}) || separates({-normal, -reach})) return false;
    }
    return true;
}

Descent descend(const Game& game, const Scene& scene, double aspect, double effort, const std::stop_token& stop) {
    Descent descent = Descender(game, scene, aspect, effort).run(stop);
    // The draw may have lost the few pieces that go on to the view.
    for (double more = 8; more <= 64 && descent.isSampled && descent.pieces.empty(); more *= 8) {
        descent = Descender(game, scene, aspect, effort * more).run(stop);
    }
    return descent;
}

}  // namespace descant::points
