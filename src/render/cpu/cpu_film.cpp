#include "render/cpu/cpu_film.h"

#include <algorithm>

#include "render/colour/encode.h"
#include "scene/view/common_parameters.h"

namespace descant {

void CpuFilm::reset(const RenderRequest& request, bool sumsSamples) {
    const Size size = request.bandSize();
    corner_ = request.corner();
    seed_ = static_cast<std::uint32_t>(request.scene[params::seed]);
    sampleCeiling_ = request.sampleCeiling;
    sums_.resize(sumsSamples || request.keepsLinearRgb ? size.area() : 0);
    blank_.assign(size.area(), Pixel(0));
    const std::scoped_lock lock(mutex_);
    size_ = size;
    pixels_.swap(blank_);
    // Grid passes follow each other quickly, and fresh memory is slow. Other pictures may be too large to hold twice.
    if (!request.grid) blank_ = std::vector<Pixel>();
    firstChangedRow_ = 0;
    endOfChangedRows_ = size.height;
}

void CpuFilm::addSamples(glm::ivec2 corner, int width, std::span<const glm::vec3> rgb, int sampleIndex, bool encodes) {
    const auto length = static_cast<std::size_t>(width);
    const std::size_t rows = rgb.size() / length;
    const auto startOf = [&](std::size_t row) {
        return Size{size_.width, corner.y + static_cast<int>(row)}.area() + static_cast<std::size_t>(corner.x);
    };
    samples_.store(sampleIndex + 1, std::memory_order_relaxed);
    for (std::size_t row = 0; row < rows && !sums_.empty(); ++row)
        accumulateSamples(rgb.subspan(row * length, length), sampleCeiling_, &sums_[startOf(row)], sampleIndex == 0);
    if (!encodes) return;

    // The pixels are encoded apart from the film, so that the lock is held only for a copy.
    thread_local std::vector<Pixel> encoded;
    encoded.resize(rgb.size());
    for (std::size_t row = 0; row < rows; ++row) {
        ditherToSrgb({sampleIndex == 0 ? &rgb[row * length] : &sums_[startOf(row)], length}, sampleIndex + 1,
                     corner_ + corner + glm::ivec2(0, row), seed_, &encoded[row * length]);
    }
    const std::scoped_lock lock(mutex_);
    for (std::size_t row = 0; row < rows; ++row) std::copy_n(&encoded[row * length], length, &pixels_[startOf(row)]);
    firstChangedRow_ = std::min(firstChangedRow_, corner.y);
    endOfChangedRows_ = std::max(endOfChangedRows_, corner.y + static_cast<int>(rows));
}

void CpuFilm::replace(std::vector<Pixel> pixels) {
    const std::scoped_lock lock(mutex_);
    pixels_.swap(pixels);
    firstChangedRow_ = 0;
    endOfChangedRows_ = size_.height;
}

void CpuFilm::takeChangedRows(const std::function<void(Size, int, int, const Pixel*)>& take) {
    const std::scoped_lock lock(mutex_);
    if (endOfChangedRows_ <= firstChangedRow_) return;
    take(size_, firstChangedRow_, endOfChangedRows_ - firstChangedRow_,
         &pixels_[Size{size_.width, firstChangedRow_}.area()]);
    firstChangedRow_ = size_.height;
    endOfChangedRows_ = 0;
}

std::vector<glm::vec3> CpuFilm::linearRgb() {
    std::vector<glm::vec3> means = sums_;
    for (glm::vec3& mean : means) mean /= static_cast<float>(samples_);
    return means;
}

}  // namespace descant
