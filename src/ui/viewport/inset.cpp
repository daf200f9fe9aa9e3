#include "ui/viewport/inset.h"

#include "ui/widgets/theme.h"

namespace descant::ui {

float Inset::captionHeight() {
    return em(1.7F);
}

void Inset::render(const Scene& scene, ImVec2 extent, double seconds) {
    const ImVec2 scale = ImGui::GetIO().DisplayFramebufferScale;
    const Size size{static_cast<int>(extent.x * scale.x), static_cast<int>(extent.y * scale.y)};
    extent_ = extent;
    viewport_.update({scene, size}, seconds);
    if (!picture_ || picture_->size() != size) picture_ = std::make_unique<gl::Texture>(size, GL_RGBA8);
    const gl::RenderTargetScope target(*picture_);
    viewport_.draw();
}

void Inset::draw(ImDrawList& list, ImVec2 from, const std::string& caption) const {
    const ImVec2 to(from.x + extent_.x, from.y + extent_.y);
    list.AddRectFilled({from.x - 3, from.y - 3}, {to.x + 3, to.y + captionHeight()}, panelColour, em(0.5F));
    list.AddImageRounded(textureId(*picture_), from, to, {0, 1}, {1, 0}, IM_COL32_WHITE, em(0.35F));
    list.AddText({from.x + em(0.5F), to.y + em(0.35F)}, textColour, caption.c_str());
}

}  // namespace descant::ui
