#include "fixtures/keyboard_map.h"
#include "families/family_list.h"
#include "support/catch.h"
#include "support/program/exports.h"
#include "support/tunes.h"

namespace descant::test {

TEST_CASE("keyboard map: --tuning takes one with a scale in either order, and the synth plays it") {
    const TempFolder folder;
    writeFile(folder / "a.scl", "Fifths\n2\n3/2\n2/1\n");
    writeFile(folder / "a.kbm", "0\n21\n108\n62\n62\n300\n2\n");
    const Outcome shown = runDescant(
        {"show", "julia", "--tuning", folder / "a.kbm", "--tuning", folder / "a.scl", "--set", "music.style=jazz"});
    CHECK_THAT(leadHertz(parseScene(shown.out)), nearHertz({300, 450}));
    CHECK_THAT(shown.err, Contains("21 to 108"));

    writeFile(folder / "432.txt", "0\n0\n127\n60\n69\n432.0\n0\n");
    const Strings lone{"music.sound=additive",
                       "music.lead.low=69",
                       "music.lead.high=69",
                       "music.bass.mute=true",
                       "music.chords.mute=true",
                       "music.drums.mute=true",
                       period3};
    REQUIRE(runDescant(withSettings({"music", "mandelbrot", "--tuning", folder / "432.txt", "--bars", "1", "-o",
                                     folder / "a.wav"},
                                    lone))
                .status == 0);
    CHECK(centsFrom(loadWav(folder / "a.wav"), 432, 0.1) == Approx(0).margin(3));
}

}  // namespace descant::test
