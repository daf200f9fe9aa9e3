#include "support/catch.h"
#include "support/gpu/test_context.h"
#include "support/pictures.h"

namespace descant::test {
namespace {}  // namespace

TEST_CASE("note modulation: a warp is the same on both engines, shallow and deep") {
    const TestContext context;
    for (const char* name : {"julia", "seahorse-valley", "twin-whorls"}) {
        const Scene plain = presetWith(name, {"colour.method=smooth"});
        const Scene warped = with(plain, {"view.warp=[1, -0.7, 0.5, 0.8]"});
        const Picture picture = renderPicture(warped, {128, 72});
        CAPTURE(name);
        CHECK(agreement(picture, renderPicture(warped, {128, 72}, Engine::Gpu), 8) > 0.85);
        CHECK(agreement(picture, renderPicture(plain, {128, 72}), 8) < 0.6);
    }
}

}  // namespace descant::test
