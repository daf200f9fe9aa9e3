#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <glm/common.hpp>
#include <ranges>
#include <span>

#include "base/clock.h"
#include "gpu/gl/objects.h"
#include "platform/threads.h"
#include "render/colour/encode.h"
#include "render/cpu/tiles.h"
#include "render/render_job.h"
#include "scene/view/common_parameters.h"

namespace descant {

/// A multithreaded CPU renderer for families whose pixels are independent. It draws tiles on all cores, in one pass for
/// each sample, and keeps each pixel's first sample so that a change of colours needs no new samples.
///
/// `Method` supplies the family's part. It defines the types `Plan`, `Sample` and `TileSampler`, and these functions:
/// `plan` prepares a request (null if stopped), `activity` describes that preparation, `statusOf` reports on a plan,
/// and `raw` converts the first samples. A TileSampler is built from the plan for each tile; its `take` computes
/// samples and its `colour` turns them into linear RGB. If `isSymmetric` says that the picture is unchanged by a half
/// turn, `turned` derives the lower half's first samples from the upper half's.
template <class Method>
class TileRenderer final : public Renderer {
public:
    void start(const RenderRequest& request) override {
        frame_ = std::make_shared<Frame>(request);
        uploaded_ = false;
        worker_.submit(
            [this, frame = frame_](const std::stop_token& stop) { frame->job.run([&] { draw(*frame, stop); }); });
    }

    void cancel() override { worker_.cancel(); }

    RenderStatus advance(double seconds, Blocking blocking) override {
        const auto [plan, ended] = frame_->job.await(seconds, blocking);
        if (!plan) return {.note = method_.activity()};
        RenderStatus status = Method::statusOf(*plan);
        status.prepared = true;
        status.samples =
            static_cast<double>(frame_->samplesDone) / static_cast<double>(frame_->request.bandSize().area());
        status.seconds = std::min(now(), frame_->firstSampleDoneAt.load()) - frame_->beganAt;
        status.finished = ended;
        return status;
    }

    const gl::Texture* texture() override {
        const std::scoped_lock lock(frame_->mutex);  // Workers hold it only to copy one tile.
        const int rows = frame_->endOfChangedRows - frame_->firstChangedRow;
        if (rows > 0) {
            const Size size = frame_->request.bandSize();
            if (!texture_ || texture_->size() != size) texture_ = std::make_unique<gl::Texture>(size, GL_RGBA8);
            const auto first = static_cast<std::size_t>(frame_->firstChangedRow) * static_cast<std::size_t>(size.width);
            texture_->uploadRows(frame_->firstChangedRow, rows, &frame_->pixels[first]);
            frame_->firstChangedRow = size.height;
            frame_->endOfChangedRows = 0;
            uploaded_ = true;
        }
        return uploaded_ ? texture_.get() : nullptr;
    }

    std::vector<Pixel> pixels() override { return frame_->pixels; }
    std::vector<glm::vec3> linearRgb() override {
        std::vector<glm::vec3> means = sums_;
        for (glm::vec3& mean : means) mean /= static_cast<float>(frame_->request.samples);
        return means;
    }
    RawValues raw() override { return method_.raw(firstSamples_); }

private:
    using Plan = Method::Plan;
    using Sample = Method::Sample;

    /// Where a tile's samples come from: the TileSampler, `firstSamples_`, or the symmetric half of the picture.
    enum class Source : std::uint8_t { TileSampler, Cache, OtherHalf };

    /// One request, with the pixels and the progress that the workers have produced for it.
    struct Frame {
        explicit Frame(RenderRequest asked) : request(std::move(asked)) {}

        const RenderRequest request;
        RenderJob<Plan> job;
        std::atomic<std::size_t> samplesDone = 0;
        std::atomic<double> beganAt = 0;
        std::atomic<double> firstSampleDoneAt = HUGE_VAL;

        std::mutex mutex;  ///< Guards the members below.
        std::vector<Pixel> pixels;
        int firstChangedRow = 0;
        int endOfChangedRows = 0;
    };

    void draw(Frame& frame, const std::stop_token& stop) {
        const RenderRequest& request = frame.request;
        const auto plan = method_.plan(request, stop);
        if (!plan) return;
        const bool recolours = sampledRequest_ && request.sharesSamples(*sampledRequest_);
        const Size size = request.bandSize();
        if (!recolours) {
            sampledRequest_.reset();
            firstSamples_.resize(size.area());
        }
        if (!plan->raw) {
            if (request.samples > 1 || request.keepsLinearRgb) sums_.resize(size.area());
            std::vector<Pixel> blank(size.area(), Pixel(0));
            const std::scoped_lock lock(frame.mutex);
            frame.pixels.swap(blank);
            frame.endOfChangedRows = size.height;
        }
        frame.beganAt = now();
        frame.job.publish(plan);

        std::vector<glm::ivec2> tiles = tilesFromFocus(request);
        const bool usesSymmetry = !recolours && size == request.size && Method::isSymmetric(*plan);
        const auto lowerHalf = std::ranges::stable_partition(
            tiles, [&](glm::ivec2 tile) { return !usesSymmetry || 2 * tile.y < size.height; });
        for (int sampleIndex = 0; sampleIndex < (plan->raw ? 1 : request.samples); ++sampleIndex) {
            const auto drawAll = [&](std::span<const glm::ivec2> some, Source source) {
                parallelInOrder(some.size(), stop, [&](std::size_t index) {
                    drawTile(frame, *plan, some[index], sampleIndex, source, stop);
                });
            };
            if (sampleIndex == 0) {
                drawAll({tiles.begin(), lowerHalf.begin()}, recolours ? Source::Cache : Source::TileSampler);
                drawAll(lowerHalf, Source::OtherHalf);
            } else {
                drawAll(tiles, Source::TileSampler);
            }
            if (stop.stop_requested()) return;
            if (sampleIndex == 0) frame.firstSampleDoneAt = now();
            sampledRequest_ = request;
        }
    }

    void drawTile(Frame& frame, const Plan& plan, glm::ivec2 corner, int sampleIndex, Source source,
                  const std::stop_token& stop) {
        const RenderRequest& request = frame.request;
        const Size band = request.bandSize();
        const glm::ivec2 end = glm::min(corner + tileSide, {band.width, band.height});
        const auto width = static_cast<std::size_t>(end.x - corner.x);
        const std::size_t count = width * static_cast<std::size_t>(end.y - corner.y);
        // Calls `visit` with the index of each row's first pixel, in the tile and in the band.
        const auto forEachRow = [&](const auto& visit) {
            std::size_t inBand = Size{band.width, corner.y}.area() + static_cast<std::size_t>(corner.x);
            for (std::size_t inTile = 0; inTile < count;
                 inTile += width, inBand += static_cast<std::size_t>(band.width))
                visit(inTile, inBand);
        };
        std::array<glm::ivec2, tileArea> positions;
        for (auto* position = positions.data(); const int y : std::views::iota(corner.y, end.y)) {
            for (int x = corner.x; x < end.x; ++x) *position++ = glm::ivec2(x, y) + request.corner();
        }
        typename Method::TileSampler sampler(plan, request.size);

        std::array<Sample, tileArea> samples;
        if (source != Source::TileSampler) {
            forEachRow([&](std::size_t inTile, std::size_t inBand) {
                for (std::size_t at = inBand; source == Source::OtherHalf && at < inBand + width; ++at) {
                    firstSamples_[at] = Method::turned(plan, firstSamples_[firstSamples_.size() - 1 - at]);
                }
                std::copy_n(&firstSamples_[inBand], width, &samples[inTile]);
            });
        } else {
            sampler.take(std::span(positions).first(count), sampleIndex, std::span(samples).first(count), stop);
            if (stop.stop_requested()) return;
            if (sampleIndex == 0)
                forEachRow([&](std::size_t inTile, std::size_t inBand) {
                    std::copy_n(&samples[inTile], width, &firstSamples_[inBand]);
                });
        }
        if (!plan.raw) {
            std::array<glm::vec3, tileArea> rgb;
            sampler.colour(std::span(positions).first(count), sampleIndex, std::span(samples).first(count), rgb.data());
            if (request.samples > 1 || request.keepsLinearRgb) {
                forEachRow([&](std::size_t inTile, std::size_t inBand) {
                    accumulateSamples(std::span(rgb).subspan(inTile, width), &sums_[inBand], sampleIndex == 0);
                });
            }
            if (request.interactive || sampleIndex + 1 == request.samples) {
                const auto seed = static_cast<std::uint32_t>(request.scene[params::seed].asInteger());
                std::array<Pixel, tileArea> pixels;
                forEachRow([&](std::size_t inTile, std::size_t inBand) {
                    ditherToSrgb({sampleIndex == 0 ? &rgb[inTile] : &sums_[inBand], width}, sampleIndex + 1,
                                 positions[inTile], seed, &pixels[inTile]);
                });
                const std::scoped_lock lock(frame.mutex);
                forEachRow([&](std::size_t inTile, std::size_t inBand) {
                    std::copy_n(&pixels[inTile], width, &frame.pixels[inBand]);
                });
                frame.firstChangedRow = std::min(frame.firstChangedRow, corner.y);
                frame.endOfChangedRows = std::max(frame.endOfChangedRows, end.y);
            }
        }
        frame.samplesDone += count;
    }

    std::shared_ptr<Frame> frame_;
    std::unique_ptr<gl::Texture> texture_;
    bool uploaded_ = false;

    // Only the worker may use these members while a job runs.
    Method method_;
    std::vector<Sample> firstSamples_;
    std::optional<RenderRequest> sampledRequest_;  ///< The request that `firstSamples_` is complete for.
    std::vector<glm::vec3> sums_;

    Worker worker_;  // Declared last, so that its thread stops before the other members are destroyed.
};

}  // namespace descant
