#pragma once

#include "scene/types/exact.h"
#include "ui/tools/reference_image.h"

namespace descant::ui {

/// The scene's parameter of this type that is in use, or null.
const Parameter* usedOfType(const Scene& scene, Type type);

/// A scene's vertices or maps, drawn on the picture to be dragged. A map shows as the image of a box around the whole.
class MapGizmos {
public:
    /// Whether the scene has maps that can be shown.
    static bool suitMaps(const Scene& scene);

    /// Vertices need no asking.
    [[nodiscard]] bool showMaps() const { return showMaps_; }
    void toggleMaps();
    /// For another fractal, whose box must be found anew.
    void forgetBox() { box_.reset(); }
    void trace(const Path& path, Scene& scene);

    void draw(const Scene& scene, ScreenPoint cursor);
    /// Takes hold of the handle at `spot`, if there is one.
    bool grab(const Scene& scene, ScreenPoint spot);
    void drag(Scene& scene, ScreenPoint to);

    std::size_t chosen = 0;  ///< The row that has all of its handles, and that the inspector shows.
    std::optional<ReferenceImage> tracing;

private:
    enum class Role : std::uint8_t { AlongX, AlongY, AlongZ, Corner, Middle, Vertex };
    struct Handle {
        Role role = Role::Vertex;
        std::size_t row = 0;
        glm::dvec3 point{0};
    };

    const Box& boxOf(const Scene& scene);
    /// Those on top come first.
    std::vector<Handle> handlesOf(const Scene& scene);
    std::optional<Handle> handleAt(const Scene& scene, ScreenPoint spot);
    void drawMaps(const OverlayCanvas& stage, const Value& maps, const Box& box) const;
    [[nodiscard]] AffineMap dragged(AffineMap map, const Box& box, const glm::dvec3& to) const;

    bool showMaps_ = false;
    std::optional<Box> box_;  ///< It stays while the maps change, or the handles would slide from under the mouse.
    Handle held_;
    glm::dvec3 grip_{0};  ///< From the mouse to the handle.
};

}  // namespace descant::ui
