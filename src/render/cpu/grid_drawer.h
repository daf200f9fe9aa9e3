#pragma once

#include <algorithm>
#include <array>
#include <deque>

#include "platform/threads.h"
#include "render/cpu/cpu_film.h"
#include "render/cpu/sample_rows.h"
#include "render/cpu/tiles.h"
#include "render/render_worker.h"

namespace descant {

/// GridDrawer draws the grid passes of a TileRenderer, on its worker thread, and keeps their samples.
///
/// Besides what TileRenderer needs, `Method` defines the types `Basis` and `Reuse`. `basisOf` gives what must be
/// remembered of a picture's plan. A Reuse is built from the new plan, an earlier picture's basis and a PixelMap.
/// Called with a sample of that picture, it adapts the sample to the new one, and returns false if it must be computed
/// again.
template <class Method>
class GridDrawer {
public:
    using Plan = Method::Plan;
    using Sample = Method::Sample;

    /// Frees all samples, because a picture of this plan, which is not a grid pass, is now complete.
    void supersede(const Plan& plan) {
        *this = {};
        plainBasis_ = Method::basisOf(plan);
    }
    /// Keeps the samples of that picture.
    void keep(const RenderRequest& request, std::vector<Sample> samples) {
        const SampleGrid grid = SampleGrid::of(request);
        kept_.push_back({{request.scene, grid}, plainBasis_, {grid.spans(), std::move(samples)}});
    }

    /// Draws the job's pass on a blank film.
    void draw(RenderJob<Plan>& job, const Plan& plan, CpuFilm& film, const std::stop_token& stop) {
        const RenderRequest& request = job.request;
        const SampleGrid grid = SampleGrid::of(request);
        Pass pass{job, plan, film, {grid.spans(), std::move(spare_)}};
        job.workTotal = pass.rows.count();
        for (auto kept = kept_.rbegin(); kept != kept_.rend(); ++kept) {
            if (const auto map = kept->picture.mapFrom(request.scene, grid))
                pass.sources.push_back({&kept->rows, *map, {plan, kept->basis, *map}});
        }
        // Blocks go from the top down, so that each frame has only a few new rows to upload.
        const int across = (request.size.width + blockWidth - 1) / blockWidth;
        const int down = (request.size.height + tileSide - 1) / tileSide;
        parallelInOrder(Size{across, down}.area(), stop, [&](std::size_t index) {
            const auto number = static_cast<int>(index);
            drawBlock(pass, {number % across * blockWidth, number / across * tileSide}, stop);
        });
        if (stop.stop_requested()) {
            spare_ = std::move(pass.rows).release();
            return;
        }
        kept_.push_back({{request.scene, grid}, Method::basisOf(plan), std::move(pass.rows)});
        if (kept_.size() <= keptPictureCount) return;
        spare_ = std::move(kept_.front().rows).release();
        kept_.pop_front();
    }

private:
    /// Half of a zoom's samples are new, so a block of two tiles fills one batch of the TileSampler.
    static constexpr int blockWidth = 2 * tileSide;

    struct Kept {
        KeptPicture picture;
        Method::Basis basis;
        SampleRows<Sample> rows;
    };
    struct Source {
        const SampleRows<Sample>* rows;
        PixelMap map;
        Method::Reuse reuse;
    };
    struct Pass {
        RenderJob<Plan>& job;
        const Plan& plan;
        CpuFilm& film;
        SampleRows<Sample> rows;
        std::vector<Source> sources;
    };

    static bool reuse(std::vector<Source>& sources, glm::ivec2 pixel, Sample& sample) {
        for (Source& source : sources) {
            const std::optional<glm::ivec2> earlier = source.map(pixel);
            const Sample* found = earlier ? source.rows->find(*earlier) : nullptr;
            if (found == nullptr) continue;
            sample = *found;
            if (source.reuse(sample)) return true;
        }
        return false;
    }

    static void drawBlock(Pass& pass, glm::ivec2 corner, const std::stop_token& stop) {
        const Size size = pass.job.request.size;
        const int endRow = std::min(corner.y + tileSide, size.height);
        const auto spanOf = [&](int y) {
            const SampleGrid::Span row = pass.rows.span(y);
            return SampleGrid::Span{std::max(row.first, corner.x), std::min(row.end, corner.x + blockWidth)};
        };
        std::array<glm::ivec2, 2 * tileArea> missing;
        std::size_t missingCount = 0;
        long long pixels = 0;
        for (int y = corner.y; y < endRow; ++y) {
            const auto [first, end] = spanOf(y);
            for (int x = first; x < end; ++x, ++pixels) {
                if (!reuse(pass.sources, {x, y}, pass.rows[{x, y}])) missing[missingCount++] = {x, y};
            }
        }
        if (pixels == 0) return;

        typename Method::TileSampler sampler(pass.plan, size);
        std::array<Sample, tileArea> samples;
        const std::size_t batchSize = missingCount > tileArea ? (missingCount + 1) / 2 : missingCount;
        for (std::size_t first = 0; first < missingCount; first += batchSize) {
            const auto batch = std::span(missing).subspan(first, std::min(batchSize, missingCount - first));
            sampler.take(batch, 0, std::span(samples).first(batch.size()), stop);
            if (stop.stop_requested()) return;
            for (std::size_t at = 0; at < batch.size(); ++at) pass.rows[batch[at]] = samples[at];
        }

        std::array<glm::vec3, blockWidth> rgb;
        for (int y = corner.y; y < endRow; ++y) {
            const auto [first, end] = spanOf(y);
            if (first >= end) continue;
            const auto length = static_cast<std::size_t>(end - first);
            sampler.colour({}, 0, {&pass.rows[{first, y}], length}, rgb.data());
            pass.film.addSamples({first, y}, end - first, std::span(rgb).first(length), 0, true);
        }
        pass.job.newSamples += static_cast<long long>(missingCount);
        pass.job.workDone += pixels;
    }

    std::deque<Kept> kept_;  ///< Oldest first.
    std::vector<Sample> spare_;
    Method::Basis plainBasis_{};
};

}  // namespace descant
