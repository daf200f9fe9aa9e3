#pragma once

#include <limits>

#include "base/chunked_vector.h"
#include "families/escape/model/formula.h"

namespace descant::escape {

/// The points of a reference orbit, in doubles. The few that are too small for a double are also kept as floatexp.
///
/// A long orbit of a built-in square is compressed. After its first points only *waypoints* are stored, and the points
/// between them are found again by iterating in doubles. A point becomes a waypoint when a running bound on the error
/// of that iteration passes the tolerance, so the result is good however a processor rounds.
class OrbitPoints {
public:
    /// How to compress an orbit of fold(z)^2 + c.
    struct Compression {
        std::size_t from =
            std::numeric_limits<std::size_t>::max();  ///< A multiple of `blockLength`. By default, never.
        Fold fold = Fold::None;
        glm::dvec2 c{};
        double absoluteError = 0;  ///< A point's error stays within both of these.
        double relativeError = 0;
    };

    /// Says which of `blockLength` consecutive points are waypoints. The first always is.
    struct Block {
        std::size_t firstWaypoint = 0;
        std::uint64_t isWaypoint = 0;  ///< A bit for each point.
    };
    static constexpr std::size_t blockLength = 64;

    /// Reads points at any index, and consecutive ones quickly. Each thread needs its own.
    class Reader {
    public:
        Reader() = default;
        explicit Reader(const OrbitPoints& points) : points_(&points) {}

        glm::dvec2 operator[](std::size_t index) {
            if (index < points_->plain_.size()) return points_->plain_[index];
            if (index < index_ || index >= nextWaypoint_) goToWaypointBefore(index);
            const Compression& compression = points_->compression_;
            for (; index_ < index; ++index_) {
                double product = 2 * y_ * x_;
                if (compression.fold == Fold::Conjugate || (compression.fold == Fold::Absolute && product < 0))
                    product = -product;
                x_ = x_ * x_ - y_ * y_ + compression.c.x;
                y_ = product + compression.c.y;
            }
            return {x_, y_};
        }

    private:
        void goToWaypointBefore(std::size_t index);

        const OrbitPoints* points_ = nullptr;
        std::size_t index_ = 0;  ///< Of the point (x_, y_).
        std::size_t nextWaypoint_ = 0;
        double x_ = 0;
        double y_ = 0;
    };

    OrbitPoints() = default;
    explicit OrbitPoints(const Compression& compression) : compression_(compression) {}

    /// True if a part of the point is so small that its double may have lost digits.
    static bool hasTinyPart(glm::dvec2 point) { return std::min(std::abs(point.x), std::abs(point.y)) < 0x1p-900; }

    void append(glm::dvec2 point);
    /// Gives the floatexp form of a point that `hasTinyPart`. Indices must rise from call to call.
    void keepFloatExp(std::size_t index, const OrbitPoint& point) { tiny_.append({index, point}); }

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] std::size_t bytes() const;
    /// The floatexp form of the point at `index`, given its doubles.
    [[nodiscard]] OrbitPoint floatExpOf(std::size_t index, glm::dvec2 point) const {
        return hasTinyPart(point) && !tiny_.empty() ? findTiny(index, point) : OrbitPoint(point.x, point.y);
    }

    struct TinyPoint {
        std::size_t index = 0;
        OrbitPoint point;
    };
    /// The stored forms, for the GPU. The blocks start at `compression().from`.
    [[nodiscard]] const Compression& compression() const { return compression_; }
    [[nodiscard]] Block blockAt(std::size_t index) const {
        return index < blocks_.size() ? blocks_[index] : lastBlock_;
    }
    [[nodiscard]] const ChunkedVector<glm::dvec2>& waypoints() const { return waypoints_; }
    [[nodiscard]] const ChunkedVector<TinyPoint>& tinyPoints() const { return tiny_; }

private:
    [[nodiscard]] OrbitPoint findTiny(std::size_t index, glm::dvec2 point) const;

    Compression compression_;
    std::size_t size_ = 0;
    ChunkedVector<glm::dvec2> plain_;
    ChunkedVector<TinyPoint> tiny_;
    ChunkedVector<glm::dvec2> waypoints_;
    ChunkedVector<Block> blocks_;  ///< All but the last.
    Block lastBlock_;
    double error_ = 0;  ///< The bound on the error of the next point, if that is not a waypoint.
};

}  // namespace descant::escape
