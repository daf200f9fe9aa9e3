#include "ui/tracing.h"

#include <stb/stb_image.h>

#include "base/error.h"
#include "ui/theme.h"

namespace descant::ui {
namespace {

constexpr int longestTracedSide = 8192;

}  // namespace

Tracing::Tracing(const Path& path, const View& view) {
    blaming(path.string(), [&] {
        const std::string file = readFile(path);
        const auto* bytes = reinterpret_cast<const stbi_uc*>(file.data());
        const auto length = static_cast<int>(file.size());
        Size size;
        int channels = 0;
        if (stbi_info_from_memory(bytes, length, &size.width, &size.height, &channels) == 0) {
            throw InputError("this is not a PNG, JPEG, GIF or BMP picture");
        }
        if (std::max(size.width, size.height) > longestTracedSide) {
            throw InputError("a picture to trace may be up to {} pixels wide and high", longestTracedSide);
        }
        const std::unique_ptr<stbi_uc, decltype(&stbi_image_free)> pixels(
            stbi_load_from_memory(bytes, length, &size.width, &size.height, &channels, 4), stbi_image_free);
        if (!pixels || size.area() == 0) throw InputError("this picture is damaged");
        texture_ = std::make_unique<gl::Texture>(size, GL_RGBA8);
        texture_->uploadRows(0, size.height, pixels.get());
    });
    const double aspect = texture_->size().aspect();
    const glm::dvec3 halves = glm::dvec3(aspect, 1, 0) * (0.8 * view.radius.toDouble() / std::max(aspect / 1.2, 1.0));
    const glm::dvec3 centre(view.centre.toDoubles(), 0);
    box_ = {centre - halves, centre + halves};
}

void Tracing::draw(const Stage& stage, const glm::dmat3& linear, const glm::dvec3& shift, float share) const {
    const auto corner = [&](double x, double y) {
        return stage.placeOf(linear * glm::dvec3(x, y, 0) + shift).value_or(ImVec2());
    };
    const auto [low, high] = box_;
    ImGui::GetBackgroundDrawList()->AddImageQuad(textureId(*texture_), corner(low.x, high.y), corner(high.x, high.y),
                                                 corner(high.x, low.y), corner(low.x, low.y), {0, 0}, {1, 0}, {1, 1},
                                                 {0, 1}, withAlpha(IM_COL32_WHITE, opacity * share));
}

}  // namespace descant::ui
