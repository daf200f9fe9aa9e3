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
        canvas_ = std::make_shared<Frame>(request);
        uploaded_ = false;
        worker_.submit([this, canvas = canvas_](const std::stop_token& stop) {
            canvas->job.perform([&] { draw(*canvas, stop); });
        });
    }

    void cancel() override { worker_.cancel(); }

    RenderStatus advance(double seconds, Blocking blocking) override {
        const auto [plan, ended] = canvas_->job.await(seconds, blocking);
        if (!plan) return {.note = method_.activity()};
        RenderStatus status = Method::statusOf(*plan);
        status.prepared = true;
        status.samples =
            static_cast<double>(canvas_->samplesDone) / static_cast<double>(canvas_->request.bandSize().area());
        status.seconds = std::min(now(), canvas_->firstSampleDoneAt.load()) - canvas_->beganAt;
        status.finished = ended;
        return status;
    }

    const gl::Texture* texture() override {
        const std::scoped_lock lock(canvas_->mutex);  // Workers hold it only to copy one tile.
        const int rows = canvas_->endOfChangedRows - canvas_->firstChangedRow;
        if (rows > 0) {
            const Size size = canvas_->request.bandSize();
            if (!texture_ || texture_->size() != size) texture_ = std::make_unique<gl::Texture>(size, GL_RGBA8);
            const auto first =
                static_cast<std::size_t>(canvas_->firstChangedRow) * static_cast<std::size_t>(size.width);
            texture_->uploadRows(canvas_->firstChangedRow, rows, &canvas_->pixels[first]);
            canvas_->firstChangedRow = size.height;
            canvas_->endOfChangedRows = 0;
            uploaded_ = true;
        }
        return uploaded_ ? texture_.get() : nullptr;
    }

    std::vector<Pixel> pixels() override { return canvas_->pixels; }
    std::vector<glm::vec3> light() override {
        std::vector<glm::vec3> means = sums_;
        for (glm::vec3& mean : means) mean /= static_cast<float>(canvas_->request.samples);
        return means;
    }
    RawValues raw() override { return method_.raw(field_); }

private:
    using Plan = Method::Plan;
    using Sample = Method::Sample;

    /// Where a tile's samples come from: the TileSampler, `firstSamples_`, or the symmetric half of the picture.
    enum class Source : std::uint8_t { TileSampler, Field, OtherHalf };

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

    void draw(Frame& canvas, const std::stop_token& stop) {
        const RenderRequest& request = canvas.request;
        const auto plan = method_.plan(request, stop);
        if (!plan) return;
        const bool recolours = fieldOf_ && request.sharesField(*fieldOf_);
        const Size size = request.bandSize();
        if (!recolours) {
            fieldOf_.reset();
            field_.resize(size.area());
        }
        if (!plan->raw) {
            if (request.samples > 1 || request.keepsLight) sums_.resize(size.area());
            std::vector<Pixel> blank(size.area(), Pixel(0));
            const std::scoped_lock lock(canvas.mutex);
            canvas.pixels.swap(blank);
            canvas.endOfChangedRows = size.height;
        }
        canvas.beganAt = now();
        canvas.job.publish(plan);

        std::vector<glm::ivec2> tiles = tilesFromFocus(request);
        const bool turns = !recolours && size == request.size && Method::isSymmetric(*plan);
        const auto turned =
            std::ranges::stable_partition(tiles, [&](glm::ivec2 tile) { return !turns || 2 * tile.y < size.height; });
        for (int number = 0; number < (plan->raw ? 1 : request.samples); ++number) {
            const auto drawAll = [&](std::span<const glm::ivec2> some, Source source) {
                parallelInOrder(some.size(), stop,
                                [&](std::size_t index) { drawTile(canvas, *plan, some[index], number, source, stop); });
            };
            if (number == 0) {
                drawAll({tiles.begin(), turned.begin()}, recolours ? Source::Field : Source::TileSampler);
                drawAll(turned, Source::OtherHalf);
            } else {
                drawAll(tiles, Source::TileSampler);
            }
            if (stop.stop_requested()) return;
            if (number == 0) canvas.firstSampleDoneAt = now();
            fieldOf_ = request;
        }
    }

    void drawTile(Frame& canvas, const Plan& plan, glm::ivec2 corner, int number, Source source,
                  const std::stop_token& stop) {
        const RenderRequest& request = canvas.request;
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
        std::array<glm::ivec2, tileArea> places;
        for (auto* place = places.data(); const int y : std::views::iota(corner.y, end.y)) {
            for (int x = corner.x; x < end.x; ++x) *place++ = glm::ivec2(x, y) + request.corner();
        }
        typename Method::TileSampler brush(plan, request.size);

        std::array<Sample, tileArea> samples;
        if (source != Source::TileSampler) {
            forEachRow([&](std::size_t inTile, std::size_t inBand) {
                for (std::size_t at = inBand; source == Source::OtherHalf && at < inBand + width; ++at) {
                    field_[at] = Method::turned(plan, field_[field_.size() - 1 - at]);
                }
                std::copy_n(&field_[inBand], width, &samples[inTile]);
            });
        } else {
            brush.take(std::span(places).first(count), number, std::span(samples).first(count), stop);
            if (stop.stop_requested()) return;
            if (number == 0)
                forEachRow([&](std::size_t inTile, std::size_t inBand) {
                    std::copy_n(&samples[inTile], width, &field_[inBand]);
                });
        }
        if (!plan.raw) {
            std::array<glm::vec3, tileArea> light;
            brush.colour(std::span(places).first(count), number, std::span(samples).first(count), light.data());
            if (request.samples > 1 || request.keepsLight) {
                forEachRow([&](std::size_t inTile, std::size_t inBand) {
                    addUp(std::span(light).subspan(inTile, width), &sums_[inBand], number == 0);
                });
            }
            if (request.interactive || number + 1 == request.samples) {
                const auto seed = static_cast<std::uint32_t>(request.scene[params::seed].asInteger());
                std::array<Pixel, tileArea> pixels;
                forEachRow([&](std::size_t inTile, std::size_t inBand) {
                    toDisplay({number == 0 ? &light[inTile] : &sums_[inBand], width}, number + 1, places[inTile], seed,
                              &pixels[inTile]);
                });
                const std::scoped_lock lock(canvas.mutex);
                forEachRow([&](std::size_t inTile, std::size_t inBand) {
                    std::copy_n(&pixels[inTile], width, &canvas.pixels[inBand]);
                });
                canvas.firstChangedRow = std::min(canvas.firstChangedRow, corner.y);
                canvas.endOfChangedRows = std::max(canvas.endOfChangedRows, end.y);
            }
        }
        canvas.samplesDone += count;
    }

    std::shared_ptr<Frame> canvas_;
    std::unique_ptr<gl::Texture> texture_;
    bool uploaded_ = false;

    // Only the worker may use these members while a job runs.
    Method method_;
    std::vector<Sample> field_;
    std::optional<RenderRequest> fieldOf_;  ///< The request that `firstSamples_` is complete for.
    std::vector<glm::vec3> sums_;

    Worker worker_;  // Declared last, so that its thread stops before the other members are destroyed.
};

}  // namespace descant
