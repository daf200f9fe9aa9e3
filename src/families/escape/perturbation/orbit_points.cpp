#include "families/escape/perturbation/orbit_points.h"

#include <bit>
#include <glm/geometric.hpp>

namespace descant::escape {

void OrbitPoints::append(glm::dvec2 point) {
    if (size_++ < compression_.from) return plain_.append(point);
    const std::size_t inBlock = (size_ - 1) % blockLength;
    if (inBlock == 0) {
        if (!waypoints_.empty()) blocks_.append(lastBlock_);
        lastBlock_ = {waypoints_.size()};
    }
    const double norm = glm::dot(point, point);
    const double size = std::sqrt(norm);
    // A pixel's step depends on the distance to the fold, so there each part needs its own digits.
    const double scale = compression_.fold == Fold::Absolute ? std::min(std::abs(point.x), std::abs(point.y)) : size;
    if (inBlock == 0 || error_ > std::min(compression_.absoluteError, compression_.relativeError * scale)) {
        waypoints_.append(point);
        lastBlock_.isWaypoint |= std::uint64_t{1} << inBlock;
        error_ = 0x1p-52 * size;
    }
    // The step magnifies the error so far. It also rounds its products and sums, and c was rounded before.
    const double sizeOfC = std::abs(compression_.c.x) + std::abs(compression_.c.y);
    error_ = 2 * size * error_ + 0x1p-52 * (2 * norm + sizeOfC) + 0x1p-1000;
}

void OrbitPoints::Reader::goToWaypointBefore(std::size_t index) {
    const Block block = points_->blockAt((index - points_->compression_.from) / blockLength);
    const std::size_t rest = blockLength - 1 - index % blockLength;
    const std::uint64_t upToHere = block.isWaypoint << rest;
    const glm::dvec2 point =
        points_->waypoints_[block.firstWaypoint + static_cast<std::size_t>(std::popcount(upToHere)) - 1];
    x_ = point.x;
    y_ = point.y;
    index_ = index - static_cast<std::size_t>(std::countl_zero(upToHere));
    nextWaypoint_ =
        index + 1 + std::min<std::size_t>(rest, std::countr_zero(block.isWaypoint >> index % blockLength >> 1U));
}

OrbitPoint OrbitPoints::findTiny(std::size_t index, glm::dvec2 point) const {
    const std::size_t found = tiny_.partitionPoint([&](const TinyPoint& tiny) { return tiny.index < index; });
    return found < tiny_.size() && tiny_[found].index == index ? tiny_[found].point : OrbitPoint(point.x, point.y);
}

std::size_t OrbitPoints::bytes() const {
    return plain_.bytes() + tiny_.bytes() + waypoints_.bytes() + blocks_.bytes();
}

}  // namespace descant::escape
