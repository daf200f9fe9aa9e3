#pragma once

#include <array>
#include <map>
#include <memory>

#include "families/escape/plan/plan.h"
#include "gpu/common/gpu_film.h"
#include "gpu/escape/batch.h"
#include "gpu/escape/tables.h"
#include "gpu/gl/batch_timer.h"
#include "gpu/gl/objects.h"
#include "gpu/gl/program.h"
#include "render/renderer.h"

namespace descant::escape {

/// Runs the escape-time compute shaders in short passes, for one sample of every pixel at a time. Progress is read back
/// behind a fence, so the caller never waits for the GPU unless it asks to. Use it on the OpenGL thread.
class PassRunner {
public:
    /// Uploads the plan and changed tables (null without a reference), and clears the picture. Call it first.
    void load(const RenderRequest& request, std::shared_ptr<const Plan> plan, std::shared_ptr<const GpuTables> tables);
    /// Colours each pixel's stored first sample again, without iterating.
    void recolour();
    void beginSample(int number);  ///< Starts that sample, from 0, of all pixels. Call it or `recolour` after `load`.

    /// The images of a grid pass, as in shaders/escape/picture.glsl. They must last until the next `load`.
    struct GridImages {
        const gl::Texture* samples = nullptr;
        const gl::Texture* pixelList = nullptr;
    };
    /// For a grid pass, call this instead. It starts the first `count` pixels of the list.
    void beginListed(GridImages images, unsigned count);
    /// Binds the colouring and the picture, as shaders/escape/picture.glsl declares them.
    void bind(const gl::Program& program) const;
    /// Gives away the first samples. Call `load` next.
    std::unique_ptr<gl::Texture> takeSampleBuffer() { return std::move(sampleBuffer_); }

    /// Waits at most `seconds` for the last batch of passes. Returns whether the GPU is done with it.
    bool collect(double seconds);
    /// Queues about `seconds` of work, normally at most 0.05. The last batch must have been collected.
    void submit(double seconds);

    [[nodiscard]] bool sampleIsDone() const { return queue_.inFlight() == 0 && queue_.started == total_; }
    [[nodiscard]] double fractionDone() const {
        return static_cast<double>(queue_.started - queue_.inFlight()) / total_;
    }

    /// The steps taken since `load`, estimated from one invocation in eight.
    [[nodiscard]] double stepsTaken() const { return stepsTaken_; }

    [[nodiscard]] const gl::Texture& sampleBuffer() const { return *sampleBuffer_; }
    GpuFilm& film() { return film_; }

private:
    static constexpr std::size_t maxKernels = 32;

    /// The progress counters. The layout matches shaders/escape/queue.glsl.
    struct Queue {
        std::array<unsigned, 3> groups{};
        unsigned resumed = 0, fresh = 0, firstFresh = 0, unfinished = 0, started = 0;
        unsigned resumedFromEnd = 0, unfinishedFromEnd = 0;
        unsigned eighthOfSteps = 0, invocations = 0, longestInPass = 0, serialSteps = 0;

        [[nodiscard]] unsigned inFlight() const { return unfinished + unfinishedFromEnd; }
    };
    /// A compiled variant of the kernel, with its measured speed.
    struct Variant {
        std::shared_ptr<const gl::Program> program;
        GpuPacer pacer{Batch::initialRate, GpuPacer::Units::Even};
    };

    std::optional<GridImages> grid_;  ///< Set for a grid pass.
    Size pictureSize_;
    glm::ivec2 corner_{};
    std::shared_ptr<const Plan> plan_;
    std::shared_ptr<const GpuTables> tables_;
    int sampleNumber_ = 0;
    unsigned total_ = 1;

    std::map<std::string, Variant> kernels_;
    Variant* kernel_ = nullptr;
    std::shared_ptr<const gl::Program> admit_ = gl::computeProgram("escape/admit.comp.glsl");
    std::shared_ptr<const gl::Program> recolour_;

    std::unique_ptr<gl::Texture> sampleBuffer_;
    GpuFilm film_;
    gl::Buffer colouring_, queueBuffer_, queueCopy_, tiles_, entries_, stepData_, orbitIndex_, blaSteps_;
    std::array<gl::Buffer, 2> states_;

    Queue queue_;  ///< As last collected.
    double stepsTaken_ = 0;
    gl::BatchTimer timer_;
    bool stale_ = false;  ///< The batch in flight belongs to an earlier sample or picture.
};

}  // namespace descant::escape
