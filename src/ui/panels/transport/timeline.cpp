#include "ui/panels/transport/timeline.h"

#include <fmt/core.h>

#include "base/text.h"
#include "families/capabilities/construction.h"
#include "families/common/family.h"
#include "scene/animation/evaluate.h"
#include "scene/animation/keyframe_edits.h"
#include "ui/widgets/test_report.h"
#include "ui/widgets/theme.h"
#include "ui/window/keyboard.h"

namespace descant::ui {
namespace {

constexpr float rulerHeight = 2.3F;

std::optional<std::size_t> keyframeShown(const Scene& scene) {
    const std::vector<Keyframe>& keyframes = scene.animation().keyframes;
    const auto found = std::ranges::find(keyframes, shownTime(scene), &Keyframe::time);
    return found == keyframes.end() ? std::nullopt : std::optional<std::size_t>(found - keyframes.begin());
}

void drawKeyframeControls(Session& session, std::size_t index) {
    ImGui::SetNextItemWidth(em(5.6F));
    Ease& ease = session.document.edit().animation().keyframes[index].ease;
    if (auto chosen = static_cast<int>(ease); ImGui::Combo("##ease", &chosen, easeNames.data(), easeNames.size()))
        ease = static_cast<Ease>(chosen);
    tooltip(
        "How values travel from this keyframe to the next. Smooth keyframes in a row make a curve with no corners.");
    ImGui::SameLine();
    if (ImGui::Button("Delete")) session.changeScene([&](Scene& scene) { removeKeyframe(scene, index); });
    tooltip("Delete this keyframe");
    ImGui::SameLine();
}

void drawTransport(Shell& shell) {
    Session& session = shell.session;
    for (const Command& command : shell.commands()) {
        if (command.place != Place::Timeline) continue;
        if (command.drawButton(command.id == "run" ? em(4.2F) : 0, true)) session.notices.runAndReport(command.run);
        ImGui::SameLine();
        if (command.id != "run") continue;
        if (toggleButton("Loop", session.playhead.loops, 0, true)) session.playhead.loops = !session.playhead.loops;
        ImGui::SameLine(0, em(0.6F));
        const float start = ImGui::GetCursorPosX();
        const double length = secondsOf(shell.scene());
        dimText(fmt::format("{:.{}f} of {:.4g} s", length == 0 ? 0 : shownTime(shell.scene()), length < 100 ? 2 : 1,
                            length));
        ImGui::SameLine(std::max(start + em(6.4F), start + ImGui::GetItemRectSize().x + em(0.4F)));
    }
    if (const auto index = keyframeShown(shell.scene()); index && !session.playhead.isPlaying())
        drawKeyframeControls(session, *index);

    const float room = ImGui::GetContentRegionAvail().x - em(12.6F);
    if (room > 0) ImGui::SetCursorPosX(ImGui::GetCursorPosX() + room);
    drawOscillatorMenu(session);
    ImGui::SameLine();
    drawVideoMenu(shell);
    ImGui::SameLine();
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

bool needsTimeline(const Scene& scene) {
    const auto* construction = capabilityOf<Construction>(scene);
    return !(construction != nullptr && construction->isOn(scene) ? construction->toggled(scene) : scene)
                .animation()
                .empty();
}

void TimelineStrip::notify(Shell& shell, const Event& event) {
    if (event.kind == Event::Jumped && needsTimeline(shell.scene())) isOpen = true;
}

void TimelineStrip::addCommands(Shell& shell, Commands& commands) {
    Session& session = shell.session;
    const Scene& scene = session.scene();
    if (const auto* construction = capabilityOf<Construction>(scene)) {
        const bool on = construction->isOn(scene);
        commands.add({.id = "watch", .label = "Watch", .key = SDLK_l, .place = Place::Middle, .on = on},
                     construction->help, [&] {
                         session.toggleConstruction();
                         isOpen = needsTimeline(scene);
                     });
    }
    commands.add({.id = "dive", .label = "Dive here", .key = SDLK_v, .place = Place::Middle}, "Dive here from home",
                 [&] { session.jumpAndPlay(diveFrom(familyOf(scene).fitToView(scene), scene)); });
    commands.add({.id = "timeline", .label = "Timeline", .key = SDLK_t, .place = Place::Right, .on = isOpen},
                 "Show or hide the timeline", [&] { toggle(shell); });
    const bool runs = session.playhead.isPlaying();
    commands.add({.id = "run",
                  .label = runs ? "Pause###run" : "Run###run",
                  .key = SDLK_RETURN,
                  .place = Place::Timeline,
                  .enabled = secondsOf(scene) > 0,
                  .on = runs},
                 "Run or pause the animation", [&] { session.toggleAnimation(); });
    const Scene& shown = session.playhead.shown();
    commands.add({.id = "add-key", .label = "Add key", .key = SDLK_c, .place = Place::Timeline},
                 "Add this view as the last keyframe",
                 [&] { session.changeScene([&](Scene& edited) { appendKeyframe(edited, shown); }); });
    const bool hasKeys = !scene.animation().keyframes.empty();
    commands.add({.id = "set-key", .label = "Set key", .key = SDLK_x, .place = Place::Timeline, .enabled = hasKeys},
                 "Make this the keyframe at the playhead",
                 [&] { session.changeScene([&](Scene& edited) { setKeyframe(edited, shown, shownTime(edited)); }); });
}

std::string TimelineStrip::hint(const Shell& shell) const {
    if (!isOpen || shell.session.playhead.isPlaying() || !hasUnkeyedEdits(shell.scene())) return {};
    return fmt::format("This is not on the timeline yet: Add key ({}) puts it last, Set key ({}) at the playhead",
                       shortcutName(SDLK_c, shell.scene()), shortcutName(SDLK_x, shell.scene()));
}

void TimelineStrip::draw(Shell& shell, Frame& frame) {
    beginStrip("timeline", frame.left, frame.bottom,
               heightOfRows(1) + ImGui::GetStyle().ItemSpacing.y + em(rulerHeight));
    drawTransport(shell);
    if (linkButton("Hide")) isOpen = false;
    if (!isAnimated(shell.scene())) {
        ImGui::Dummy({0, em(0.25F)});
        dimText("Nothing moves yet. Add a key, then move or change anything, and add another.");
    } else {
        drawRuler(shell.session);
    }
    ImGui::End();
}

void TimelineStrip::drag(Session& session, double time) {
    const Scene& scene = session.scene();
    const double frame = 1 / scene[params::animationFps];
    time = std::clamp(std::round(time / frame) * frame, 0.0, maxAnimationSeconds);
    const std::vector<Keyframe>& keyframes = scene.animation().keyframes;
    if (held_ && *held_ < keyframes.size()) {
        const std::size_t index = *held_;
        const bool passes = (index > 0 && time <= keyframes[index - 1].time) ||
                            (index + 1 < keyframes.size() && time >= keyframes[index + 1].time);
        if (ImGui::IsMouseDragging(ImGuiMouseButton_Left) && !passes)
            session.document.edit().animation().keyframes[index].time = time;
        time = keyframes[index].time;
    }
    session.notices.runAndReport([&] { session.playhead.seek(time); });
}

void TimelineStrip::drawRuler(Session& session) {
    const Scene& scene = session.scene();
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
        session.stopMoving();
        session.document.commit();
        held_ = isOnKeyframe ? std::optional<std::size_t>(nearest - keyframes.begin()) : std::nullopt;
    }
    if (ImGui::IsItemActive()) drag(session, span_ * (mouse - left) / width);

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
        nameControl("keyframe", {xOf(keyframe.time) - size, level - size}, {xOf(keyframe.time) + size, level + size});
        drawDiamond({xOf(keyframe.time), level}, size,
                    keyframe.time == shownTime(scene) ? accentColour : animatedColour);
    }
}

}  // namespace descant::ui
