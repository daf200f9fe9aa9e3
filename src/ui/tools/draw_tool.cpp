#include "ui/tools/draw_tool.h"

#include <glm/glm.hpp>

#include "scene/animation/evaluate.h"
#include "scene/view/framing.h"
#include "ui/widgets/text_fields.h"
#include "ui/widgets/theme.h"
#include "ui/window/keyboard.h"
#include "ui/workspace.h"

namespace descant::ui {
namespace {

glm::dmat2 cellsToScene(const Scene& scene) {
    return familyOf(scene).lattice ? familyOf(scene).lattice(scene) : glm::dmat2(1);
}

Value::List numbersOf(const std::vector<glm::ivec2>& stroke) {
    Value::List numbers;
    for (const glm::ivec2 cell : stroke) numbers.insert(numbers.end(), {cell.x, cell.y});
    return numbers;
}

void drawStroke(const OverlayCanvas& stage, const glm::dmat2& lattice, const Value::List& numbers) {
    std::vector<ImVec2> places;
    for (std::size_t at = 0; at < numbers.size(); at += 2) {
        const glm::dvec3 point(lattice * glm::dvec2(numbers[at].asInteger(), numbers[at + 1].asInteger()), 0);
        places.push_back(stage.placeOf(point).value_or(ImVec2()));
        if (numbers.size() == 2) stage.dot(point, em(0.15F), accentColour);
    }
    if (places.size() > 1) drawTrail(*ImGui::GetBackgroundDrawList(), places, 1.5F);
}

}  // namespace

const Parameter* DrawTool::targetIn(const Scene& scene) {
    const Parameter* strokes = usedOfType(scene, Type::Strokes);
    return strokes != nullptr ? strokes : usedOfType(scene, Type::Vertices);
}

void DrawTool::toggle(Workspace& workspace) {
    isOn_ = !isOn(workspace.scene());
    stroke_.clear();
    if (!isOn_) return;
    const bool takesStrokes = targetIn(workspace.scene())->type == Type::Strokes;
    workspace.notices.info(takesStrokes ? "Click or drag to draw seeds. Esc puts the pencil away."
                                        : "Click to place a point. Esc puts the pencil away.");
}

void DrawTool::move(const Scene& scene, ScreenPoint to) {
    const Parameter* key = targetIn(scene);
    if (key == nullptr || key->type != Type::Strokes) return;
    const glm::dvec2 place = glm::inverse(cellsToScene(scene)) * View::of(scene).pointAt(to).toDoubles();
    const glm::ivec2 cell = glm::round(glm::clamp(place, key->minimum, key->maximum));
    if (stroke_.empty() || stroke_.back() != cell) stroke_.push_back(cell);
}

void DrawTool::release(Workspace& workspace) {
    Scene scene = workspace.scene();
    const Parameter* key = targetIn(scene);
    const Value::List numbers = numbersOf(std::exchange(stroke_, {}));
    if (key == nullptr || (key->type == Type::Strokes && numbers.empty())) return;
    Value::List all = scene[*key].asList();
    if (key->type == Type::Strokes) {
        all.emplace_back(numbers);
    } else {
        const OverlayCanvas stage(scene);
        const glm::dvec3 point = stage.pointAt(workspace.cursor, {});
        workspace.handles.chosen = all.size();
        all.emplace_back(
            Value::List{roundedValue(point.x, stage.decimalPlaces()), roundedValue(point.y, stage.decimalPlaces())});
    }
    scene.set(*key, all);
    stopFitting(scene, {});
    const auto& unfolding = familyOf(scene).unfolding;
    if (!unfolding) return workspace.jumpTo(scene);
    workspace.present(secondsOf(scene) > 0 ? scene : unfolding->toggled(scene));
}

void DrawTool::draw(const Scene& scene) const {
    if (!isOn(scene)) return;
    if (!ImGui::GetIO().WantCaptureMouse) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    const Parameter& key = *targetIn(scene);
    if (key.type != Type::Strokes) return;
    const OverlayCanvas stage(scene);
    for (const Value& stroke : scene[key].asList()) drawStroke(stage, cellsToScene(scene), stroke.asList());
    drawStroke(stage, cellsToScene(scene), numbersOf(stroke_));
}

std::optional<Value> drawStrokesEditor(Workspace& workspace, const Value& value) {
    const float width = shareOfRow(2);
    if (toggleButton("Draw", workspace.pencil.isOn(workspace.scene()), width, true)) workspace.pencil.toggle(workspace);
    tooltip(fmt::format("Draw on the picture with the mouse ({})", shortcutName(SDLK_u, workspace.scene())));
    ImGui::SameLine();
    ImGui::BeginDisabled(value.asList().empty());
    const bool clears = toggleButton("Clear", false, width, true);
    ImGui::EndDisabled();
    return clears ? std::optional<Value>(Value::List{}) : std::nullopt;
}

}  // namespace descant::ui
