#include "ui/tools/chaos_game_overlay.h"

#include <fmt/core.h>

#include <glm/glm.hpp>

#include "base/text.h"
#include "families/capabilities/map_editing.h"
#include "families/common/family.h"
#include "scene/types/exact.h"
#include "ui/tools/map_gizmos.h"
#include "ui/widgets/theme.h"

namespace descant::ui {
namespace {

constexpr float minJumpRate = 0.3F;
constexpr float maxJumpRate = 500;
constexpr double secondsToDouble = 3;
constexpr double jumpsBeforeSpeedingUp = 8;
constexpr std::size_t trailLength = 5;

ImU32 colourOfChoice(const OrbitSequence& orbit, std::size_t index) {
    if (orbit.choices.empty()) return accentColour;
    return ImColor::HSV(std::fmod(0.1F + 0.382F * static_cast<float>(orbit.choices[index]), 1.0F), 0.55F, 1);
}

}  // namespace

bool ChaosGameOverlay::isBusy() const {
    return isOpen && (!orbit_ || jumpsDone_ + 1 < static_cast<double>(orbit_->points.size()));
}

void ChaosGameOverlay::notify(Shell& shell, const Event& event) {
    if (event.kind == Event::Jumped && capabilityOf<MapEditing>(shell.scene()) == nullptr) dismiss(shell);
}

void ChaosGameOverlay::addCommands(Shell& shell, Commands& commands) {
    if (capabilityOf<MapEditing>(shell.scene()) == nullptr) return;
    commands.add({.id = "slow", .label = "Slow", .key = SDLK_l, .place = Place::Middle, .on = isOpen},
                 "Watch the cloud grow, one jump at a time", [&] { isOpen ? dismiss(shell) : void(isOpen = true); });
}

void ChaosGameOverlay::replay(const Scene& scene, const std::shared_ptr<const OrbitSequence>& orbit, double seconds) {
    if (std::exchange(orbit_, orbit) != orbit) jumpsDone_ = 0;
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    list.AddRectFilled({0, 0}, ImGui::GetIO().DisplaySize, IM_COL32(4, 5, 10, 228));
    if (!orbit || orbit->points.size() < 2) return;
    if (speedsUp_ && jumpsDone_ > jumpsBeforeSpeedingUp) {
        jumpsPerSecond_ =
            std::min(jumpsPerSecond_ * static_cast<float>(std::exp2(seconds / secondsToDouble)), maxJumpRate);
    }
    jumpsDone_ = std::min(jumpsDone_ + jumpsPerSecond_ * seconds, static_cast<double>(orbit->points.size() - 1));

    const OverlayCanvas canvas(scene);
    const auto last = static_cast<std::size_t>(jumpsDone_);
    const float half = em(last < 200 ? 0.13F : 0.08F);
    for (std::size_t index = 0; index <= last; ++index) {
        if (const auto at = canvas.positionOf(orbit->positionOf(index))) {
            list.AddRectFilled({at->x - half, at->y - half}, {at->x + half, at->y + half},
                               colourOfChoice(*orbit, index));
        }
    }
    if (!isBusy()) return;
    for (std::size_t age = 1; age <= std::min(trailLength, last); ++age) {
        canvas.line(orbit->positionOf(last - age), orbit->positionOf(last - age + 1),
                    withAlpha(textColour, 0.4F / static_cast<float>(age)));
    }
    const glm::dvec3& from = orbit->positionOf(last);
    const ImU32 colour = colourOfChoice(*orbit, last + 1);
    if (const Parameter* vertices = findUsedParameter(scene, &types::vertices);
        vertices != nullptr && !orbit->choices.empty()) {
        const Value::List& rows = scene[*vertices].asList();
        const Value::List& row =
            rows[std::min(static_cast<std::size_t>(orbit->choices[last + 1]), rows.size() - 1)].asList();
        const glm::dvec3 vertex(realOf(row[0]), realOf(row[1]), 0);
        canvas.line(from, vertex, withAlpha(colour, 0.45F));
        canvas.dot(vertex, em(0.6F), colour);
    }
    const glm::dvec3 flying =
        glm::mix(from, orbit->positionOf(last + 1), glm::smoothstep(0.2, 0.8, glm::fract(jumpsDone_)));
    canvas.line(from, flying, colour, 2.5F);
    canvas.dot(flying, em(0.28F), IM_COL32_WHITE);
}

void ChaosGameOverlay::draw(Shell& shell, Frame& frame) {
    const auto& score = shell.session.liveMusic.scoreUpdater().score();
    replay(shell.scene(), score ? score->orbit : nullptr, frame.seconds);
    if (!shell.showsPanels) return;
    beginPanel("jumps", {frame.left, frame.bottom}, {0, 1}, {em(17), 0});
    const auto jump = static_cast<std::size_t>(jumpsDone_) + (isBusy() ? 1 : 0);
    std::string title = "Jump " + withThousands(static_cast<long long>(jump));
    if (orbit_ && jump < orbit_->choices.size() && isBusy())
        title += fmt::format(", by number {}", orbit_->choices[jump] + 1);
    heading(title);
    rowLabel(fmt::format("{:.{}f} a second", jumpsPerSecond_, jumpsPerSecond_ < 10 ? 1 : 0));
    if (ImGui::SliderFloat("##pace", &jumpsPerSecond_, minJumpRate, maxJumpRate, "",
                           ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_NoInput)) {
        speedsUp_ = false;
    }
    if (ImGui::Button("Begin again")) {
        jumpsDone_ = 0;
        if (speedsUp_) jumpsPerSecond_ = ChaosGameOverlay().jumpsPerSecond_;
    }
    ImGui::SameLine();
    if (ImGui::Button("Close")) dismiss(shell);
    ImGui::End();
}

}  // namespace descant::ui
