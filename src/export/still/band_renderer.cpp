#include "export/still/band_renderer.h"

#include <algorithm>

#include "render/cpu/tiles.h"

namespace descant {

BandRenderer::BandRenderer(const ExportSettings& settings, const ProgressCallbacks& callbacks, double work)
    : callbacks_(callbacks), renderer_(settings.renderers->make(settings.scene)), work_(work) {}

std::vector<RenderRequest> BandRenderer::partsOf(const RenderRequest& request) {
    constexpr int maxRows = 4096;
    renderer_->select(request);
    const Size band = request.bandSize();
    const int columns = renderer_->traits().supportsColumns ? std::min(band.width, maxBandColumns) : band.width;
    const int fitting = std::min(renderer_->traits().pixelsPerBand / columns, maxRows);
    const int rows = fitting >= band.height ? fitting : std::max(1, fitting / tileSide) * tileSide;
    std::vector<RenderRequest> parts;
    for (int top = 0; top < band.height; top += rows) {
        for (int left = 0; left < band.width; left += columns) {
            RenderRequest& part = parts.emplace_back(request);
            part.firstRow += top;
            part.rows = std::min(rows, band.height - top);
            part.firstColumn = left;
            part.columns = std::min(columns, band.width - left);
        }
    }
    return parts;
}

Renderer& BandRenderer::renderPart(const RenderRequest& part, double work) {
    renderer_->start(part);
    for (RenderStatus status; !status.finished;) {
        status = renderer_->advance(0.1, Renderer::Blocking::MayWait);
        callbacks_.progress((done_ + work * status.samples / part.samples) / work_, status.prepared ? "" : status.note);
        // An animation's frames repeat a warning with different numbers, so warnings are compared without digits.
        std::string wording = status.warning;
        std::erase_if(wording, [](char letter) { return letter == ',' || (letter >= '0' && letter <= '9'); });
        if (!wording.empty() && warnings_.insert(wording).second) callbacks_.notice(status.warning);
    }
    done_ += work;
    return *renderer_;
}

void BandRenderer::addProgress(double work) {
    done_ += work;
    callbacks_.progress(done_ / work_, "");
}

template <class Read>
auto BandRenderer::gather(const RenderRequest& request, double work, const Read& read) {
    const Size band = request.bandSize();
    decltype(read(*renderer_)) joined;
    for (const RenderRequest& part : partsOf(request)) {
        const Size size = part.bandSize();
        auto values =
            read(renderPart(part, work * static_cast<double>(size.area()) / static_cast<double>(band.area())));
        if (size == band) return values;
        const auto perPixel = static_cast<std::ptrdiff_t>(values.size() / size.area());
        joined.resize(band.area() * values.size() / size.area());
        for (std::ptrdiff_t row = 0; row < size.height; ++row) {
            const std::ptrdiff_t offset = (part.firstRow - request.firstRow + row) * band.width + part.firstColumn;
            std::copy_n(values.begin() + row * size.width * perPixel, size.width * perPixel,
                        joined.begin() + offset * perPixel);
        }
    }
    return joined;
}

PngRows BandRenderer::rows(const RenderRequest& request, int bits, double work) {
    if (bits == 16) return PngRows::of(linearRgb(request, work), request.bandSize());
    return PngRows::of(gather(request, work, [](Renderer& renderer) { return renderer.film()->pixels(); }),
                       request.bandSize());
}

std::vector<glm::vec3> BandRenderer::linearRgb(RenderRequest request, double work) {
    request.keepsLinearRgb = true;
    return gather(request, work, [](Renderer& renderer) { return renderer.film()->linearRgb(); });
}

RawValues BandRenderer::raw(const RenderRequest& request, double work) {
    std::string type;
    std::string bytes = gather(request, work, [&](Renderer& renderer) {
        RawValues values = renderer.raw();
        type = values.type;
        return std::move(values.bytes);
    });
    return {type, std::move(bytes)};
}

}  // namespace descant
