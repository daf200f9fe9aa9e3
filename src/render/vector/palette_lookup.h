#pragma once

#include "render/colour/glsl_as_cpp.h"

namespace descant::drawing {

/// A lookup table of a scene's palette in linear RGB, which applies `colour.density` and `colour.offset`.
class PaletteLookup {
public:
    /// With `ensureContrast`, colours too near the background's lightness are made lighter or darker.
    PaletteLookup(const Scene& scene, bool ensureContrast);

    /// At a density of 1, a `paletteIndex` from 0 to 1 spans one cycle of the palette. Other values wrap round.
    [[nodiscard]] glm::vec3 at(double paletteIndex) const {
        const double cycles = offset_ + density_ * paletteIndex;
        if (!(std::abs(cycles) < 1e9)) return palette_.front();
        const auto index =
            static_cast<std::uint64_t>(static_cast<std::int64_t>(cycles * descant::glsl::paletteLength + 0x1p40));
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
