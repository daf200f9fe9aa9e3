#pragma once

#include <deque>
#include <memory>

#include "families/escape/plan/plan.h"
#include "gpu/common/pacer.h"
#include "gpu/gl/batch_timer.h"
#include "gpu/gl/objects.h"
#include "gpu/gl/program.h"
#include "render/grid/sample_grid.h"

namespace descant::escape {

class PassRunner;

/// GridGatherer keeps the samples of complete pictures on the GPU, and runs the first stage of a grid pass: it colours
/// the pixels whose samples are kept, and lists the others for a PassRunner to compute. Use it on the OpenGL thread.
class GridGatherer {
public:
    /// Frees all samples, because a picture of this plan, which is not a grid pass, is now complete.
    void supersede(const Plan& plan);
    /// Keeps the samples of that picture.
    void keep(const RenderRequest& request, std::unique_ptr<gl::Texture> samples);

    /// Starts a grid pass, which the runner must have loaded.
    void begin(const RenderRequest& request, const Plan& plan);
    /// Waits at most `seconds` for the last strip of rows. Returns whether the GPU is done with it.
    bool collect(double seconds);
    /// Queues a strip of about `seconds`. The last one must have been collected.
    void submit(double seconds, const PassRunner& runner);
    /// The fraction of the rows that has been submitted.
    [[nodiscard]] double fractionDone() const { return 1.0 * nextRow_ / current_->picture.grid.size.height; }
    /// Once the last strip has been collected: makes the runner compute the listed pixels, and returns their number.
    unsigned handOver(PassRunner& runner) const;
    /// Keeps the pass's samples, once the runner is done.
    void finish();

private:
    struct Kept {
        KeptPicture picture;
        std::uint64_t limit = 0;
        std::unique_ptr<gl::Texture> samples;  ///< It may be larger than the picture.
    };

    std::deque<Kept> kept_;          ///< Oldest first.
    std::unique_ptr<Kept> current_;  ///< The pass under way.
    std::unique_ptr<gl::Texture> spare_;
    std::unique_ptr<gl::Texture> list_;
    std::uint64_t plainLimit_ = 0;

    std::shared_ptr<const gl::Program> program_;  ///< Compiled on first use.
    gl::Buffer count_, sources_, spans_;
    int nextRow_ = 0;
    double submittedPixels_ = 0;
    GpuPacer pacer_{{2e7, 1}, GpuPacer::Units::Even};
    gl::BatchTimer timer_;
};

}  // namespace descant::escape
