#include "ui/tools/julia_preview.h"

#include "families/capabilities/julia_mapping.h"
#include "families/common/family.h"
#include "scene/animation/evaluate.h"
#include "ui/widgets/theme.h"

namespace descant::ui {
namespace {

ImVec2 previewExtent() {
    return {em(17), em(13)};
}

Scene juliaAt(const JuliaMapping& julia, const Scene& scene, ScreenPoint point) {
    const View view = View::of(scene);
    // Use fewer digits than a view's centre has, because the user reads and edits these.
    return julia.enter(withoutMotion(scene), view.pointValue(view.pointAt(point), 6));
}

}  // namespace

bool isMorph(const Scene& scene) {
    const auto* julia = capabilityOf<JuliaMapping>(scene);
    return julia && julia->isShown(scene) &&
           (scene.animation().isKeyed(*julia->point) || scene.animation().oscillates(*julia->point));
}

std::optional<Scene> JuliaPreview::toggle(const Scene& scene) {
    const auto* julia = capabilityOf<JuliaMapping>(scene);
    if (!julia) return std::nullopt;
    if (!julia->isShown(scene)) {
        isShown() ? hide() : show();
        return std::nullopt;
    }
    Scene back = julia->leave(withoutMotion(scene));
    if (cameFrom_ && entered_ &&
        (isMorph(scene) ? scene.animation() == entered_->animation()
                        : !scene.differsIn(Invalidation::Samples, *entered_))) {
        // Restore the location that the user came from, but keep the current colours and music.
        for (const Parameter* parameter : cameFrom_->parameters()) {
            if (parameter->invalidation > Invalidation::Colours || parameter->visibility == Visibility::Hidden)
                back.set(*parameter, (*cameFrom_)[*parameter]);
        }
        back.animation() = cameFrom_->animation();
    }
    return back;
}

Scene JuliaPreview::enter(const Scene& scene, ScreenPoint point) {
    const auto* julia = capabilityOf<JuliaMapping>(scene);
    return enter(scene, julia ? juliaAt(*julia, scene, point) : scene);
}

Scene JuliaPreview::enter(const Scene& scene, const Scene& julia) {
    hide();
    cameFrom_ = scene;
    return entered_.emplace(julia);
}

void JuliaPreview::render(const Scene& scene, ScreenPoint point, double seconds) {
    const auto* julia = capabilityOf<JuliaMapping>(scene);
    if (!julia || julia->isShown(scene)) return hide();
    if (inset_) inset_->render(juliaAt(*julia, scene, point), previewExtent(), seconds);
}

void JuliaPreview::draw(const Scene& scene, ScreenPoint point, bool invitesClick) {
    const ImGuiIO& io = ImGui::GetIO();
    if (!inset_ || io.WantCaptureMouse) return;

    const ImVec2 extent = previewExtent();
    const ImVec2 display = io.DisplaySize;
    const glm::vec2 cursor = pixelAt(point, {static_cast<int>(display.x), static_cast<int>(display.y)});
    const auto beside = [](float at, float length, float room) {
        return std::round(std::max(at + em(1) + length < room ? at + em(1) : at - em(1) - length, em(0.25F)));
    };
    const float caption = Inset::captionHeight();
    const ImVec2 from(beside(cursor.x, extent.x, display.x),
                      beside(cursor.y, extent.y + caption, display.y - statusHeight()));
    inset_->draw(*ImGui::GetForegroundDrawList(), from,
                 juliaMappingOf(scene).name + (invitesClick ? " here. Click to enter it." : " here"));
}

}  // namespace descant::ui
