#include "families/curves/parameters.h"
#include "families/growth/parameters.h"
#include "scene/animation/evaluate.h"
#include "support/catch.h"
#include "support/program/desktop.h"

namespace descant::test {

TEST_CASE("window: rules are drawn as they are typed, and a broken one leaves the last") {
    const Size size{1280, 720};
    Desktop desktop(size);
    desktop.launch({"koch-curve", "--set", "curves.order=3", "--engine", "gpu"},
                   {"MESA_GL_VERSION_OVERRIDE=4.1", "MESA_GLSL_VERSION_OVERRIDE=410"});
    desktop.xdotool("key i");
    desktop.click("curves.rules");
    desktop.perform("key ctrl+End, type F");
    const Scene typed = desktop.savedScene(
        [](const Scene& scene) { return scene[params::curvesRules] == Value(Value::List{"F = F+F--F+FF"}); });
    desktop.perform("key bracketleft, mousemove 300 600, click 1, key Escape, key Tab");
    CHECK(desktop.waitUntilShown(renderPicture(typed, size)));
    CHECK(desktop.quit().status == 0);
}

TEST_CASE("window: seeds drawn with the mouse grow, and Watch ends with the whole") {
    const Size size{640, 360};
    Desktop desktop(size);
    desktop.launch(
        {"dla", "--set", "growth.steps=2000", "--set", "view.x=0", "--set", "view.y=0", "--set", "view.radius=90"});
    desktop.perform("key u, mousemove 220 200, mousedown 1, mousemove 260 120, mouseup 1");
    const Scene growing = desktop.savedScene([](const Scene& scene) { return secondsOf(scene) > 0; });
    CHECK(growing[params::growthSeeds] == Value(Value::List{Value::List{-50, -10, -30, 30}}));
    desktop.xdotool("key u key l");
    const Scene grown = desktop.savedScene([](const Scene& scene) { return scene.animation().empty(); });
    CHECK(grown[params::growthSteps] == 2000);
    desktop.xdotool("key Tab");
    CHECK(desktop.waitUntilShown(renderPicture(grown, size)));
    CHECK(desktop.quit().status == 0);
}

}  // namespace descant::test
