#include "ui/panels/measure_panel.h"

#include <fmt/core.h>

#include "base/text.h"
#include "ui/widgets/test_report.h"
#include "ui/widgets/theme.h"

namespace descant::ui {
namespace {

std::string formatValue(const Value& value) {
    if (value.is<double>()) return replaceAll(fmt::format("{:.4f}", value.asReal()), "-", "\u2212");
    if (!value.is<Value::List>()) return value.toToml();
    std::vector<std::string> parts;
    for (const Value& part : value.asList()) parts.push_back(formatValue(part));
    return join(parts, "\n");
}

void drawLogPlot(const Measurement& measure) {
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const ImVec2 size(ImGui::GetContentRegionAvail().x, em(10));
    ImGui::Dummy(size);
    nameControl("plot");
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(corner, {corner.x + size.x, corner.y + size.y}, ImGui::GetColorU32(ImGuiCol_FrameBg), em(0.3F));
    const glm::dvec2 end(measure.plot.back().x, std::max(measure.plot.back().y, 1.0));
    const float inset = em(0.9F);
    const auto positionOf = [&](glm::dvec2 point) {
        const glm::vec2 fraction = point / end;
        return ImVec2(corner.x + inset + fraction.x * (size.x - 2 * inset),
                      corner.y + size.y - inset - fraction.y * (size.y - 2 * inset));
    };
    const std::span fitted = std::span(measure.plot).subspan(measure.firstFitted);
    glm::dvec2 mean(0);
    for (const glm::dvec2& point : fitted) mean += point / static_cast<double>(fitted.size());
    const auto onLine = [&](double x) { return positionOf({x, mean.y + measure.value.asReal() * (x - mean.x)}); };
    list.PushClipRect(corner, {corner.x + size.x, corner.y + size.y}, true);
    list.AddLine(onLine(-1), onLine(end.x + 1), withAlpha(accentColour, 0.6F), 1.5F);
    list.PopClipRect();
    const ImU32 quiet = ImGui::GetColorU32(ImGuiCol_TextDisabled);
    for (const glm::dvec2& point : measure.plot)
        list.AddCircleFilled(positionOf(point), em(0.2F), &point < fitted.data() ? quiet : accentColour);

    const std::string boxes = withThousands(std::llround(std::exp2(measure.plot.back().y))) + " boxes";
    list.AddText({corner.x + em(0.5F), corner.y + em(0.3F)}, quiet, boxes.c_str());
    const std::string side = "of side 1/" + withThousands(std::llround(std::exp2(end.x)));
    list.AddText({corner.x + size.x - em(0.5F) - ImGui::CalcTextSize(side.c_str()).x, corner.y + size.y - em(1.3F)},
                 quiet, side.c_str());
    tooltip("The boxes that the set touches against their size, both by logarithm. The dimension is the line's slope.");
}

}  // namespace

void MeasurePanel::addCommands(Shell& shell, Commands& commands) {
    commands.add({.id = "measure", .label = "Measure", .key = SDLK_n, .place = Place::Middle, .on = isOpen},
                 "Show or hide dimensions and exponents", [&] { toggle(shell); });
}

void MeasurePanel::update(Shell& shell) {
    if (!isShown(shell)) {
        if (task_.isBusy()) requestedScene_.reset();
        return task_.cancel();
    }
    const Scene& scene = shell.scene();
    const Family& family = familyOf(scene);
    if (!requestedScene_ || &requestedScene_->schema() != &scene.schema() ||
        !family.sonifier().soundsAlike(*requestedScene_, scene)) {
        requestedScene_ = scene;
        task_.start([&family, scene](const std::stop_token& stop) { return family.measure(scene, stop); });
    }
    if (auto found = task_.take()) measures_ = std::move(*found);
}

void MeasurePanel::draw(Shell&, Frame& frame) {
    beginPanel("measures", {frame.left, toolbarBottom() + margin()}, {0, 0}, {em(17), 0});
    heading(task_.isBusy() ? "Measuring\u2026" : "Measures");
    ImGui::BeginDisabled(task_.isBusy());
    for (const Measurement& measure : measures_) {
        dimText(capitalised(replaceAll(measure.name, "_", " ")));
        const std::string figures = formatValue(measure.value);
        for (const std::string_view line : split(figures, '\n')) {
            const float right = ImGui::GetWindowContentRegionMax().x - ImGui::CalcTextSize(line.begin(), line.end()).x;
            line.begin() == figures.data() ? ImGui::SameLine(right) : ImGui::SetCursorPosX(right);
            ImGui::TextUnformatted(line.begin(), line.end());
        }
        if (!measure.plot.empty()) drawLogPlot(measure);
    }
    ImGui::EndDisabled();
    if (measures_.empty() && !task_.isBusy()) wrappedText("No measure applies to this orbit. Click another point.");
    ImGui::End();
}

}  // namespace descant::ui
