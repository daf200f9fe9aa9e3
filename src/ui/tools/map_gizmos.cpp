#include "ui/tools/map_gizmos.h"

#include <algorithm>
#include <complex>
#include <glm/glm.hpp>

#include "families/capabilities/map_editing.h"
#include "families/common/family.h"
#include "scene/view/framing.h"
#include "ui/widgets/theme.h"

namespace descant::ui {
namespace {

/// How close the mouse must be to a handle to pick it, in ems.
constexpr float pickRadius = 0.75F;
constexpr ImU32 idleColour = IM_COL32(228, 231, 238, 235);
constexpr std::array<ImU32, 3> axisColours{IM_COL32(255, 128, 120, 255), IM_COL32(130, 220, 140, 255),
                                           IM_COL32(120, 175, 255, 255)};

glm::dvec3 halfAlong(const Box& box, int axis) {
    glm::dvec3 half(0);
    half[axis] = box.halfSize()[axis];
    return half;
}

void drawBox(const OverlayCanvas& canvas, const Box& box, const AffineMap& map, ImU32 colour, float width) {
    const auto cornerOf = [&](unsigned bits) {
        return map(glm::mix(box.low, box.high, glm::bvec3(bits & 1U, bits & 2U, bits & 4U)));
    };
    const unsigned corners = canvas.is3d() ? 8 : 4;
    for (unsigned corner = 0; corner < corners; ++corner) {
        for (unsigned bit = 1; bit < corners; bit *= 2) {
            if ((corner & bit) == 0) canvas.line(cornerOf(corner), cornerOf(corner | bit), colour, width);
        }
    }
}

}  // namespace

const Parameter* findUsedParameter(const Scene& scene, const ValueType* type) {
    const ParameterList& all = scene.schema().parameters;
    const auto found =
        std::ranges::find_if(all, [&](const auto* each) { return each->type == type && scene.uses(*each); });
    return found == all.end() ? nullptr : *found;
}

bool MapGizmos::canShowMaps(const Scene& scene) {
    const Parameter* maps = findUsedParameter(scene, &types::maps);
    return maps != nullptr && dimensionsOf(scene[*maps]) > 1 && capabilityOf<MapEditing>(scene) != nullptr;
}

void MapGizmos::notify(Shell&, const Event& event) {
    if (event.kind == Event::Jumped) resetBox();
}

void MapGizmos::addCommands(Shell& shell, Commands& commands) {
    if (!canShowMaps(shell.scene())) return;
    commands.add({.id = "handles", .label = "Handles", .key = SDLK_h, .place = Place::Middle, .on = showsMaps_},
                 "Show or hide the maps' handles", [this] { toggleMaps(); });
}

std::string MapGizmos::hint(const Shell& shell) const {
    if (!showsMaps_ || !canShowMaps(shell.scene()) || usesCamera(shell.scene())) return {};
    return "Drag a number to move its map, a side to stretch it, the corner to turn it";
}

void MapGizmos::toggleMaps() {
    showsMaps_ = !showsMaps_;
    resetBox();
}

void MapGizmos::loadReferenceImage(const Path& path, Scene& scene) {
    referenceImage = ReferenceImage(path, View::of(scene));
    showsMaps_ = true;
    stopFitting(scene, {});
}

const Box& MapGizmos::boxOf(const Scene& scene) {
    if (referenceImage && !usesCamera(scene)) return referenceImage->box();
    if (box_) return *box_;
    const Box bounds = capabilityOf<MapEditing>(scene)->bounds(scene);
    const double size = glm::length(bounds.halfSize());
    glm::dvec3 halves = glm::max(bounds.halfSize(), size > 1e-9 ? 0.15 * size : 1);
    if (!usesCamera(scene)) halves.z = 0;
    return box_.emplace(Box{bounds.centre() - halves, bounds.centre() + halves});
}

std::vector<MapGizmos::Handle> MapGizmos::handlesOf(const Scene& scene) {
    std::vector<Handle> handles;
    if (const Parameter* vertices = findUsedParameter(scene, &types::vertices)) {
        for (const Value& row : scene[*vertices].asList()) {
            handles.push_back({Role::Vertex, handles.size(), {realOf(row.asList()[0]), realOf(row.asList()[1]), 0}});
        }
    }
    if (!showsMaps_ || !canShowMaps(scene)) return handles;
    const Value& maps = scene[*findUsedParameter(scene, &types::maps)];
    const Box& box = boxOf(scene);
    selectedRow = std::min(selectedRow, maps.asList().size() - 1);
    const AffineMap map = AffineMap::of(maps.asList()[selectedRow]);
    handles.push_back({Role::Centre, selectedRow, map(box.centre())});
    for (int axis = 0; axis < dimensionsOf(maps); ++axis) {
        handles.push_back({static_cast<Role>(axis), selectedRow, map(box.centre() + halfAlong(box, axis))});
    }
    if (dimensionsOf(maps) == 2) handles.push_back({Role::Corner, selectedRow, map(box.high)});
    // Put the centre handle last. A collapsed axis has its handle on the centre, and could otherwise never be picked.
    std::ranges::rotate(handles, handles.begin() + 1);
    for (std::size_t row = 0; row < maps.asList().size(); ++row) {
        if (row != selectedRow) handles.push_back({Role::Centre, row, AffineMap::of(maps.asList()[row])(box.centre())});
    }
    return handles;
}

std::optional<MapGizmos::Handle> MapGizmos::handleAt(const Scene& scene, ScreenPoint screenPoint) {
    const OverlayCanvas canvas(scene);
    const ImVec2 mouse = OverlayCanvas::positionOf(screenPoint);
    std::optional<Handle> nearest;
    float least = em(pickRadius);
    for (const Handle& handle : handlesOf(scene)) {
        const auto position = canvas.positionOf(handle.point);
        const float distance = position ? std::hypot(position->x - mouse.x, position->y - mouse.y) : least;
        if (distance >= least - 0.5F) continue;
        least = distance;
        nearest = handle;
    }
    return nearest;
}

void MapGizmos::drawMaps(const OverlayCanvas& canvas, const Value& maps, const Box& box) const {
    const AffineMap map = AffineMap::of(maps.asList()[selectedRow]);
    if (referenceImage && !canvas.is3d()) {
        referenceImage->draw(canvas, glm::dmat3(1), {}, 1);
        referenceImage->draw(canvas, map.linear, map.translation, 0.8F);
    }
    drawBox(canvas, box, {glm::dmat3(1)}, withAlpha(idleColour, 0.25F), 1);
    for (const Value& row : maps.asList()) drawBox(canvas, box, AffineMap::of(row), withAlpha(idleColour, 0.45F), 1);
    drawBox(canvas, box, map, accentColour, 2);
    for (int axis = 0; axis < dimensionsOf(maps); ++axis) {
        canvas.line(map(box.centre()), map(box.centre() + halfAlong(box, axis)),
                    axisColours.at(static_cast<std::size_t>(axis)), 1.5F);
    }
}

void MapGizmos::draw(Shell& shell, Frame&) {
    const Scene& scene = shell.scene();
    const std::vector<Handle> handles = handlesOf(scene);
    if (handles.empty()) return;
    const OverlayCanvas canvas(scene);
    if (handles.front().role != Role::Vertex)
        drawMaps(canvas, scene[*findUsedParameter(scene, &types::maps)], boxOf(scene));
    const auto hovered = ImGui::GetIO().WantCaptureMouse ? std::nullopt : handleAt(scene, shell.cursor);
    if (hovered) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    for (const auto& [role, row, point] : handles) {
        const float growth = hovered && hovered->role == role && hovered->row == row ? 1.25F : 1;
        ImU32 colour = row == selectedRow ? accentColour : idleColour;
        if (role < Role::Corner) colour = axisColours.at(static_cast<std::size_t>(role));
        canvas.dot(point, growth * em(role == Role::Centre ? 0.58F : 0.3F), colour);
        const auto position = canvas.positionOf(point);
        if (role != Role::Centre || !position) continue;
        const std::string number = std::to_string(row + 1);
        const ImVec2 size = ImGui::CalcTextSize(number.c_str());
        ImGui::GetBackgroundDrawList()->AddText(
            {std::round(position->x - size.x / 2), std::round(position->y - size.y / 2)}, IM_COL32(14, 16, 22, 255),
            number.c_str());
    }
}

bool MapGizmos::press(Shell& shell, unsigned modifiers) {
    const auto handle = handleAt(shell.scene(), shell.cursor);
    if (!handle || (modifiers & KMOD_SHIFT) != 0) return false;
    held_ = *handle;
    selectedRow = held_.row;
    grabOffset_ = held_.point - OverlayCanvas(shell.scene()).pointAt(shell.cursor, held_.point);
    return true;
}

AffineMap MapGizmos::dragged(AffineMap map, const Box& box, const glm::dvec3& to) const {
    glm::dvec3 centre = map(box.centre());
    if (held_.role == Role::Centre) {
        centre = to;
    } else if (held_.role == Role::Corner) {
        const auto fromCentre = [&](const glm::dvec3& point) {
            return std::complex(point.x - centre.x, point.y - centre.y);
        };
        const std::complex<double> before = fromCentre(map(box.high));
        const std::complex<double> similarity = std::abs(before) > 0 ? fromCentre(to) / before : 1;
        map.linear =
            glm::dmat3(glm::dmat2(similarity.real(), similarity.imag(), -similarity.imag(), similarity.real())) *
            map.linear;
    } else {
        const int axis = static_cast<int>(held_.role);
        map.linear[axis] = (to - centre) / box.halfSize()[axis];
    }
    map.translation = centre - map.linear * box.centre();
    return map;
}

void MapGizmos::drag(Shell& shell, ScreenPoint) {
    Scene& scene = shell.session.document.edit();
    const Parameter* parameter = findUsedParameter(scene, held_.role == Role::Vertex ? &types::vertices : &types::maps);
    if (parameter == nullptr || held_.row >= scene[*parameter].asList().size()) return;
    const OverlayCanvas canvas(scene);
    const glm::dvec3 point = canvas.pointAt(shell.cursor, held_.point) + grabOffset_;
    const int decimals = canvas.decimalPlaces();
    Value::List rows = scene[*parameter].asList();
    Value& row = rows[held_.row];
    if (held_.role == Role::Vertex) {
        row = Value::List{roundedValue(point.x, decimals), roundedValue(point.y, decimals), row.asList().back()};
    } else {
        Value::List moved =
            dragged(AffineMap::of(row), boxOf(scene), point).toRow(dimensionsOf(scene[*parameter]), decimals).asList();
        // Keep the entries that the drag did not change, and the weight, so that exact rationals stay exact.
        for (std::size_t at = 0; at < moved.size(); ++at) {
            if (moved[at] == roundedValue(realOf(row.asList()[at]), decimals) || at + 1 == moved.size())
                moved[at] = row.asList()[at];
        }
        row = moved;
    }
    scene.set(*parameter, rows);
    stopFitting(scene, {});
}

}  // namespace descant::ui
