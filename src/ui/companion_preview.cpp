#include "ui/companion_preview.h"

#include "ui/theme.h"

namespace descant::ui {
namespace {

Scene companionAt(const Companion& companion, const Scene& scene, Spot spot) {
    const View view = View::of(scene);
    // Fewer digits than a view's centre has: the user reads and edits these.
    return companion.enter(scene, view.pointValue(view.pointAt(spot), 6));
}

}  // namespace

std::optional<Scene> CompanionPreview::toggle(const Scene& scene) {
    const auto& companion = familyOf(scene).companion;
    if (!companion) return std::nullopt;
    if (!companion->isShown(scene)) {
        live_ = live_ ? nullptr : std::make_unique<LiveView>(engines_, 4);
        return std::nullopt;
    }
    Scene back = companion->leave(scene);
    if (cameFrom_ && entered_ && !scene.differsIn(Effect::Field, *entered_)) {
        // The place that the user came from, with the colours and the music that they have now.
        for (const Parameter* parameter : cameFrom_->parameters()) {
            if (parameter->effect > Effect::Colours || parameter->rank == Rank::Hidden)
                back.set(*parameter, (*cameFrom_)[*parameter]);
        }
    }
    return back;
}

Scene CompanionPreview::enter(const Scene& scene, Spot spot) {
    hide();
    const auto& companion = familyOf(scene).companion;
    cameFrom_ = scene;
    return entered_.emplace(companion ? companionAt(*companion, scene, spot) : scene);
}

void CompanionPreview::draw(const Scene& scene, Spot spot, double seconds) {
    const auto& companion = familyOf(scene).companion;
    if (!companion || companion->isShown(scene)) hide();
    if (!live_ || !companion) return;

    const ImGuiIO& io = ImGui::GetIO();
    const ImVec2 extent(em(17), em(13));
    const Size size{static_cast<int>(extent.x * io.DisplayFramebufferScale.x),
                    static_cast<int>(extent.y * io.DisplayFramebufferScale.y)};
    live_->update({companionAt(*companion, scene, spot), size}, seconds);
    if (!picture_ || picture_->size() != size) picture_ = std::make_unique<gl::Texture>(size, GL_RGBA8);
    {
        const gl::DrawingTo target(*picture_);
        live_->draw();
    }
    if (io.WantCaptureMouse) return;

    const ImVec2 display = io.DisplaySize;
    const glm::vec2 cursor = pixelAt(spot, {static_cast<int>(display.x), static_cast<int>(display.y)});
    const auto beside = [](float at, float length, float room) {
        return std::round(std::max(at + em(1) + length < room ? at + em(1) : at - em(1) - length, em(0.25F)));
    };
    const float caption = em(1.7F);
    const ImVec2 from(beside(cursor.x, extent.x, display.x),
                      beside(cursor.y, extent.y + caption, display.y - statusHeight()));
    const ImVec2 to(from.x + extent.x, from.y + extent.y);
    ImDrawList& list = *ImGui::GetForegroundDrawList();
    list.AddRectFilled({from.x - 3, from.y - 3}, {to.x + 3, to.y + caption}, shadeColour, em(0.5F));
    list.AddImageRounded(textureId(*picture_), from, to, {0, 1}, {1, 0}, IM_COL32_WHITE, em(0.35F));
    list.AddText({from.x + em(0.5F), to.y + em(0.35F)}, textColour,
                 (companion->name + " here. Click to enter it.").c_str());
}

}  // namespace descant::ui
