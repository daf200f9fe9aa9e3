#pragma once

#include "scene/types/exact.h"
#include "ui/shell/shell.h"
#include "ui/tools/reference_image.h"

namespace descant::ui {

/// Returns the first parameter of this type that the scene uses, or null.
const Parameter* findUsedParameter(const Scene& scene, const ValueType* type);

/// MapGizmos draws draggable handles over the picture for a scene's vertices or affine maps. Each map is shown as the
/// image, under that map, of a box around the whole fractal.
class MapGizmos : public Tool {
public:
    /// True if the scene has 2D or 3D maps, and its family can compute their bounding box.
    static bool canShowMaps(const Scene& scene);

    /// True if the maps' handles are switched on. The handles of vertices are always shown.
    [[nodiscard]] bool showsMaps() const { return showsMaps_; }
    void toggleMaps();
    /// Discards the cached bounding box. Call it when switching to another fractal.
    void resetBox() { box_.reset(); }
    void loadReferenceImage(const Path& path, Scene& scene);

    [[nodiscard]] bool isShown(const Shell& shell) const override { return shell.showsPanels; }
    bool press(Shell& shell, unsigned modifiers) override;
    void drag(Shell& shell, ScreenPoint from) override;
    void draw(Shell& shell, Frame& frame) override;
    void notify(Shell& shell, const Event& event) override;
    void addCommands(Shell& shell, Commands& commands) override;
    [[nodiscard]] std::string hint(const Shell& shell) const override;

    std::size_t selectedRow = 0;  ///< The map or vertex that shows all its handles, and that the inspector edits.
    std::optional<ReferenceImage> referenceImage;

private:
    enum class Role : std::uint8_t { AlongX, AlongY, AlongZ, Corner, Centre, Vertex };
    struct Handle {
        Role role = Role::Vertex;
        std::size_t row = 0;
        glm::dvec3 point{0};
    };

    const Box& boxOf(const Scene& scene);
    /// Returns all handles in order of picking priority, highest first.
    std::vector<Handle> handlesOf(const Scene& scene);
    std::optional<Handle> handleAt(const Scene& scene, ScreenPoint screenPoint);
    void drawMaps(const OverlayCanvas& canvas, const Value& maps, const Box& box) const;
    [[nodiscard]] AffineMap dragged(AffineMap map, const Box& box, const glm::dvec3& to) const;

    bool showsMaps_ = false;
    std::optional<Box> box_;  ///< Fixed while the maps change, so that handles do not slide from under the mouse.
    Handle held_;
    glm::dvec3 grabOffset_{0};  ///< From the mouse to the held handle, in scene units.
};

}  // namespace descant::ui
