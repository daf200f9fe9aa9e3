#include "ui/panels/transport/timeline.h"

#include <fmt/core.h>

#include "base/text.h"
#include "scene/animation/evaluate.h"
#include "scene/animation/keyframe_edits.h"
#include "ui/commands.h"
#include "ui/panels/panels.h"
#include "ui/widgets/theme.h"
#include "ui/workspace.h"

namespace descant::ui {
namespace {

constexpr float rulerHeight = 2.3F;

std::optional<std::size_t> keyframeShown(const Scene& scene) {
    const std::vector<Keyframe>& keyframes = scene.animation().keyframes;
    const auto found = std::ranges::find(keyframes, shownTime(scene), &Keyframe::time);
    return found == keyframes.end() ? std::nullopt : std::optional<std::size_t>(found - keyframes.begin());
}

void drawKeyframeControls(Workspace& workspace, std::size_t index) {
    ImGui::SetNextItemWidth(em(5.6F));
    Ease& ease = workspace.document.edit().animation().keyframes[index].ease;
    if (auto chosen = static_cast<int>(ease); ImGui::Combo("##ease", &chosen, easeNames.data(), easeNames.size()))
        ease = static_cast<Ease>(chosen);
    tooltip(
        "How values travel from this keyframe to the next. Smooth keyframes in a row make a curve with no corners.");
    ImGui::SameLine();
    if (ImGui::Button("Delete")) workspace.changeAnimation([&](Scene& scene) { removeKeyframe(scene, index); });
    tooltip("Delete this keyframe");
    ImGui::SameLine();
}

void drawTransport(Workspace& workspace) {
    for (const Command& command : commandsOf(workspace)) {
        if (command.button != Command::Button::Timeline) continue;
        if (commandButton(command, command.key == SDLK_RETURN ? em(4.2F) : 0, true))
            workspace.notices.runAndReport(command.run);
        ImGui::SameLine();
        if (command.key != SDLK_RETURN) continue;
        if (toggleButton("Loop", workspace.playhead.loops, 0, true))
            workspace.playhead.loops = !workspace.playhead.loops;
        ImGui::SameLine(0, em(0.6F));
        const float start = ImGui::GetCursorPosX();
        const double length = secondsOf(workspace.scene());
        dimText(fmt::format("{:.{}f} of {:.4g} s", length == 0 ? 0 : shownTime(workspace.scene()), length < 100 ? 2 : 1,
                            length));
        ImGui::SameLine(std::max(start + em(6.4F), start + ImGui::GetItemRectSize().x + em(0.4F)));
    }
    if (const auto index = keyframeShown(workspace.scene()); index && !workspace.playhead.isPlaying())
        drawKeyframeControls(workspace, *index);

    const float room = ImGui::GetContentRegionAvail().x - em(12.6F);
    if (room > 0) ImGui::SetCursorPosX(ImGui::GetCursorPosX() + room);
    drawOscillatorMenu(workspace);
    ImGui::SameLine();
    drawVideoMenu(workspace);
    ImGui::SameLine();
    if (linkButton("Hide")) workspace.showsTimeline = false;
}

/// Returns the smallest step of at least `least` that is 1, 2 or 5 times a power of ten.
double roundStep(double least) {
    const double power = std::pow(10, std::floor(std::log10(least)));
    for (const double factor : {1.0, 2.0, 5.0}) {
        if (power * factor >= least) return power * factor;
    }
    return power * 10;
}

void drawDiamond(ImVec2 at, float size, ImU32 colour) {
    for (const auto& [half, fill] : {std::pair{size + 1.5F, panelColour}, {size, colour}}) {
        ImGui::GetWindowDrawList()->AddQuadFilled({at.x, at.y - half}, {at.x + half, at.y}, {at.x, at.y + half},
                                                  {at.x - half, at.y}, fill);
    }
}

std::string describeKeyframe(const Keyframe& keyframe) {
    std::vector<std::string> names;
    names.reserve(keyframe.values.size());
    for (const auto& [parameter, value] : keyframe.values) names.push_back(parameter->key);
    return fmt::format("{:g} s: {}\nDrag it to change its time.", keyframe.time, join(names, ", "));
}

}  // namespace

float TimelineStrip::height() {
    return ImGui::GetFrameHeightWithSpacing() + em(rulerHeight) + 2 * ImGui::GetStyle().WindowPadding.y;
}

void TimelineStrip::draw(Workspace& workspace, ImVec2 corner) {
    beginPanel("timeline", corner, {0, 1},
               {std::max(ImGui::GetIO().DisplaySize.x - corner.x - margin(), em(3)), height()},
               ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    drawTransport(workspace);
    if (!isAnimated(workspace.scene())) {
        ImGui::Dummy({0, em(0.25F)});
        dimText("Nothing moves yet. Add a key, then move or change anything, and add another.");
    } else {
        drawRuler(workspace);
    }
    ImGui::End();
}

void TimelineStrip::drag(Workspace& workspace, double time) {
    const Scene& scene = workspace.scene();
    const double frame = 1 / scene[params::animationFps];
    time = std::clamp(std::round(time / frame) * frame, 0.0, maxAnimationSeconds);
    const std::vector<Keyframe>& keyframes = scene.animation().keyframes;
    if (held_ && *held_ < keyframes.size()) {
        const std::size_t index = *held_;
        const bool passes = (index > 0 && time <= keyframes[index - 1].time) ||
                            (index + 1 < keyframes.size() && time >= keyframes[index + 1].time);
        if (ImGui::IsMouseDragging(ImGuiMouseButton_Left) && !passes)
            workspace.document.edit().animation().keyframes[index].time = time;
        time = keyframes[index].time;
    }
    workspace.notices.runAndReport([&] { workspace.playhead.seek(time); });
}

void TimelineStrip::drawRuler(Workspace& workspace) {
    const Scene& scene = workspace.scene();
    const std::vector<Keyframe>& keyframes = scene.animation().keyframes;
    const ImVec2 from = ImGui::GetCursorScreenPos();
    const float left = from.x + em(0.5F);
    const float width = std::max(ImGui::GetContentRegionAvail().x - em(1), em(1));
    ImGui::InvisibleButton("ruler", {width + em(1), em(rulerHeight)});
    // Leave some room on the right, so that the last keyframe can be dragged to a later time.
    if (!ImGui::IsItemActive())
        span_ = std::max({secondsOf(scene), shownTime(scene), secondsOf(scene) == 0 ? 4.0 : 0.0}) * 1.08;
    const auto xOf = [&](double time) { return left + width * static_cast<float>(time / span_); };

    const float mouse = ImGui::GetIO().MousePos.x;
    const float level = from.y + em(1.6F);
    const auto nearest =
        std::ranges::min_element(keyframes, {}, [&](const Keyframe& each) { return std::abs(xOf(each.time) - mouse); });
    const bool isOnKeyframe = ImGui::IsItemHovered() && nearest != keyframes.end() &&
                              std::abs(xOf(nearest->time) - mouse) < em(0.5F) &&
                              ImGui::GetIO().MousePos.y > level - em(0.6F);
    if (isOnKeyframe) tooltip(describeKeyframe(*nearest));
    if (ImGui::IsItemActivated()) {
        workspace.stopMoving();
        workspace.document.commit();
        held_ = isOnKeyframe ? std::optional<std::size_t>(nearest - keyframes.begin()) : std::nullopt;
    }
    if (ImGui::IsItemActive()) drag(workspace, span_ * (mouse - left) / width);

    ImDrawList& list = *ImGui::GetWindowDrawList();
    const double step = roundStep(span_ * em(4) / width);
    for (int tick = 0; tick * step < span_ * (1 - em(2) / width); ++tick) {
        const float x = std::round(xOf(tick * step));
        list.AddLine({x, from.y + em(0.2F)}, {x, level}, withAlpha(textColour, 0.15F));
        const std::string label = step < 30 ? fmt::format("{:g}", tick * step) : duration(tick * step);
        list.AddText({x + em(0.25F), from.y}, ImGui::GetColorU32(ImGuiCol_TextDisabled), label.c_str());
    }
    list.AddRectFilled({left, level - 2}, {left + width, level + 2}, withAlpha(textColour, 0.08F), 2);
    list.AddRectFilled({left, level - 2}, {xOf(secondsOf(scene)), level + 2}, withAlpha(animatedColour, 0.45F), 2);
    const float now = std::round(xOf(shownTime(scene)));
    list.AddRectFilled({now - 1, from.y}, {now + 1, from.y + em(rulerHeight)}, accentColour);
    const float size = em(keyframes.size() > 30 ? 0.26F : 0.42F);
    for (const Keyframe& keyframe : keyframes) {
        drawDiamond({xOf(keyframe.time), level}, size,
                    keyframe.time == shownTime(scene) ? accentColour : animatedColour);
    }
}

}  // namespace descant::ui
