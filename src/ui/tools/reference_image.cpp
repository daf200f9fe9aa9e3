#include "ui/tools/reference_image.h"

#include "base/error.h"
#include "import/media/picture_file.h"
#include "ui/widgets/theme.h"

namespace descant::ui {
namespace {

constexpr int maxImageSide = 8192;

}  // namespace

ReferenceImage::ReferenceImage(const Path& path, const View& view) {
    const Bitmap picture = withErrorContext(path.string(), [&] { return readBitmap(path, maxImageSide); });
    texture_ = std::make_unique<gl::Texture>(picture.size, GL_RGBA8);
    texture_->uploadRows(0, picture.size.height, picture.bytes.data());
    const double aspect = texture_->size().aspect();
    const glm::dvec3 halves = glm::dvec3(aspect, 1, 0) * (0.8 * view.radius.toDouble() / std::max(aspect / 1.2, 1.0));
    const glm::dvec3 centre(view.centre.toDoubles(), 0);
    box_ = {centre - halves, centre + halves};
}

void ReferenceImage::draw(const OverlayCanvas& canvas, const glm::dmat3& linear, const glm::dvec3& shift,
                          float opacityScale) const {
    const auto corner = [&](double x, double y) {
        return canvas.positionOf(linear * glm::dvec3(x, y, 0) + shift).value_or(ImVec2());
    };
    const auto [low, high] = box_;
    ImGui::GetBackgroundDrawList()->AddImageQuad(textureId(*texture_), corner(low.x, high.y), corner(high.x, high.y),
                                                 corner(high.x, low.y), corner(low.x, low.y), {0, 0}, {1, 0}, {1, 1},
                                                 {0, 1}, withAlpha(IM_COL32_WHITE, opacity * opacityScale));
}

}  // namespace descant::ui
