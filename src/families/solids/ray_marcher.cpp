#include "families/solids/ray_marcher.h"

namespace descant::solids {
namespace glsl {
namespace {

using real = double;
using real2 = glm::dvec2;
using real3 = glm::dvec3;
using real4 = glm::dvec4;
using realMatrix = glm::dmat3;

#include "shaders/solids/palette_index.glsl"

template <int shape>
struct Pieces {
    const Uniforms& uniforms;

#include "shaders/solids/pieces.glsl"

#include "shaders/solids/march.glsl"
};

template <int shape>
struct Formula {
    const Uniforms& uniforms;
    int variant = uniforms.variant;

// The formulas ignore one argument, and GLSL cannot leave it unnamed.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wunused-parameter"
#include "shaders/solids/formulas.glsl"
#pragma GCC diagnostic pop

#include "shaders/solids/march.glsl"  // NOLINT(readability-duplicate-include): once for each kind of solid
};

template <class Shader>
class RayMarcherOf final : public RayMarcher {
public:
    explicit RayMarcherOf(const Uniforms& uniforms) : shader_{uniforms} { shader_.prepare(); }

    // Flatten, because the compiler would not otherwise inline all of GLM's many small functions.
    [[gnu::flatten]] float distance(const vec3& point, float detail) override {
        return shader_.distanceAt(point, detail, 0);
    }
    [[gnu::flatten]] float depth(const vec3& ray) override { return shader_.depthAlong(ray, farDistance); }
    [[gnu::flatten]] Hit hit(const vec3& ray, int sampleNumber) override { return shader_.hitAlong(ray, sampleNumber); }

    float derivativeAtEye() override {
        if constexpr (requires { shader_.escapeRadius(); }) {
            auto at = shader_.startAt({});
            const real4 c = at.z;
            for (int steps = 1; shader_.radiusOf(at) < shader_.escapeRadius(); ++steps) {
                if (static_cast<float>(steps) > shader_.uniforms.level) return std::max(at.derivative, 1.0F);
                at = shader_.stepOf(at, c);
            }
        }
        return HUGE_VALF;
    }

    std::optional<real4> next([[maybe_unused]] const real4& z, [[maybe_unused]] const real4& start) override {
        if constexpr (requires { shader_.escapeRadius(); }) {
            if (length(z) < shader_.escapeRadius()) return shader_.stepOf({z, 1}, start).z;
        }
        return std::nullopt;
    }

private:
    Shader shader_;
};

template <int first = 0>
std::unique_ptr<RayMarcher> marcherFor(int shape, const Uniforms& uniforms) {
    if constexpr (first < shapeQuaternion) {
        if (shape != first) return marcherFor<first + 1>(shape, uniforms);
    }
    return std::make_unique<RayMarcherOf<std::conditional_t<(first < shapeFolded), Pieces<first>, Formula<first>>>>(
        uniforms);
}

}  // namespace
}  // namespace glsl

std::unique_ptr<RayMarcher> RayMarcher::of(int shape, const Uniforms& uniforms) {
    return glsl::marcherFor(shape, uniforms);
}

}  // namespace descant::solids
