#include "ui/tools/map_gizmos.h"

#include <algorithm>
#include <complex>
#include <glm/glm.hpp>

#include "scene/view/framing.h"
#include "ui/widgets/theme.h"

namespace descant::ui {
namespace {

/// How close the mouse must be to a handle to pick it, in ems.
constexpr float reachOfHandle = 0.75F;
constexpr ImU32 idleColour = IM_COL32(228, 231, 238, 235);
constexpr std::array<ImU32, 3> axisColours{IM_COL32(255, 128, 120, 255), IM_COL32(130, 220, 140, 255),
                                           IM_COL32(120, 175, 255, 255)};

glm::dvec3 halfAlong(const Box& box, int axis) {
    glm::dvec3 half(0);
    half[axis] = box.halves()[axis];
    return half;
}

void drawBox(const OverlayCanvas& stage, const Box& box, const AffineMap& map, ImU32 colour, float width) {
    const auto cornerOf = [&](unsigned bits) {
        return map(glm::mix(box.low, box.high, glm::bvec3(bits & 1U, bits & 2U, bits & 4U)));
    };
    const unsigned corners = stage.isSpatial() ? 8 : 4;
    for (unsigned corner = 0; corner < corners; ++corner) {
        for (unsigned bit = 1; bit < corners; bit *= 2) {
            if ((corner & bit) == 0) stage.line(cornerOf(corner), cornerOf(corner | bit), colour, width);
        }
    }
}

}  // namespace

const Parameter* usedOfType(const Scene& scene, Type type) {
    const std::vector<const Parameter*>& all = scene.schema().parameters;
    const auto found =
        std::ranges::find_if(all, [&](const auto* each) { return each->type == type && scene.uses(*each); });
    return found == all.end() ? nullptr : *found;
}

bool MapGizmos::suitMaps(const Scene& scene) {
    const Parameter* maps = usedOfType(scene, Type::Maps);
    return maps != nullptr && dimensionsOf(scene[*maps]) > 1 && familyOf(scene).bounds;
}

void MapGizmos::toggleMaps() {
    showMaps_ = !showMaps_;
    forgetBox();
}

void MapGizmos::trace(const Path& path, Scene& scene) {
    tracing = ReferenceImage(path, View::of(scene));
    showMaps_ = true;
    stopFitting(scene, {});
}

const Box& MapGizmos::boxOf(const Scene& scene) {
    if (tracing && !usesCamera(scene)) return tracing->box();
    if (box_) return *box_;
    const Box bounds = familyOf(scene).bounds(scene);
    const double size = glm::length(bounds.halves());
    glm::dvec3 halves = glm::max(bounds.halves(), size > 1e-9 ? 0.15 * size : 1);
    if (!usesCamera(scene)) halves.z = 0;
    return box_.emplace(Box{bounds.centre() - halves, bounds.centre() + halves});
}

std::vector<MapGizmos::Handle> MapGizmos::handlesOf(const Scene& scene) {
    std::vector<Handle> handles;
    if (const Parameter* vertices = usedOfType(scene, Type::Vertices)) {
        for (const Value& row : scene[*vertices].asList()) {
            handles.push_back({Role::Vertex, handles.size(), {realOf(row.asList()[0]), realOf(row.asList()[1]), 0}});
        }
    }
    if (!showMaps_ || !suitMaps(scene)) return handles;
    const Value& maps = scene[*usedOfType(scene, Type::Maps)];
    const Box& box = boxOf(scene);
    chosen = std::min(chosen, maps.asList().size() - 1);
    const AffineMap map = AffineMap::of(maps.asList()[chosen]);
    handles.push_back({Role::Middle, chosen, map(box.centre())});
    for (int axis = 0; axis < dimensionsOf(maps); ++axis) {
        handles.push_back({static_cast<Role>(axis), chosen, map(box.centre() + halfAlong(box, axis))});
    }
    if (dimensionsOf(maps) == 2) handles.push_back({Role::Corner, chosen, map(box.high)});
    // Put the centre handle last. A collapsed axis has its handle on the centre, and could otherwise never be picked.
    std::ranges::rotate(handles, handles.begin() + 1);
    for (std::size_t row = 0; row < maps.asList().size(); ++row) {
        if (row != chosen) handles.push_back({Role::Middle, row, AffineMap::of(maps.asList()[row])(box.centre())});
    }
    return handles;
}

std::optional<MapGizmos::Handle> MapGizmos::handleAt(const Scene& scene, ScreenPoint spot) {
    const OverlayCanvas stage(scene);
    const ImVec2 mouse = OverlayCanvas::placeOf(spot);
    std::optional<Handle> nearest;
    float least = em(reachOfHandle);
    for (const Handle& handle : handlesOf(scene)) {
        const auto place = stage.placeOf(handle.point);
        const float distance = place ? std::hypot(place->x - mouse.x, place->y - mouse.y) : least;
        if (distance >= least - 0.5F) continue;
        least = distance;
        nearest = handle;
    }
    return nearest;
}

void MapGizmos::drawMaps(const OverlayCanvas& stage, const Value& maps, const Box& box) const {
    const AffineMap map = AffineMap::of(maps.asList()[chosen]);
    if (tracing && !stage.isSpatial()) {
        tracing->draw(stage, glm::dmat3(1), {}, 1);
        tracing->draw(stage, map.linear, map.shift, 0.8F);
    }
    drawBox(stage, box, {glm::dmat3(1)}, withAlpha(idleColour, 0.25F), 1);
    for (const Value& row : maps.asList()) drawBox(stage, box, AffineMap::of(row), withAlpha(idleColour, 0.45F), 1);
    drawBox(stage, box, map, accentColour, 2);
    for (int axis = 0; axis < dimensionsOf(maps); ++axis) {
        stage.line(map(box.centre()), map(box.centre() + halfAlong(box, axis)),
                   axisColours.at(static_cast<std::size_t>(axis)), 1.5F);
    }
}

void MapGizmos::draw(const Scene& scene, ScreenPoint cursor) {
    const std::vector<Handle> handles = handlesOf(scene);
    if (handles.empty()) return;
    const OverlayCanvas stage(scene);
    if (handles.front().role != Role::Vertex) drawMaps(stage, scene[*usedOfType(scene, Type::Maps)], boxOf(scene));
    const auto hovered = ImGui::GetIO().WantCaptureMouse ? std::nullopt : handleAt(scene, cursor);
    if (hovered) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    for (const auto& [role, row, point] : handles) {
        const float growth = hovered && hovered->role == role && hovered->row == row ? 1.25F : 1;
        ImU32 colour = row == chosen ? accentColour : idleColour;
        if (role < Role::Corner) colour = axisColours.at(static_cast<std::size_t>(role));
        stage.dot(point, growth * em(role == Role::Middle ? 0.58F : 0.3F), colour);
        const auto place = stage.placeOf(point);
        if (role != Role::Middle || !place) continue;
        const std::string number = std::to_string(row + 1);
        const ImVec2 size = ImGui::CalcTextSize(number.c_str());
        ImGui::GetBackgroundDrawList()->AddText({std::round(place->x - size.x / 2), std::round(place->y - size.y / 2)},
                                                IM_COL32(14, 16, 22, 255), number.c_str());
    }
}

bool MapGizmos::grab(const Scene& scene, ScreenPoint spot) {
    const auto handle = handleAt(scene, spot);
    if (!handle) return false;
    held_ = *handle;
    chosen = held_.row;
    grip_ = held_.point - OverlayCanvas(scene).pointAt(spot, held_.point);
    return true;
}

AffineMap MapGizmos::dragged(AffineMap map, const Box& box, const glm::dvec3& to) const {
    glm::dvec3 middle = map(box.centre());
    if (held_.role == Role::Middle) {
        middle = to;
    } else if (held_.role == Role::Corner) {
        const auto fromMiddle = [&](const glm::dvec3& point) {
            return std::complex(point.x - middle.x, point.y - middle.y);
        };
        const std::complex<double> was = fromMiddle(map(box.high));
        const std::complex<double> turn = std::abs(was) > 0 ? fromMiddle(to) / was : 1;
        map.linear = glm::dmat3(glm::dmat2(turn.real(), turn.imag(), -turn.imag(), turn.real())) * map.linear;
    } else {
        const int axis = static_cast<int>(held_.role);
        map.linear[axis] = (to - middle) / box.halves()[axis];
    }
    map.shift = middle - map.linear * box.centre();
    return map;
}

void MapGizmos::drag(Scene& scene, ScreenPoint to) {
    const Parameter* key = usedOfType(scene, held_.role == Role::Vertex ? Type::Vertices : Type::Maps);
    if (key == nullptr || held_.row >= scene[*key].asList().size()) return;
    const OverlayCanvas stage(scene);
    const glm::dvec3 point = stage.pointAt(to, held_.point) + grip_;
    const int places = stage.decimalPlaces();
    Value::List rows = scene[*key].asList();
    Value& row = rows[held_.row];
    if (held_.role == Role::Vertex) {
        row = Value::List{roundedValue(point.x, places), roundedValue(point.y, places), row.asList().back()};
    } else {
        Value::List moved =
            dragged(AffineMap::of(row), boxOf(scene), point).toRow(dimensionsOf(scene[*key]), places).asList();
        // Keep the entries that the drag did not change, and the weight, so that exact rationals stay exact.
        for (std::size_t at = 0; at < moved.size(); ++at) {
            if (moved[at] == roundedValue(realOf(row.asList()[at]), places) || at + 1 == moved.size())
                moved[at] = row.asList()[at];
        }
        row = moved;
    }
    scene.set(*key, rows);
    stopFitting(scene, {});
}

}  // namespace descant::ui
