#include "families/shared_glsl.h"

#include "scene/common_keys.h"
#include "scene/gradient.h"

namespace descant::glsl {

Palette paletteOf(const Scene& scene) {
    const Gradient gradient = Gradient::of(scene[keys::palette]);
    Palette palette;
    for (std::size_t index = 0; index < palette.size(); ++index) {
        palette[index] = vec4(gradient.at(static_cast<double>(index) / paletteLength), 1);
    }
    return palette;
}

}  // namespace descant::glsl
