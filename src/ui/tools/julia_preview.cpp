#include "ui/tools/julia_preview.h"

#include "scene/animation/evaluate.h"
#include "ui/widgets/theme.h"

namespace descant::ui {
namespace {

ImVec2 previewExtent() {
    return {em(17), em(13)};
}

Scene companionAt(const JuliaMapping& companion, const Scene& scene, ScreenPoint spot) {
    const View view = View::of(scene);
    // Use fewer digits than a view's centre has, because the user reads and edits these.
    return companion.enter(withoutMotion(scene), view.pointValue(view.pointAt(spot), 6));
}

}  // namespace

bool isMorph(const Scene& scene) {
    const auto& companion = familyOf(scene).companion;
    return companion && companion->isShown(scene) &&
           (scene.animation().isKeyed(*companion->point) || scene.animation().oscillates(*companion->point));
}

std::optional<Scene> JuliaPreview::toggle(const Scene& scene) {
    const auto& companion = familyOf(scene).companion;
    if (!companion) return std::nullopt;
    if (!companion->isShown(scene)) {
        isShown() ? hide() : show();
        return std::nullopt;
    }
    Scene back = companion->leave(withoutMotion(scene));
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

Scene JuliaPreview::enter(const Scene& scene, ScreenPoint spot) {
    const auto& companion = familyOf(scene).companion;
    return enter(scene, companion ? companionAt(*companion, scene, spot) : scene);
}

Scene JuliaPreview::enter(const Scene& scene, const Scene& companion) {
    hide();
    cameFrom_ = scene;
    return entered_.emplace(companion);
}

void JuliaPreview::render(const Scene& scene, ScreenPoint spot, double seconds) {
    const auto& companion = familyOf(scene).companion;
    if (!companion || companion->isShown(scene)) return hide();
    if (inset_) inset_->render(companionAt(*companion, scene, spot), previewExtent(), seconds);
}

void JuliaPreview::draw(const Scene& scene, ScreenPoint spot, bool invitesClick) {
    const ImGuiIO& io = ImGui::GetIO();
    if (!inset_ || io.WantCaptureMouse) return;

    const ImVec2 extent = previewExtent();
    const ImVec2 display = io.DisplaySize;
    const glm::vec2 cursor = pixelAt(spot, {static_cast<int>(display.x), static_cast<int>(display.y)});
    const auto beside = [](float at, float length, float room) {
        return std::round(std::max(at + em(1) + length < room ? at + em(1) : at - em(1) - length, em(0.25F)));
    };
    const float caption = Inset::captionHeight();
    const ImVec2 from(beside(cursor.x, extent.x, display.x),
                      beside(cursor.y, extent.y + caption, display.y - statusHeight()));
    inset_->draw(*ImGui::GetForegroundDrawList(), from,
                 companionOf(scene).name + (invitesClick ? " here. Click to enter it." : " here"));
}

}  // namespace descant::ui
