#include "support/dive.h"

#include <glm/geometric.hpp>

#include "families/common/family.h"
#include "support/random_choices.h"

namespace descant::test {

Scene diveAlongBoundary(Scene scene, FloatExp radius, ScreenPoint focus, unsigned seed, int renders) {
    const auto renderer = familyOf(scene).makeCpuRenderer();
    RandomChoices random(seed);
    std::vector<View> path;
    Scene deepest = scene;
    for (; renders > 0; --renders) {
        renderer->start({.scene = scene,
                         .size = {16, 9},
                         .output = RenderRequest::Output::Raw,
                         .focus = focus,
                         .seekDetail = true});
        RenderStatus status;
        while (!status.finished) status = renderer->advance(1, Renderer::Blocking::MayWait);
        View view = View::of(scene);
        if (status.detail && glm::length(*status.detail) < 2) {
            if (view.radius < radius * 1.01) return scene;
            if (view.radius < View::of(deepest).radius) deepest = scene;
            path.push_back(view);
            view.centre = view.pointAt(*status.detail);
            view.radius = std::max(view.radius / 16, radius);
            focus = {};
        } else {
            for (int back = random.integer(1, 4); back > 0 && !path.empty(); --back, path.pop_back())
                view = path.back();
            focus = {random.between(-0.8, 0.8), random.between(-0.8, 0.8)};
        }
        view.writeTo(scene);
    }
    return deepest;
}

}  // namespace descant::test
