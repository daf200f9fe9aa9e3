#include "export/still/band_renderer.h"

#include <algorithm>

#include "families/family.h"
#include "gpu/gl/objects.h"
#include "render/cpu/tiles.h"

namespace descant {

BandRenderer::BandRenderer(const ExportSettings& order, const ProgressCallbacks& watcher, double work)
    : watcher_(watcher),
      engines_(order.engine, watcher.notice),
      renderer_(engines_, familyOf(order.scene)),
      work_(work) {
    engines_.requireUsable(familyOf(order.scene));
}

std::vector<RenderRequest> BandRenderer::partsOf(const RenderRequest& request) {
    constexpr int mostRows = 4096;
    renderer_.select(request);
    const Size band = request.bandSize();
    const int columns = renderer_.takesColumns() ? std::min(band.width, gl::surestTextureSide) : band.width;
    const int fitting = std::min(renderer_.pixelsPerBand() / columns, mostRows);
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

Renderer& BandRenderer::draw(const RenderRequest& part, double work) {
    renderer_.start(part);
    for (RenderStatus status; !status.finished;) {
        status = renderer_.advance(0.1, Renderer::Blocking::MayWait);
        watcher_.progress((done_ + work * status.samples / part.samples) / work_, status.prepared ? "" : status.note);
        // An animation's frames repeat a warning with different numbers, so warnings are compared without digits.
        std::string wording = status.warning;
        std::erase_if(wording, [](char letter) { return letter == ',' || (letter >= '0' && letter <= '9'); });
        if (!wording.empty() && warnings_.insert(wording).second) watcher_.notice(status.warning);
    }
    done_ += work;
    return renderer_;
}

void BandRenderer::count(double work) {
    done_ += work;
    watcher_.progress(done_ / work_, "");
}

template <class Take>
auto BandRenderer::gathered(const RenderRequest& request, double work, const Take& take) {
    const Size band = request.bandSize();
    decltype(take(renderer_)) whole;
    for (const RenderRequest& part : partsOf(request)) {
        const Size size = part.bandSize();
        auto values = take(draw(part, work * static_cast<double>(size.area()) / static_cast<double>(band.area())));
        if (size == band) return values;
        const auto perPixel = static_cast<std::ptrdiff_t>(values.size() / size.area());
        whole.resize(band.area() * values.size() / size.area());
        for (std::ptrdiff_t row = 0; row < size.height; ++row) {
            const std::ptrdiff_t place = (part.firstRow - request.firstRow + row) * band.width + part.firstColumn;
            std::copy_n(values.begin() + row * size.width * perPixel, size.width * perPixel,
                        whole.begin() + place * perPixel);
        }
    }
    return whole;
}

Rows BandRenderer::rows(const RenderRequest& request, int bits, double work) {
    if (bits == 16) return Rows::of(light(request, work), request.bandSize());
    return Rows::of(gathered(request, work, [](Renderer& renderer) { return renderer.pixels(); }), request.bandSize());
}

std::vector<glm::vec3> BandRenderer::light(RenderRequest request, double work) {
    request.keepsLight = true;
    return gathered(request, work, [](Renderer& renderer) { return renderer.light(); });
}

RawValues BandRenderer::raw(const RenderRequest& request, double work) {
    std::string type;
    std::string bytes = gathered(request, work, [&](Renderer& renderer) {
        RawValues values = renderer.raw();
        type = values.type;
        return std::move(values.bytes);
    });
    return {type, std::move(bytes)};
}

}  // namespace descant
