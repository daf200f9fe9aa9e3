#pragma once

#include <span>

#include "families/escape/model/formula.h"
#include "render/colour/glsl_as_cpp.h"
#include "render/renderer.h"

namespace descant::escape {

/// The shaders that compute and colour samples, compiled as C++ so that the CPU and the GPU share one source.
namespace glsl {

using namespace descant::glsl;

#include "shaders/escape/colouring_uniforms.glsl"

/// Everything that colouring a sample needs. Its layout matches the buffer of the same name in the shaders.
struct Colouring {
    ColouringUniforms uniforms{};
    alignas(16) Palette palette{};
};

/// Makes the shader functions callable on a const Colouring. GLSL functions cannot be const members, hence this view.
struct Shader {
    explicit Shader(const Colouring& colouring) : uniforms(colouring.uniforms), palette(colouring.palette.data()) {}

    const ColouringUniforms& uniforms;
    const vec4* palette;

#include "shaders/common/colour.glsl"
#include "shaders/common/range.glsl"

#include "shaders/escape/sample.glsl"

#include "families/escape/model/parameters.h"
#include "shaders/escape/colour.glsl"
#include "shaders/escape/reuse.glsl"
};

}  // namespace glsl

using glsl::ColouringUniforms, glsl::Sample, glsl::Shader, glsl::Colouring;

/// A count in the two words that shaders/escape/sample.glsl takes.
inline glm::uvec2 countWords(std::uint64_t count) {
    return {count % glsl::countRadix, count / glsl::countRadix};
}

/// The whole iteration count of a sample that escaped, and the fraction that makes it smooth. Not for colouring by
/// root.
inline std::uint64_t countOf(const Sample& sample) {
    return sample.count +
           (sample.fraction < 2 ? 0 : static_cast<std::uint64_t>(sample.fraction / 2) * glsl::countRadix);
}
inline float fractionOf(const Sample& sample) {
    return sample.fraction < 2 ? sample.fraction : std::fmod(sample.fraction, 2.0F);
}

/// The values besides the count that a glsl::method* constant needs, as bits for ColouringUniforms::channels.
int channelsOf(int method);

/// The uniforms that the scene alone decides; the Planner sets the rest. Raw output ignores the scene's colouring.
ColouringUniforms colouringUniformsOf(const Scene& scene, const Formula& formula, bool raw, const Crop& crop = {});

/// The whole iteration limit.
inline std::uint64_t limitOf(const ColouringUniforms& uniforms) {
    return uniforms.limit + std::uint64_t{uniforms.limitHigh} * glsl::countRadix;
}

/// Keeps the relief and the outlines of a view for a picture that lies at `picture` within it.
void followPictureAxes(ColouringUniforms& uniforms, const Crop& picture);

/// The samples' iteration counts as int64, with -1 for no escape.
RawValues rawCounts(std::span<const Sample> samples);

}  // namespace descant::escape
