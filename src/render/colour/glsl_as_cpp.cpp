#include "render/colour/glsl_as_cpp.h"

#include "scene/types/gradient.h"
#include "scene/view/common_parameters.h"

namespace descant::glsl {

Palette paletteOf(const Scene& scene) {
    const Gradient gradient = Gradient::of(scene[params::palette]);
    Palette palette;
    for (std::size_t index = 0; index < palette.size(); ++index) {
        palette[index] = vec4(gradient.at(static_cast<double>(index) / paletteLength), 1);
    }
    return palette;
}

}  // namespace descant::glsl
