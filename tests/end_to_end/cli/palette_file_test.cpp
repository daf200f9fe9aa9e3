#include "families/family_list.h"
#include "import/source.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {

TEST_CASE("palettes: a file recolours a scene and leaves the rest") {
    const TempFolder folder;
    writeFile(folder / "a.UGR", "a {\ngradient:\n index=0 color=255\n}\nb {\ngradient:\n index=0 color=65280\n}\n");
    const Outcome shown = runDescant({"show", "lorenz", "--palette", folder / "a.UGR#b"});
    CHECK_THAT(shown.out, Contains("#00ff00") && Contains("points"));
    const Scene scene = presetWith("lorenz");
    const Opened opened = openFile(folder / "a.UGR", "", scene);
    REQUIRE(opened.entries.size() == 2);
    CHECK(opened.entries[1].open().scene == parseScene(shown.out));
}

}  // namespace descant::test
