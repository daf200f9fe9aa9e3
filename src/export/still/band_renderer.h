#pragma once

#include <set>

#include "export/formats/png_encoding.h"
#include "export/job/settings.h"
#include "gpu/auto_renderer.h"

namespace descant {

/// Draws pictures of any size for files, and reports the progress of a whole job.
class BandRenderer {
public:
    /// `work` is all that there is to do, in any unit. Each picture names its part of that.
    BandRenderer(const ExportSettings& order, const ProgressCallbacks& watcher, double work);

    /// A request's rows, cut to what the renderer takes at once. They run left to right, and then downwards.
    [[nodiscard]] std::vector<RenderRequest> partsOf(const RenderRequest& request);
    /// Draws one of them.
    Renderer& draw(const RenderRequest& part, double work);

    Rows rows(const RenderRequest& request, int bits, double work);
    std::vector<glm::vec3> light(RenderRequest request, double work);
    RawValues raw(const RenderRequest& request, double work);

    /// For work that is done elsewhere.
    void count(double work);

private:
    /// Joins what `take` gets from the renderer for each part.
    template <class Take>
    auto gathered(const RenderRequest& request, double work, const Take& take);

    const ProgressCallbacks& watcher_;
    EngineSelector engines_;
    AutoRenderer renderer_;
    double work_;
    double done_ = 0;
    std::set<std::string> warnings_;
};

}  // namespace descant
