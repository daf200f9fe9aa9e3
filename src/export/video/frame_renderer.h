#pragma once

#include "export/still/band_renderer.h"
#include "export/video/zoom_keyframes.h"
#include "export/video/zoom_resampler.h"

namespace descant {

/// The renderer of an animation's frames, with motion blur, and with zooms resampled from larger pictures. A frame's
/// pixels do not depend on which other frames are rendered, so parallel and resumed runs agree.
class FrameRenderer {
public:
    /// `groups` is from `planFrameGroups`. `frames` lists every frame that will be requested, counted from 0, in
    /// ascending order. The arguments must outlive this object.
    FrameRenderer(const ExportSettings& settings, const std::vector<FrameGroup>& groups,
                  const std::vector<std::size_t>& frames, const ProgressCallbacks& callbacks);

    PngRows frame(std::size_t number);

private:
    void renderKeyframe(const FrameGroup& group, const ZoomKeyframe& keyframe, double work);
    [[nodiscard]] PngRows meanOf(const std::vector<glm::vec3>& sums, std::size_t count) const;

    const ExportSettings& settings_;
    const std::vector<FrameGroup>& groups_;
    const std::vector<std::size_t>& frames_;
    BandRenderer renderer_;
    const FrameGroup* renderedGroup_ = nullptr;  ///< The group whose zoom keyframe is in `resampler_`.
    std::unique_ptr<ZoomResampler> resampler_;
    std::vector<glm::vec3> sums_;  ///< Linear RGB of the current frame, summed over its shutter times.
};

}  // namespace descant
