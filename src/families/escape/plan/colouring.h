#pragma once

#include <span>

#include "families/escape/model/formula.h"
#include "render/colour/glsl_as_cpp.h"
#include "render/renderer.h"

namespace descant::escape {

/// The shaders that measure and colour samples, compiled as C++ so that both engines use the one text.
namespace glsl {

using namespace descant::glsl;

#include "shaders/escape/look.glsl"

/// Laid out as the shaders' buffer of the same name.
struct Colouring {
    ColouringUniforms look{};
    alignas(16) Palette palette{};
};

/// GLSL has no const member functions, so they are members of this view of a constant Shading.
struct Shader {
    explicit Shader(const Colouring& shading) : look(shading.look), palette(shading.palette.data()) {}

    const ColouringUniforms& look;
    const vec4* palette;

#include "shaders/common/colour.glsl"
#include "shaders/common/range.glsl"

#include "shaders/escape/sample.glsl"

#include "shaders/escape/colour.glsl"
};

}  // namespace glsl

using glsl::ColouringUniforms, glsl::Sample, glsl::Shader, glsl::Colouring;

/// All of a Look that the scene alone decides. Raw output ignores the scene's colouring.
ColouringUniforms lookOf(const Scene& scene, const Formula& formula, bool raw, const Crop& crop = {});

/// A field's counts as int64, with -1 for no escape.
RawValues rawCounts(std::span<const Sample> field);

}  // namespace descant::escape
