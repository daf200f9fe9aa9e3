#include <fmt/core.h>
#include <imgui.h>
#include <imgui_stdlib.h>

#include "base/error.h"
#include "base/text.h"
#include "families/capabilities/zoom_reuse.h"
#include "families/common/family.h"
#include "math/decimal.h"
#include "scene/animation/evaluate.h"
#include "ui/editors/editors.h"
#include "ui/panels/export_panel.h"
#include "ui/panels/transport/timeline.h"
#include "ui/widgets/test_report.h"
#include "ui/widgets/theme.h"

namespace descant::ui {
namespace {

void setLength(Session& session, double length) {
    constexpr double shortest = 0.1;
    if (length < shortest || length > maxAnimationSeconds)
        throw InputError("it must be from {} to {} seconds", shortest, maxAnimationSeconds);
    const double before = secondsOf(session.scene());
    session.changeScene([&](Scene& scene) {
        for (Keyframe& keyframe : scene.animation().keyframes) keyframe.time = keyframe.time / before * length;
        scene = stillAt(scene, std::min(scene[params::animationStill] / before, 1.0) * length);
    });
}

void drawLength(Session& session) {
    const double before = secondsOf(session.scene());
    const std::vector<Keyframe>& keyframes = session.scene().animation().keyframes;
    if (keyframes.empty() || keyframes.back().time == 0) return;
    ImGui::AlignTextToFramePadding();
    dimText("Length");
    ImGui::SameLine(em(labelWidth));
    ImGui::SetNextItemWidth(-1);
    // It is a text field because, from version 1.91.4, Dear ImGui's number fields cannot wait for Enter.
    std::string text = fmt::format("{:g}", before);
    const bool isEntered =
        ImGui::InputText("##length", &text, ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
    nameControl("Length");
    tooltip("In seconds. All keyframes move in proportion.");
    if (isEntered)
        session.notices.runAndReport([&] { withErrorContext("Length", [&] { setLength(session, parseReal(text)); }); });
}

}  // namespace

void drawVideoMenu(Shell& shell) {
    static Editors editors;
    if (linkButton("Film")) ImGui::OpenPopup("film");
    if (!beginMenuAbove("film", em(21))) return;
    drawLength(shell.session);
    for (const Parameter* parameter : ParameterList{&params::animationFps, &params::animationBlur})
        editors.draw(shell, *parameter);
    if (capabilityOf<ZoomReuse>(shell.scene()) != nullptr) editors.draw(shell, params::animationShare);
    ImGui::BeginDisabled(secondsOf(shell.scene()) == 0 || shell.get<ExportPanel>().isBusy());
    const bool exports =
        ImGui::Button(fmt::format("Export {} frames\u2026", withThousands(frameCountOf(shell.scene()))).c_str());
    ImGui::EndDisabled();
    ImGui::SameLine();
    ImGui::BeginDisabled(!isAnimated(shell.scene()));
    const bool clears = ImGui::Button("Remove the animation");
    ImGui::EndDisabled();
    if (exports) shell.get<ExportPanel>().ask(shell);
    if (clears) shell.session.changeScene(removeAnimation);
    if (exports || clears) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

}  // namespace descant::ui
