#include "ui/tools/draw_tool.h"

#include <glm/glm.hpp>

#include "families/capabilities/cell_painting.h"
#include "families/capabilities/construction.h"
#include "families/common/family.h"
#include "families/growth/seed_strokes.h"
#include "scene/animation/evaluate.h"
#include "scene/types/exact.h"
#include "scene/view/framing.h"
#include "ui/widgets/text_fields.h"
#include "ui/widgets/theme.h"
#include "ui/window/keyboard.h"
#include "ui/workspace.h"

namespace descant::ui {
namespace {

glm::dmat2 cellsToScene(const Scene& scene) {
    return capabilityOf<CellPainting>(scene) != nullptr ? capabilityOf<CellPainting>(scene)->cellToScene(scene)
                                                        : glm::dmat2(1);
}

Value::List numbersOf(const std::vector<glm::ivec2>& stroke) {
    Value::List numbers;
    for (const glm::ivec2 cell : stroke) numbers.insert(numbers.end(), {cell.x, cell.y});
    return numbers;
}

void drawStroke(const OverlayCanvas& canvas, const glm::dmat2& lattice, const Value::List& numbers) {
    std::vector<ImVec2> positions;
    for (std::size_t at = 0; at < numbers.size(); at += 2) {
        const glm::dvec3 point(lattice * glm::dvec2(numbers[at].asInteger(), numbers[at + 1].asInteger()), 0);
        positions.push_back(canvas.positionOf(point).value_or(ImVec2()));
        if (numbers.size() == 2) canvas.dot(point, em(0.15F), accentColour);
    }
    if (positions.size() > 1) drawTrail(*ImGui::GetBackgroundDrawList(), positions, 1.5F);
}

}  // namespace

const Parameter* DrawTool::targetIn(const Scene& scene) {
    const Parameter* strokes = findUsedParameter(scene, &types::strokes);
    return strokes != nullptr ? strokes : findUsedParameter(scene, &types::vertices);
}

void DrawTool::toggle(Workspace& workspace) {
    isOn_ = !isOn(workspace.scene());
    stroke_.clear();
    if (!isOn_) return;
    const bool takesStrokes = targetIn(workspace.scene())->type == &types::strokes;
    workspace.notices.info(takesStrokes ? "Click or drag to draw seeds. Esc puts the pencil away."
                                        : "Click to place a point. Esc puts the pencil away.");
}

void DrawTool::move(const Scene& scene, ScreenPoint to) {
    const Parameter* parameter = targetIn(scene);
    if (parameter == nullptr || parameter->type != &types::strokes) return;
    const glm::dvec2 position = glm::inverse(cellsToScene(scene)) * View::of(scene).pointAt(to).toDoubles();
    const glm::ivec2 cell = glm::round(glm::clamp(position, parameter->minimum, parameter->maximum));
    if (stroke_.empty() || stroke_.back() != cell) stroke_.push_back(cell);
}

void DrawTool::release(Workspace& workspace) {
    Scene scene = workspace.scene();
    const Parameter* parameter = targetIn(scene);
    const Value::List numbers = numbersOf(std::exchange(stroke_, {}));
    if (parameter == nullptr || (parameter->type == &types::strokes && numbers.empty())) return;
    Value::List all = scene[*parameter].asList();
    if (parameter->type == &types::strokes) {
        all.emplace_back(numbers);
    } else {
        const OverlayCanvas canvas(scene);
        const glm::dvec3 point = canvas.pointAt(workspace.cursor, {});
        workspace.gizmos.selectedRow = all.size();
        all.emplace_back(
            Value::List{roundedValue(point.x, canvas.decimalPlaces()), roundedValue(point.y, canvas.decimalPlaces())});
    }
    scene.set(*parameter, all);
    stopFitting(scene, {});
    const auto* construction = capabilityOf<Construction>(scene);
    if (!construction) return workspace.jumpTo(scene);
    workspace.jumpAndPlay(secondsOf(scene) > 0 ? scene : construction->toggled(scene));
}

void DrawTool::draw(const Scene& scene) const {
    if (!isOn(scene)) return;
    if (!ImGui::GetIO().WantCaptureMouse) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    const Parameter& parameter = *targetIn(scene);
    if (parameter.type != &types::strokes) return;
    const OverlayCanvas canvas(scene);
    for (const Value& stroke : scene[parameter].asList()) drawStroke(canvas, cellsToScene(scene), stroke.asList());
    drawStroke(canvas, cellsToScene(scene), numbersOf(stroke_));
}

std::optional<Value> drawStrokesEditor(Workspace& workspace, const Value& value) {
    const float width = splitRowWidth(2);
    if (toggleButton("Draw", workspace.drawTool.isOn(workspace.scene()), width, true))
        workspace.drawTool.toggle(workspace);
    tooltip(fmt::format("Draw on the picture with the mouse ({})", shortcutName(SDLK_u, workspace.scene())));
    ImGui::SameLine();
    ImGui::BeginDisabled(value.asList().empty());
    const bool clears = toggleButton("Clear", false, width, true);
    ImGui::EndDisabled();
    return clears ? std::optional<Value>(Value::List{}) : std::nullopt;
}

}  // namespace descant::ui
