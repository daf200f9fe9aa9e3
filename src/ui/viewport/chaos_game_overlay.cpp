#include "ui/viewport/chaos_game_overlay.h"

#include <fmt/core.h>

#include <glm/glm.hpp>

#include "base/text.h"
#include "ui/tools/map_gizmos.h"
#include "ui/widgets/theme.h"

namespace descant::ui {
namespace {

constexpr float slowestJumps = 0.3F;
constexpr float fastestJumps = 500;
constexpr double secondsToDouble = 3;
constexpr double jumpsBeforeSpeedingUp = 8;
constexpr std::size_t jumpsTrailed = 5;

ImU32 colourOfChoice(const OrbitSequence& passage, std::size_t index) {
    if (passage.choices.empty()) return accentColour;
    return ImColor::HSV(std::fmod(0.1F + 0.382F * static_cast<float>(passage.choices[index]), 1.0F), 0.55F, 1);
}

}  // namespace

bool ChaosGameOverlay::isBusy() const {
    return isShown_ && (!passage_ || done_ + 1 < static_cast<double>(passage_->points.size()));
}

void ChaosGameOverlay::draw(const Scene& scene, const std::shared_ptr<const OrbitSequence>& passage, double seconds) {
    if (std::exchange(passage_, passage) != passage) done_ = 0;
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    list.AddRectFilled({0, 0}, ImGui::GetIO().DisplaySize, IM_COL32(4, 5, 10, 228));
    if (!passage || passage->points.size() < 2) return;
    if (speedsUp_ && done_ > jumpsBeforeSpeedingUp) {
        perSecond_ = std::min(perSecond_ * static_cast<float>(std::exp2(seconds / secondsToDouble)), fastestJumps);
    }
    done_ = std::min(done_ + perSecond_ * seconds, static_cast<double>(passage->points.size() - 1));

    const OverlayCanvas stage(scene);
    const auto last = static_cast<std::size_t>(done_);
    const float half = em(last < 200 ? 0.13F : 0.08F);
    for (std::size_t index = 0; index <= last; ++index) {
        if (const auto at = stage.placeOf(passage->placeOf(index))) {
            list.AddRectFilled({at->x - half, at->y - half}, {at->x + half, at->y + half},
                               colourOfChoice(*passage, index));
        }
    }
    if (!isBusy()) return;
    for (std::size_t age = 1; age <= std::min(jumpsTrailed, last); ++age) {
        stage.line(passage->placeOf(last - age), passage->placeOf(last - age + 1),
                   withAlpha(textColour, 0.4F / static_cast<float>(age)));
    }
    const glm::dvec3& from = passage->placeOf(last);
    const ImU32 colour = colourOfChoice(*passage, last + 1);
    if (const Parameter* vertices = usedOfType(scene, Type::Vertices);
        vertices != nullptr && !passage->choices.empty()) {
        const Value::List& rows = scene[*vertices].asList();
        const Value::List& row =
            rows[std::min(static_cast<std::size_t>(passage->choices[last + 1]), rows.size() - 1)].asList();
        const glm::dvec3 vertex(realOf(row[0]), realOf(row[1]), 0);
        stage.line(from, vertex, withAlpha(colour, 0.45F));
        stage.dot(vertex, em(0.6F), colour);
    }
    const glm::dvec3 flying = glm::mix(from, passage->placeOf(last + 1), glm::smoothstep(0.2, 0.8, glm::fract(done_)));
    stage.line(from, flying, colour, 2.5F);
    stage.dot(flying, em(0.28F), IM_COL32_WHITE);
}

void ChaosGameOverlay::drawPanel(ImVec2 corner) {
    beginPanel("jumps", corner, {0, 1}, {em(17), 0});
    const auto jump = static_cast<std::size_t>(done_) + (isBusy() ? 1 : 0);
    std::string title = "Jump " + grouped(static_cast<long long>(jump));
    if (passage_ && jump < passage_->choices.size() && isBusy())
        title += fmt::format(", by number {}", passage_->choices[jump] + 1);
    heading(title);
    rowLabel(fmt::format("{:.{}f} a second", perSecond_, perSecond_ < 10 ? 1 : 0));
    if (ImGui::SliderFloat("##pace", &perSecond_, slowestJumps, fastestJumps, "",
                           ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_NoInput)) {
        speedsUp_ = false;
    }
    if (ImGui::Button("Begin again")) {
        done_ = 0;
        if (speedsUp_) *this = ChaosGameOverlay(true);
    }
    ImGui::SameLine();
    if (ImGui::Button("Close")) toggle();
    ImGui::End();
}

}  // namespace descant::ui
