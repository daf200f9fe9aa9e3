#include "families/terrain/analysis.h"

#include "families/common/box_count.h"
#include "families/terrain/plan.h"
#include "families/terrain/profile.h"
#include "platform/threads.h"
#include "render/vector/view_transform.h"
#include "scene/view/camera.h"

namespace descant::terrain {
namespace {

Heights sampled(Size size, double spacing, const std::stop_token& stop,
                const std::function<double(glm::dvec2)>& valueAt) {
    Heights heights{size, std::vector<float>(size.area()), spacing};
    parallelInOrder(static_cast<std::size_t>(size.height), stop, [&](std::size_t row) {
        float* values = &heights.values[Size{size.width, static_cast<int>(row)}.area()];
        for (int column = 0; column < size.width; ++column) values[column] = static_cast<float>(valueAt({column, row}));
    });
    return heights;
}

/// Returns the range of the heights over a square or an interval, relative to the bilinear patch through its corners.
/// Every size uses the same number of samples, so that each misses the same fraction of the true range.
double heightRangeOver(glm::dvec2 corner, double side, int dimensions,
                       const std::function<double(glm::dvec2)>& heightAt) {
    const int samples = dimensions == 1 ? 8 : 4;
    const auto at = [&](double x, double y) { return heightAt(corner + side * glm::dvec2(x, y)); };
    const glm::dvec2 near(at(0, 0), at(1, 0));
    const glm::dvec2 far = dimensions == 1 ? near : glm::dvec2(at(0, 1), at(1, 1));
    double low = 0;
    double high = 0;
    for (int row = 0; row <= (dimensions == 1 ? 0 : samples); ++row) {
        const glm::dvec2 ends = glm::mix(near, far, 1.0 * row / samples);
        for (int column = 0; column <= samples; ++column) {
            const double height =
                at(1.0 * column / samples, 1.0 * row / samples) - std::lerp(ends.x, ends.y, 1.0 * column / samples);
            low = std::min(low, height);
            high = std::max(high, height);
        }
    }
    return high - low;
}

/// Measures the box-counting dimension over a unit square or interval. Stretching the heights does not change the
/// dimension, so they are treated as tall enough for every column to have many boxes.
std::optional<Measurement> countColumns(int dimensions, int halvings, const std::stop_token& stop,
                                        const std::function<double(glm::dvec2)>& heightAt) {
    const int maxColumns = dimensions == 1 ? 1 << 12 : 127;
    const auto secondAxis = [&](int count) { return dimensions == 1 ? 1 : count; };
    std::vector<glm::dvec2> plot;
    for (int halving = 0; halving <= halvings && !stop.stop_requested(); ++halving) {
        const double side = std::exp2(-halving);
        const int columns = std::min(static_cast<int>(1 / side), maxColumns);
        double sum = 0;
        for (int column = 0; column < columns * secondAxis(columns); ++column) {
            const glm::dvec2 corner =
                side * glm::floor(glm::dvec2(glm::ivec2(column % columns, column / columns)) / (side * columns));
            sum += heightRangeOver(corner, side, dimensions, heightAt);
        }
        const double boxes = std::max(sum / (columns * secondAxis(columns)) / side, 1e-6);
        plot.emplace_back(halving, dimensions * halving + std::log2(boxes));
    }
    for (std::size_t at = plot.size(); at-- > 0;) plot[at].y -= plot.front().y;
    std::optional<Measurement> measure = boxDimensionOf(std::move(plot), 8);
    // A smooth graph deviates ever less from its patch, but the patch itself still has the domain's dimension.
    if (measure) measure->value = std::max<double>(measure->value.asReal(), dimensions);
    return measure;
}

}  // namespace

Heights heightsOf(const Scene& scene, Size size, const std::stop_token& stop) {
    const double across = 2 * View::of(scene).radius.toDouble() / size.height;
    if (isProfile(scene)) {
        const Profile profile = Profile::of(scene);
        const double left = View::of(scene).centre.re.toDouble() - across * (size.width - 1) / 2;
        return sampled({size.width, 1}, across, stop,
                       [&](glm::dvec2 at) { return profile.heightAt(left + across * at.x); });
    }
    const LocalTerrain local(scene, {}, size);
    if (kindOf(scene) == Kind::Clouds) {
        const glm::dmat2 shape = View::of(scene).shape;
        return sampled(size, across, stop,
                       [&](glm::dvec2 at) { return local.valueAt(shape * screenPointAt(at + 0.5, size)); });
    }
    const double spacing = Heightfield::period / size.width;
    const glm::dvec2 middle = drawing::Region::of(size).high / 2.0;
    return sampled(size, spacing, stop, [&](glm::dvec2 at) { return local.valueAt((at - middle) * spacing); });
}

Mesh meshOf(const Scene& scene, const std::stop_token& stop) {
    const auto squares = static_cast<std::uint32_t>(scene[params::terrainMesh]);
    const std::uint32_t side = squares + 1;
    const LocalTerrain local(scene, {}, {1, 1});
    Mesh mesh;
    double lowest = HUGE_VAL;
    for (std::uint32_t at = 0; at < side * side && !stop.stop_requested(); ++at) {
        const glm::dvec2 position =
            (glm::dvec2(glm::uvec2(at % side, at / side)) / (1.0 * squares) - 0.5) * Heightfield::period;
        lowest = std::min(lowest, mesh.vertices.emplace_back(position.x, local.valueAt(position), position.y).y);
        if (at % side == squares || at / side == squares) continue;
        mesh.triangles.push_back({at, at + side, at + 1});
        mesh.triangles.push_back({at + 1, at + side, at + side + 1});
    }
    if (stop.stop_requested()) return mesh;

    // Close the block with sides that go down from the rim to a floor, which is a triangle fan.
    std::vector<std::uint32_t> rim;
    rim.reserve(std::size_t{4} * squares);
    for (std::uint32_t step = 0; step < squares; ++step) rim.push_back(step);
    for (std::uint32_t step = 0; step < squares; ++step) rim.push_back(squares + step * side);
    for (std::uint32_t step = 0; step < 2 * squares; ++step) rim.push_back(side * side - 1 - rim[step]);
    const double floor = lowest - Heightfield::period / 50;
    const std::uint32_t hub = side * side;
    mesh.vertices.emplace_back(0, floor, 0);
    for (std::uint32_t at = 0; at < rim.size(); ++at) {
        const std::uint32_t next = (at + 1) % (4 * squares);
        const glm::dvec3 top = mesh.vertices[rim[at]];
        mesh.vertices.emplace_back(top.x, floor, top.z);
        mesh.triangles.push_back({rim[at], rim[next], hub + 1 + at});
        mesh.triangles.push_back({rim[next], hub + 1 + next, hub + 1 + at});
        mesh.triangles.push_back({hub, hub + 1 + at, hub + 1 + next});
    }
    const glm::dmat3 axes = axesAt(scene, 0, 0);
    for (glm::dvec3& vertex : mesh.vertices) vertex = axes * vertex + 0.0;
    return mesh;
}

std::vector<Measurement> measuresOf(const Scene& scene, const std::stop_token& stop) {
    Scene unlimited = scene;
    unlimited.reset(params::terrainLevels);
    std::optional<Measurement> measure;
    if (isProfile(scene)) {
        const Profile profile = Profile::of(unlimited);
        const glm::dvec2 ends =
            std::isfinite(profile.left) ? glm::dvec2(profile.left, profile.right) : glm::dvec2(0, 1);
        measure =
            countColumns(1, 16, stop, [&](glm::dvec2 at) { return profile.heightAt(std::lerp(ends.x, ends.y, at.x)); });
    } else if (const LocalTerrain local(unlimited, {}, {4096, 4096}); local.heightfield) {
        measure = countColumns(2, 12, stop, [&](glm::dvec2 at) { return local.valueAt(at * Heightfield::period); });
    } else {
        // The edges of clouds have the dimension of a section through their thickness.
        measure = countColumns(1, 13, stop, [&](glm::dvec2 at) { return local.valueAt(at.x * glm::dvec2(50, 31)); });
    }
    return measure ? std::vector{*measure} : std::vector<Measurement>();
}

}  // namespace descant::terrain
