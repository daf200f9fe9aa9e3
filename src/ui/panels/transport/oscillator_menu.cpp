#include <fmt/core.h>

#include "scene/animation/evaluate.h"
#include "scene/animation/interpolation.h"
#include "scene/animation/keyframe_edits.h"
#include "scene/animation/oscillator.h"
#include "ui/panels/transport/timeline.h"
#include "ui/widgets/theme.h"

namespace descant::ui {
namespace {

std::string titleOf(const Parameter& parameter) {
    const std::string table = parameter.table();
    return table.empty() ? parameter.label : fmt::format("{}: {}", tableTitle(table), parameter.label);
}

/// The amplitude for a new oscillator: large enough to be seen, but small enough to keep the picture recognisable.
double defaultAmount(const Parameter& parameter) {
    if (parameter.interpolation == Interpolation::Logarithmic || parameter.type == &types::length) return 0.5;
    const auto [low, high] = parameter.sliderRange();
    const bool isList = holdsCoordinates(parameter) || parameter.defaultValue.is<Value::List>();
    return isList || low == high ? 0.05 : std::min((high - low) / 8, 30.0);
}

/// Draws one oscillator's row of controls. Returns false if the user removed it.
bool drawOscillator(Oscillator& oscillator) {
    const Parameter& parameter = *oscillator.parameter;
    ImGui::AlignTextToFramePadding();
    ImGui::TextUnformatted(titleOf(parameter).c_str());
    ImGui::SameLine(em(11));
    ImGui::SetNextItemWidth(em(6));
    const int shapes = static_cast<int>(parameter.type == &types::point && !oscillator.to ? Oscillator::Shape::Cardioid
                                                                                          : Oscillator::Shape::Noise) +
                       1;
    if (auto shape = static_cast<int>(oscillator.shape);
        ImGui::Combo("##shape", &shape, Oscillator::shapeNames.data(), shapes)) {
        oscillator.shape = static_cast<Oscillator::Shape>(shape);
    }
    const auto dragged = [](const char* name, double& number, double speed, std::array<double, 2> range,
                            const char* format) {
        ImGui::SameLine();
        ImGui::SetNextItemWidth(em(6));
        ImGui::DragScalar(name, ImGuiDataType_Double, &number, static_cast<float>(speed), range.data(), &range[1],
                          format, ImGuiSliderFlags_AlwaysClamp);
        if (!std::isfinite(number)) number = 1;
        tooltip("Drag, or double-click to type");
    };
    if (!oscillator.to && oscillator.amount.is<double>()) {
        dragged("##amount", std::get<double>(oscillator.amount.data), defaultAmount(parameter) / 100, {-1e6, 1e6},
                "by %.4g");
    } else {
        ImGui::SameLine();
        ImGui::Dummy({em(6), 0});
    }
    const bool beats = oscillator.followsBeat;
    dragged("##period", oscillator.period, 0.05, {0.1, maxAnimationSeconds}, beats ? "in %.0f beats" : "in %.1f s");
    ImGui::SameLine();
    ImGui::BeginDisabled(&parameter == &params::musicTempo);
    ImGui::Checkbox("On the beat", &oscillator.followsBeat);
    ImGui::EndDisabled();
    if (oscillator.followsBeat && (!beats || oscillator.period == 0.1))
        oscillator.period = std::max(std::round(oscillator.period), 1.0);
    ImGui::SameLine();
    return !linkButton("Remove");
}

void drawOscillators(Session& session) {
    const Scene& scene = session.scene();
    std::vector<Oscillator> oscillators;
    std::vector<Oscillator> removed;
    for (Oscillator each : scene.animation().oscillators) {
        ImGui::PushID(static_cast<int>(oscillators.size() + removed.size()));
        const bool stays = drawOscillator(each);
        (stays ? oscillators : removed).push_back(each);
        ImGui::PopID();
    }
    bool isAdded = false;
    ImGui::SetNextItemWidth(em(16));
    if (ImGui::BeginCombo("##add", "Make a parameter swing\u2026", ImGuiComboFlags_HeightLarge)) {
        for (const Parameter* parameter : scene.parameters()) {
            if (!isAnimatable(*parameter) || !scene.uses(*parameter) || !takesAmount(*parameter, scene[*parameter]) ||
                scene.animation().oscillates(*parameter))
                continue;
            if (!ImGui::Selectable((titleOf(*parameter) + "##" + parameter->key).c_str())) continue;
            oscillators.push_back(
                {.parameter = parameter, .amount = defaultAmount(*parameter), .centre = scene[*parameter]});
            isAdded = true;
        }
        ImGui::EndCombo();
    }
    if (oscillators == scene.animation().oscillators) return;
    const bool plays = isAdded || session.playhead.isPlaying();
    session.notices.runAndReport([&] {
        Scene changed = scene;
        for (const Oscillator& each : removed) {
            if (changed.has(*each.parameter)) changed.set(*each.parameter, each.centre);
        }
        changed.animation().oscillators = oscillators;
        session.document.edit() = evaluatedAt(changed, shownTime(changed));
        session.playhead.resync();
        if (plays) session.playhead.play();
    });
}

}  // namespace

void drawOscillatorMenu(Session& session) {
    const std::size_t count = session.scene().animation().oscillators.size();
    if (linkButton(count == 0 ? "Oscillators###swing" : fmt::format("Oscillators: {}###swing", count).c_str()))
        ImGui::OpenPopup("oscillators");
    if (!beginMenuAbove("oscillators")) return;
    drawOscillators(session);
    ImGui::EndPopup();
}

}  // namespace descant::ui
