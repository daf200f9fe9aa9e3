#pragma once

#include "export/still/band_renderer.h"
#include "export/video/zoom_keyframes.h"
#include "export/video/zoom_resampler.h"

namespace descant {

/// Draws a film's frames. Each is the same whichever others are drawn.
class FrameRenderer {
public:
    /// `frames` are all that will be asked for, in order. The arguments must outlive it.
    FrameRenderer(const ExportSettings& order, const std::vector<FrameGroup>& shots,
                  const std::vector<std::size_t>& frames, const ProgressCallbacks& watcher);

    Rows frame(std::size_t number);

private:
    void paintBackdrop(const FrameGroup& shot, const ZoomKeyframe& backdrop, double work);
    [[nodiscard]] Rows meanOf(const std::vector<glm::vec3>& sums, std::size_t moments) const;

    const ExportSettings& order_;
    const std::vector<FrameGroup>& shots_;
    const std::vector<std::size_t>& frames_;
    BandRenderer painter_;
    const FrameGroup* painted_ = nullptr;
    std::unique_ptr<ZoomResampler> picture_;
    std::vector<glm::vec3> sums_;
};

}  // namespace descant
