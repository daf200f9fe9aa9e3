#pragma once

#include <set>

#include "export/formats/png_encoding.h"
#include "export/job/settings.h"
#include "render/renderer.h"

namespace descant {

/// A blocking renderer for exports. It renders a request of any size by splitting it into parts that the engine can
/// handle, and reports the progress of the whole job.
class BandRenderer {
public:
    /// `work` is the job's total, in any unit; each call below gives its share of it. `callbacks` must outlive this.
    BandRenderer(const ExportSettings& settings, const ProgressCallbacks& callbacks, double work);

    /// Splits a request into parts that the engine can render at once, ordered left to right and then downwards.
    [[nodiscard]] std::vector<RenderRequest> partsOf(const RenderRequest& request);
    /// Renders one part from `partsOf` to completion. The returned renderer holds the result until the next call.
    Renderer& renderPart(const RenderRequest& part, double work);

    /// These render a request's whole rectangle, top row first: as PNG rows of 8 or 16 bits, linear RGB, or raw values.
    PngRows rows(const RenderRequest& request, int bits, double work);
    std::vector<glm::vec3> linearRgb(RenderRequest request, double work);
    RawValues raw(const RenderRequest& request, double work);

    /// Reports progress for work that was done outside this class.
    void addProgress(double work);

private:
    /// Renders each part, calls `read` to get its values from the renderer, and joins them into one array.
    template <class Read>
    auto gather(const RenderRequest& request, double work, const Read& read);

    const ProgressCallbacks& callbacks_;
    std::unique_ptr<Renderer> renderer_;
    double work_;
    double done_ = 0;
    std::set<std::string> warnings_;
};

}  // namespace descant
