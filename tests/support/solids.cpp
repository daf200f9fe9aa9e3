#include "support/solids.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <glm/glm.hpp>

#include "families/family_list.h"
#include "scene/view/camera.h"

namespace descant::test {
namespace {

/// Returns the distance along a ray to a triangle by Cramer's rule, or infinity if it misses. Edges count as inside.
double depthOfTriangle(const glm::dvec3& from, const glm::dvec3& ray, const std::array<glm::dvec3, 3>& triangle) {
    const glm::dmat3 system(triangle[1] - triangle[0], triangle[2] - triangle[0], -ray);
    if (std::abs(glm::determinant(system)) < 1e-12) return HUGE_VAL;
    const glm::dvec3 solved = glm::inverse(system) * (from - triangle[0]);
    return std::min({solved.x, solved.y, 1 - solved.x - solved.y}) > -1e-12 && solved.z > 0 ? solved.z : HUGE_VAL;
}

/// Returns the convex hull's triangles: every three corners that have all the others on one side.
std::vector<std::array<glm::dvec3, 3>> trianglesOf(const std::vector<glm::dvec3>& corners) {
    std::vector<std::array<glm::dvec3, 3>> triangles;
    for (std::size_t a = 0; a < corners.size(); ++a) {
        for (std::size_t b = 0; b < a; ++b) {
            for (std::size_t c = 0; c < b; ++c) {
                const glm::dvec3 normal = glm::cross(corners[b] - corners[a], corners[c] - corners[a]);
                const auto isOn = [&](double side) {
                    return std::ranges::any_of(
                        corners, [&](auto each) { return side * glm::dot(normal, each - corners[a]) > 0; });
                };
                if (!isOn(1) || !isOn(-1)) triangles.push_back({corners[a], corners[b], corners[c]});
            }
        }
    }
    return triangles;
}

double search(const ExactSolid& solid, const glm::dvec3& from, const glm::dvec3& ray, int level, double best) {
    const double middle = -glm::dot(from, ray);
    const double spare = 3.01 - glm::dot(from + middle * ray, from + middle * ray);
    if (spare < 0 || middle + std::sqrt(spare) < 0 || middle - std::sqrt(spare) > best) return best;
    if (level == 0) {
        for (const auto& triangle : solid.triangles) best = std::min(best, depthOfTriangle(from, ray, triangle));
        return best;
    }
    std::vector<glm::dvec3> shifts = solid.shifts;
    std::ranges::sort(shifts, {}, [&](const glm::dvec3& shift) { return glm::dot(shift, ray); });
    const double grown = solid.divisions;
    for (const glm::dvec3& shift : shifts)
        best = search(solid, from * grown - shift, ray, level - 1, best * grown) / grown;
    return best;
}

}  // namespace

Scene solidWith(const Strings& assignments) {
    return with(parseScene("family = 'solids'"), assignments);
}

std::vector<float> depthsOf(const Scene& scene, Size size, Engine engine) {
    const auto renderer = rendererFor(scene, engine);
    complete(*renderer, {.scene = scene, .size = size, .output = RenderRequest::Output::Raw});
    std::vector<float> depths(size.area());
    std::memcpy(depths.data(), renderer->raw().bytes.data(), depths.size() * sizeof(float));
    return depths;
}

double depthAgreement(const std::vector<float>& a, const std::vector<float>& b, double tolerance) {
    double agreeing = 0;
    for (std::size_t at = 0; at < a.size(); ++at) {
        if (a[at] == b[at] || std::abs(a[at] - b[at]) <= tolerance * std::min(a[at], b[at])) ++agreeing;
    }
    return agreeing / static_cast<double>(a.size());
}

double hitFraction(const std::vector<float>& depths) {
    return 1 - static_cast<double>(std::ranges::count(depths, HUGE_VALF)) / static_cast<double>(depths.size());
}

ExactSolid::ExactSolid(const std::string& shape) {
    if (shape == "tetrahedron") corners = {{1, 1, 1}, {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}};
    if (shape == "pyramid") corners = {{1, -0.5, 1}, {1, -0.5, -1}, {-1, -0.5, 1}, {-1, -0.5, -1}, {0, 0.75, 0}};
    if (shape == "flake") corners = {{1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}};
    shifts = corners;
    if (corners.empty()) {
        divisions = shape == "sponge" ? 3 : 5;
        for (unsigned bits = 0; bits < 8; ++bits)
            corners.push_back(2.0 * glm::dvec3(bits & 1U, bits >> 1U & 1U, bits >> 2U) - 1.0);
        const double edge = divisions - 1;
        for (const glm::dvec3& corner : corners) shifts.push_back(corner * edge);
        for (int along = 3 - divisions; along < edge; along += 2) {
            for (const glm::dvec2 side : {glm::dvec2(edge, edge), {edge, -edge}, {-edge, edge}, {-edge, -edge}})
                shifts.insert(shifts.end(),
                              {{along, side.x, side.y}, {side.x, along, side.y}, {side.x, side.y, along}});
        }
    }
    triangles = trianglesOf(corners);
}

double ExactSolid::depthAlong(const glm::dvec3& from, const glm::dvec3& ray, int level) const {
    return search(*this, from, ray, level, HUGE_VAL);
}

std::vector<float> ExactSolid::depthsOf(const Scene& scene, Size size, int level) const {
    const Camera camera = Camera::of(scene);
    const double distance = camera.distance.toDouble();
    const glm::dvec3 eye = toDoubles(camera.target) + distance * camera.axes[2];
    const double halfHeight = std::tan(glm::radians(scene[params::cameraFov]) / 2);
    std::vector<float> depths;
    for (int row = 0; row < size.height; ++row) {
        for (int column = 0; column < size.width; ++column) {
            const glm::dvec2 point =
                glm::dvec2(2 * column + 1 - size.width, size.height - 2 * row - 1) / (1.0 * size.height);
            const glm::dvec3 ray = glm::normalize(camera.axes * glm::dvec3(point * halfHeight, -1));
            depths.push_back(static_cast<float>(depthAlong(eye, ray, level) / distance));
        }
    }
    return depths;
}

Scene ExactSolid::aimed(Scene scene, const std::vector<std::size_t>& copies, int levels) const {
    glm::dvec3 sum(0);
    for (const std::size_t copy : copies) sum = sum * (1.0 * divisions) + shifts.at(copy);
    const long digits = levels + 30;
    Value::List target;
    for (int axis = 0; axis < 3; ++axis) {
        BigFloat part(sum[axis], 4 * digits);
        mpfr_div_d(part, part, std::pow(divisions, copies.size()) - 1, MPFR_RNDN);
        target.emplace_back(part.toText(digits));
    }
    BigFloat distance(FloatExp(divisions), 128);
    mpfr_pow_si(distance, distance, -levels, MPFR_RNDN);
    scene.set(params::cameraTarget, target);
    scene.set(params::cameraDistance, distance.toText(25));
    return scene;
}

}  // namespace descant::test
