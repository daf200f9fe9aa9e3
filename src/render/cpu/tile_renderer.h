#pragma once

#include <algorithm>
#include <array>
#include <glm/common.hpp>
#include <ranges>
#include <span>
#include <variant>

#include "platform/threads.h"
#include "render/cpu/cpu_film.h"
#include "render/cpu/grid_drawer.h"
#include "render/cpu/tiles.h"
#include "render/render_worker.h"

namespace descant {

/// A multithreaded CPU renderer for families whose pixels are independent. It draws tiles on all cores, in one pass for
/// each sample, and keeps each pixel's first sample so that a change of colours needs no new samples.
///
/// `Method` supplies the family's part. It defines the types `Plan`, `Sample` and `TileSampler`, and these functions:
/// `plan` prepares a request (null if stopped), `activity` describes that preparation, `statusOf` reports on a plan,
/// and `raw` converts first samples, on any thread. A TileSampler is built from the plan for each tile; its `take`
/// computes samples and its `colour` turns them into linear RGB. If `isSymmetric` says that the picture is unchanged by
/// a half turn, `turned` derives the lower half's first samples from the upper half's. A family with the capability
/// SampleReuse also supplies what GridDrawer needs.
template <class Method>
class TileRenderer final : public Renderer {
public:
    void start(const RenderRequest& request) override {
        worker_.start(request, [this](Job& job, const std::stop_token& stop) { draw(job, stop); });
    }

    void cancel() override { worker_.cancel(); }

    RenderStatus advance(double seconds, Blocking blocking) override {
        Job& job = worker_.job();
        const auto [plan, ended] = job.await(seconds, blocking);
        if (!plan) return {.note = method_.activity()};
        RenderStatus status = Method::statusOf(*plan);
        status.prepared = true;
        const auto pixels = job.request.grid ? static_cast<double>(std::max(job.workTotal.load(), 1LL))
                                             : static_cast<double>(job.request.bandSize().area());
        status.samples = static_cast<double>(job.workDone) / pixels;
        status.newSamples = static_cast<double>(job.newSamples);
        status.seconds = job.firstSampleSeconds();
        status.finished = ended;
        // A grid pass is complete only once its samples have been kept, since a new request would lose them till then.
        if (job.request.grid && !ended) status.samples = std::min(status.samples, 0.999);
        return status;
    }

    Film* film() override { return worker_.job().hasPlan() ? &film_ : nullptr; }
    RawValues raw() override { return raw_.bytes.empty() ? method_.raw(firstSamples_) : std::exchange(raw_, {}); }

private:
    using Plan = Method::Plan;
    using Sample = Method::Sample;
    using Job = RenderJob<Plan>;

    static constexpr bool reusesSamples = requires { typename Method::Reuse; };

    /// Where a tile's samples come from: the TileSampler, `firstSamples_`, or the symmetric half of the picture.
    enum class Source : std::uint8_t { TileSampler, Cache, OtherHalf };

    void draw(Job& job, const std::stop_token& stop) {
        const RenderRequest& request = job.request;
        const auto plan = method_.plan(request, stop);
        if (!plan) return;
        const bool recolours = sampledRequest_ && request.sharesSamples(*sampledRequest_);
        const Size size = request.bandSize();
        // Raw values are converted tile by tile, which saves holding the samples as well.
        const bool convertsTiles = plan->raw && !recolours && !Method::isSymmetric(*plan);
        raw_ = convertsTiles ? method_.raw(std::array<Sample, 1>{}) : RawValues{};
        raw_.bytes.resize(raw_.bytes.size() * size.area());
        if (!recolours) {
            keepFirstSamplesFor(request);
            sampledRequest_.reset();
            if (!request.grid && !convertsTiles) firstSamples_.resize(size.area());
        }
        if (!plan->raw) film_.reset(request, request.samples > 1);
        job.publish(plan);
        if constexpr (reusesSamples) {
            if (request.grid) {
                gridDrawer_.draw(job, *plan, film_, stop);
                return job.endFirstSample();
            }
        }
        drawTiles(job, *plan, recolours, stop);
    }

    /// Hands the last picture's samples to the GridDrawer, if they are complete and of the same fractal as `next`.
    void keepFirstSamplesFor(const RenderRequest& next) {
        if constexpr (reusesSamples) {
            if (sampledRequest_ && isWorthKeeping(*sampledRequest_, next))
                gridDrawer_.keep(*sampledRequest_, std::exchange(firstSamples_, {}));
        }
    }

    void drawTiles(Job& job, const Plan& plan, bool recolours, const std::stop_token& stop) {
        const RenderRequest& request = job.request;
        const Size size = request.bandSize();
        std::vector<glm::ivec2> tiles = tilesFromFocus(request);
        const bool usesSymmetry = !recolours && size == request.size && Method::isSymmetric(plan);
        const auto lowerHalf = std::ranges::stable_partition(
            tiles, [&](glm::ivec2 tile) { return !usesSymmetry || 2 * tile.y < size.height; });
        for (int sampleIndex = 0; sampleIndex < (plan.raw ? 1 : request.samples); ++sampleIndex) {
            const auto drawAll = [&](std::span<const glm::ivec2> some, Source source) {
                parallelInOrder(some.size(), stop, [&](std::size_t index) {
                    drawTile(job, plan, some[index], sampleIndex, source, stop);
                });
            };
            if (sampleIndex == 0) {
                drawAll({tiles.begin(), lowerHalf.begin()}, recolours ? Source::Cache : Source::TileSampler);
                drawAll(lowerHalf, Source::OtherHalf);
            } else {
                drawAll(tiles, Source::TileSampler);
            }
            if (stop.stop_requested()) return;
            if (sampleIndex == 0) job.endFirstSample();
            if (raw_.bytes.empty()) sampledRequest_ = request;
            if constexpr (reusesSamples) gridDrawer_.supersede(plan);
        }
    }

    void drawTile(Job& job, const Plan& plan, glm::ivec2 corner, int sampleIndex, Source source,
                  const std::stop_token& stop) {
        const RenderRequest& request = job.request;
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
            if (!raw_.bytes.empty()) {
                const std::string bytes = method_.raw(std::span(samples).first(count)).bytes;
                const std::size_t each = bytes.size() / count;
                forEachRow([&](std::size_t inTile, std::size_t inBand) {
                    std::copy_n(&bytes[inTile * each], width * each, &raw_.bytes[inBand * each]);
                });
            } else if (sampleIndex == 0) {
                forEachRow([&](std::size_t inTile, std::size_t inBand) {
                    std::copy_n(&samples[inTile], width, &firstSamples_[inBand]);
                });
            }
        }
        if (!plan.raw) {
            std::array<glm::vec3, tileArea> rgb;
            sampler.colour(std::span(positions).first(count), sampleIndex, std::span(samples).first(count), rgb.data());
            film_.addSamples(corner, end.x - corner.x, std::span(rgb).first(count), sampleIndex,
                             request.interactive || sampleIndex + 1 == request.samples);
        }
        job.workDone += static_cast<long long>(count);
    }

    CpuFilm film_;
    // Only the worker may use these members while a job runs.
    Method method_;
    std::vector<Sample> firstSamples_;
    RawValues raw_;                                ///< Empty unless it takes the place of `firstSamples_`.
    std::optional<RenderRequest> sampledRequest_;  ///< The request that `firstSamples_` is complete for.
    std::conditional_t<reusesSamples, GridDrawer<Method>, std::monostate> gridDrawer_;

    RenderWorker<Plan> worker_;
};

}  // namespace descant
