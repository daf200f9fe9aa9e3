#include "families/points/ifs/ifs.h"

#include <algorithm>
#include <glm/glm.hpp>
#include <numbers>
#include <numeric>

#include "families/points/model/parameters.h"

namespace descant::points {
namespace {

AffineMap inDoubles(const ExactMap& exact) {
    AffineMap map;
    for (int i = 0; i < 4; ++i) map.linear[i % 2][i / 2] = nearestDouble(exact[static_cast<std::size_t>(i)]);
    map.translation = {nearestDouble(exact[4]), nearestDouble(exact[5]), 0};
    return map;
}

}  // namespace

Ifs Ifs::of(const Scene& scene) {
    const bool isPolygon = kindOf(scene) == Kind::Polygon;
    const Value& rows = scene[isPolygon ? params::pointsVertices : params::pointsMaps];
    const Rational ratio = exactOf(scene[params::pointsRatio]);
    Ifs ifs{.dimensions = isPolygon ? 2 : dimensionsOf(rows)};
    std::vector<double> weights;
    int sceneIndex = -1;
    for (const Value& row : rows.asList()) {
        ++sceneIndex;
        const double weight = realOf(row.asList().back());
        if (weight <= 1e-100) continue;
        const auto at = [&](std::size_t column) { return exactOf(row.asList()[column]); };
        if (isPolygon) {
            ifs.exact.push_back({ratio, 0, 0, ratio, (1 - ratio) * at(0), (1 - ratio) * at(1)});
        } else if (ifs.dimensions == 1) {
            ifs.exact.push_back({at(0), 0, 0, 0, at(1), 0});
        } else if (ifs.dimensions == 2) {
            ifs.exact.push_back({at(0), at(1), at(2), at(3), at(4), at(5)});
        }
        ifs.maps.push_back(isPolygon ? inDoubles(ifs.exact.back()) : AffineMap::of(row));
        ifs.sceneIndices.push_back(sceneIndex);
        weights.push_back(weight);
    }
    ifs.setWeights(weights);
    return ifs;
}

Ifs Ifs::square() {
    Ifs ifs;
    const Rational half(1, 2);
    for (int corner = 0; corner < 4; ++corner) {
        ifs.exact.push_back({half, 0, 0, half, corner % 2 - half, corner / 2 - half});
        ifs.maps.push_back(inDoubles(ifs.exact.back()));
        ifs.sceneIndices.push_back(corner);
    }
    ifs.setWeights(std::vector(4, 1.0));
    return ifs;
}

Ifs Ifs::returnMap() const {
    Ifs plane = *this;
    plane.dimensions = 2;
    for (std::size_t index = 0; index < maps.size(); ++index) {
        plane.exact[index] = {0, 1, 0, exact[index][0], 0, exact[index][4]};
        plane.maps[index] = inDoubles(plane.exact[index]);
        plane.maps[index].weight = maps[index].weight;
    }
    return plane;
}

void Ifs::setWeights(std::span<const double> weights) {
    const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
    for (std::size_t index = 0; index < maps.size(); ++index) maps[index].weight = weights[index] / sum;
    aliasTable = AliasTable(weights);
}

glm::dvec3 singularValues(const glm::dmat3& matrix) {
    // The one-sided Jacobi method rotates pairs of columns until they are orthogonal.
    glm::dmat3 columns = matrix;
    for (int pass = 0; pass < 18; ++pass) {
        glm::dvec3& a = columns[pass % 3];
        glm::dvec3& b = columns[(pass + 1) % 3];
        const double overlap = glm::dot(a, b);
        if (overlap * overlap <= 1e-30 * glm::dot(a, a) * glm::dot(b, b)) continue;
        const double angle = std::atan(2 * overlap / (glm::dot(a, a) - glm::dot(b, b))) / 2;
        const glm::dvec3 rotated = std::cos(angle) * a + std::sin(angle) * b;
        b = std::cos(angle) * b - std::sin(angle) * a;
        a = rotated;
    }
    std::array lengths{glm::length(columns[0]), glm::length(columns[1]), glm::length(columns[2])};
    std::ranges::sort(lengths);
    return {lengths[2], lengths[1], lengths[0]};
}

double meanLog2Stretch(const Ifs& ifs) {
    constexpr int steps = 4096;
    const glm::dvec3 initialDirection = glm::normalize(glm::dvec3(1, std::numbers::phi, std::numbers::e));
    Random random(0, 0);
    glm::dvec3 direction = initialDirection;
    double sum = 0;
    for (int step = 0; step < steps; ++step) {
        direction = ifs.maps[ifs.aliasTable.draw(random.bits())].linear * direction;
        const double length = glm::length(direction);
        sum += std::log2(std::max(length, 1e-15));
        direction = length > 1e-15 ? direction / length : initialDirection;
    }
    return sum / steps;
}

ChaosGame::ChaosGame(const Ifs& ifs, std::span<const ColourBlend> blends, Random random, int warmUp)
    : ifs_(ifs), blends_(blends), random_(random) {
    for (int done = 0; done < warmUp; ++done) step();
}

const std::array<glm::dvec4, ChaosGame::particleCount>& ChaosGame::step() {
    for (glm::dvec4& point : points_) {
        const std::size_t chosen = ifs_.aliasTable.draw(random_.bits());
        const ColourBlend blend = blends_.empty() ? ColourBlend{} : blends_[chosen];
        point = {ifs_.maps[chosen](point), blend.target + blend.retained * (point.w - blend.target)};
    }
    return points_;
}

}  // namespace descant::points
