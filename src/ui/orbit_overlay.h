#pragma once

#include <glm/vec3.hpp>
#include <optional>
#include <vector>

#include "base/task.h"
#include "scene/scene.h"

namespace descant::ui {

/// Draws the chosen point's orbit over the picture, and in an inset of the whole plane when it leaves the view.
class OrbitOverlay {
public:
    void update(const Scene& scene);
    /// `left` is where the inset may begin.
    void draw(const Scene& scene, float left) const;
    [[nodiscard]] bool isBusy() const { return task_.isBusy(); }

private:
    void drawInset(float left) const;

    std::optional<Scene> asked_;
    std::vector<glm::dvec3> points_;
    Task<std::vector<glm::dvec3>> task_;
};

}  // namespace descant::ui
