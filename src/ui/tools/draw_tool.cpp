#include "ui/tools/draw_tool.h"

#include <glm/glm.hpp>

#include "families/capabilities/cell_painting.h"
#include "families/capabilities/construction.h"
#include "families/common/family.h"
#include "families/growth/seed_strokes.h"
#include "scene/animation/evaluate.h"
#include "scene/types/exact.h"
#include "scene/view/framing.h"
#include "ui/tools/map_gizmos.h"
#include "ui/widgets/text_fields.h"
#include "ui/widgets/theme.h"
#include "ui/window/keyboard.h"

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

/// The Strokes or Vertices parameter that the tool would add to, or null if the scene uses neither.
const Parameter* targetIn(const Scene& scene) {
    const Parameter* strokes = findUsedParameter(scene, &types::strokes);
    return strokes != nullptr ? strokes : findUsedParameter(scene, &types::vertices);
}

}  // namespace

bool DrawTool::isShown(const Shell& shell) const {
    return ModalTool::isShown(shell) && targetIn(shell.scene()) != nullptr;
}

void DrawTool::notify(Shell& shell, const Event& event) {
    if (event.kind == Event::Jumped && !isShown(shell)) dismiss(shell);
}

void DrawTool::addCommands(Shell& shell, Commands& commands) {
    const Parameter* parameter = targetIn(shell.scene());
    if (parameter == nullptr) return;
    commands.add({.id = "draw", .label = "Draw", .key = SDLK_u, .place = Place::Middle, .on = isShown(shell)},
                 parameter->type == &types::strokes ? "Draw seeds with the mouse" : "Place points with the mouse",
                 [&] { toggle(shell); });
}

void DrawTool::toggle(Shell& shell) {
    if (isShown(shell)) return dismiss(shell);
    shell.activate(this);
    const bool takesStrokes = targetIn(shell.scene())->type == &types::strokes;
    shell.session.notices.info(takesStrokes ? "Click or drag to draw seeds. Esc puts the pencil away."
                                            : "Click to place a point. Esc puts the pencil away.");
}

bool DrawTool::press(Shell& shell, unsigned modifiers) {
    if ((modifiers & KMOD_SHIFT) != 0) return false;
    drag(shell, shell.cursor);
    return true;
}

void DrawTool::drag(Shell& shell, ScreenPoint) {
    const Scene& scene = shell.scene();
    const Parameter* parameter = targetIn(scene);
    if (parameter == nullptr || parameter->type != &types::strokes) return;
    const glm::dvec2 position = glm::inverse(cellsToScene(scene)) * View::of(scene).pointAt(shell.cursor).toDoubles();
    const glm::ivec2 cell = glm::round(glm::clamp(position, parameter->minimum, parameter->maximum));
    if (stroke_.empty() || stroke_.back() != cell) stroke_.push_back(cell);
}

void DrawTool::release(Shell& shell) {
    Scene scene = shell.scene();
    const Parameter* parameter = targetIn(scene);
    const Value::List numbers = numbersOf(std::exchange(stroke_, {}));
    if (parameter == nullptr || (parameter->type == &types::strokes && numbers.empty())) return;
    Value::List all = scene[*parameter].asList();
    if (parameter->type == &types::strokes) {
        all.emplace_back(numbers);
    } else {
        const OverlayCanvas canvas(scene);
        const glm::dvec3 point = canvas.pointAt(shell.cursor, {});
        shell.get<MapGizmos>().selectedRow = all.size();
        all.emplace_back(
            Value::List{roundedValue(point.x, canvas.decimalPlaces()), roundedValue(point.y, canvas.decimalPlaces())});
    }
    scene.set(*parameter, all);
    stopFitting(scene, {});
    const auto* construction = capabilityOf<Construction>(scene);
    if (construction == nullptr) return shell.session.jumpTo(scene);
    shell.session.jumpAndPlay(secondsOf(scene) > 0 ? scene : construction->toggled(scene));
}

void DrawTool::draw(Shell& shell, Frame&) {
    const Scene& scene = shell.scene();
    if (!ImGui::GetIO().WantCaptureMouse) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    const Parameter& parameter = *targetIn(scene);
    if (parameter.type != &types::strokes) return;
    const OverlayCanvas canvas(scene);
    for (const Value& stroke : scene[parameter].asList()) drawStroke(canvas, cellsToScene(scene), stroke.asList());
    drawStroke(canvas, cellsToScene(scene), numbersOf(stroke_));
}

std::optional<Value> drawStrokesEditor(Shell& shell, const Value& value) {
    const float width = splitRowWidth(2);
    auto& tool = shell.get<DrawTool>();
    if (toggleButton("Draw", tool.isShown(shell), width, true)) tool.toggle(shell);
    tooltip(fmt::format("Draw on the picture with the mouse ({})", shortcutName(SDLK_u, shell.scene())));
    ImGui::SameLine();
    ImGui::BeginDisabled(value.asList().empty());
    const bool clears = toggleButton("Clear", false, width, true);
    ImGui::EndDisabled();
    return clears ? std::optional<Value>(Value::List{}) : std::nullopt;
}

}  // namespace descant::ui
