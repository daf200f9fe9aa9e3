#pragma once

#include <vector>

#include "render/grid/sample_grid.h"

namespace descant {

/// The first samples of a picture's pixels. Only the span of each row is stored, so blank corners take no memory.
template <class Sample>
class SampleRows {
public:
    SampleRows() = default;
    /// Takes over the memory of `samples`. Its values are those of the spans in order, or else are never read.
    SampleRows(std::vector<SampleGrid::Span> spans, std::vector<Sample> samples)
        : spans_(std::move(spans)), samples_(std::move(samples)) {
        for (const SampleGrid::Span span : spans_) {
            starts_.push_back(count_ - span.first);
            count_ += span.end - span.first;
        }
        if (std::ssize(samples_) >= count_) return;
        // Passes vary in size, and room to spare saves growing it for each.
        samples_.clear();
        samples_.resize(static_cast<std::size_t>(count_ + count_ / 4));
    }

    [[nodiscard]] std::ptrdiff_t count() const { return count_; }
    [[nodiscard]] SampleGrid::Span span(int row) const { return spans_[static_cast<std::size_t>(row)]; }
    /// The sample of a pixel that is within its row's span.
    Sample& operator[](glm::ivec2 pixel) { return samples_[indexOf(pixel)]; }
    /// The sample of any pixel, or null if it has none.
    [[nodiscard]] const Sample* find(glm::ivec2 pixel) const {
        if (static_cast<std::size_t>(pixel.y) >= spans_.size()) return nullptr;
        return pixel.x >= span(pixel.y).first && pixel.x < span(pixel.y).end ? &samples_[indexOf(pixel)] : nullptr;
    }
    /// Gives up the memory, for another picture to use.
    std::vector<Sample> release() && { return std::move(samples_); }

private:
    [[nodiscard]] std::size_t indexOf(glm::ivec2 pixel) const {
        return static_cast<std::size_t>(starts_[static_cast<std::size_t>(pixel.y)] + pixel.x);
    }

    std::vector<SampleGrid::Span> spans_;
    std::vector<std::ptrdiff_t> starts_;  ///< Where each row's column 0 would be in `samples_`.
    std::ptrdiff_t count_ = 0;
    std::vector<Sample> samples_;
};

}  // namespace descant
