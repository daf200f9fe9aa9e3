#pragma once

#include "render/colour/glsl_as_cpp.h"

namespace descant::drawing {

/// A scene's palette, with its density and offset, as colours to draw in.
class PaletteLookup {
public:
    /// Palettes pass through black or white. Those that `standOut` keep some way from the background's lightness.
    PaletteLookup(const Scene& scene, bool standOut);

    /// At a density of 1, a `tint` from 0 to 1 is one turn of the palette.
    [[nodiscard]] glm::vec3 at(double tint) const {
        const double turns = offset_ + density_ * tint;
        if (!(std::abs(turns) < 1e9)) return palette_.front();
        const auto index =
            static_cast<std::uint64_t>(static_cast<std::int64_t>(turns * descant::glsl::paletteLength + 0x1p40));
        return palette_[index % palette_.size()];
    }
    [[nodiscard]] const glm::vec3& background() const { return background_; }

private:
    descant::glsl::Palette palette_;
    glm::vec3 background_;
    double density_;
    double offset_;
};

}  // namespace descant::drawing
