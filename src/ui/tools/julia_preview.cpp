#include "ui/tools/julia_preview.h"

#include "families/capabilities/julia_mapping.h"
#include "families/common/family.h"
#include "scene/animation/evaluate.h"
#include "ui/tools/morph_path_tool.h"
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
    return julia != nullptr && julia->isShown(scene) &&
           (scene.animation().isKeyed(*julia->point) || scene.animation().oscillates(*julia->point));
}

void JuliaPreview::addCommands(Shell& shell, Commands& commands) {
    const auto* julia = capabilityOf<JuliaMapping>(shell.scene());
    if (julia == nullptr) return;
    const bool on = (inset_ && !shell.get<MorphPathTool>().isShown(shell)) || julia->isShown(shell.scene());
    commands.add({.id = "julia", .label = julia->name, .key = SDLK_j, .place = Place::Middle, .on = on},
                 "Preview the " + julia->name + ", or return from it", [this, &shell, julia] {
                     shell.get<MorphPathTool>().dismiss(shell);
                     if (julia->isShown(shell.scene())) return shell.session.jumpTo(leave(shell.scene()));
                     inset_ ? dismiss(shell) : show(shell);
                 });
}

Scene JuliaPreview::leave(const Scene& scene) const {
    Scene back = juliaMappingOf(scene).leave(withoutMotion(scene));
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

bool JuliaPreview::click(Shell& shell) {
    const Scene& scene = shell.scene();
    const auto* julia = capabilityOf<JuliaMapping>(scene);
    shell.session.jumpTo(enter(scene, julia != nullptr ? juliaAt(*julia, scene, shell.cursor) : scene));
    return true;
}

Scene JuliaPreview::enter(const Scene& scene, const Scene& julia) {
    inset_.reset();
    cameFrom_ = scene;
    return entered_.emplace(julia);
}

void JuliaPreview::draw(Shell& shell, Frame& frame) {
    const Scene& scene = shell.scene();
    const auto* julia = capabilityOf<JuliaMapping>(scene);
    if (julia == nullptr || julia->isShown(scene)) return dismiss(shell);
    inset_->render(juliaAt(*julia, scene, shell.cursor), previewExtent(), frame.renderSeconds);
    const ImGuiIO& io = ImGui::GetIO();
    if (io.WantCaptureMouse || shell.fileDialog.isOpen() || shell.topLayer() == Layer::Help) return;

    const bool invitesClick = !shell.get<MorphPathTool>().isShown(shell);
    const ImVec2 extent = previewExtent();
    const ImVec2 display = io.DisplaySize;
    const glm::vec2 cursor = pixelAt(shell.cursor, {static_cast<int>(display.x), static_cast<int>(display.y)});
    const auto beside = [](float at, float length, float room) {
        return std::round(std::max(at + em(1) + length < room ? at + em(1) : at - em(1) - length, em(0.25F)));
    };
    const float caption = Inset::captionHeight();
    const ImVec2 from(beside(cursor.x, extent.x, display.x),
                      beside(cursor.y, extent.y + caption, display.y - statusHeight()));
    inset_->draw(*ImGui::GetForegroundDrawList(), from,
                 julia->name + (invitesClick ? " here. Click to enter it." : " here"));
}

}  // namespace descant::ui
