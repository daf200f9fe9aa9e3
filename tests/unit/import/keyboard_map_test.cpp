#include "import/media/keyboard_map.h"
#include "fixtures/keyboard_map.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {
namespace {

std::vector<double> mappedHertz(const Strings& assignments, const std::string& map) {
    Scene scene = sceneWith(assignments);
    applyKeyboardMap(scene, map);
    return leadHertz(scene);
}

constexpr const char* justMajor = R"(music.tuning=["9/8", "5/4", "4/3", "3/2", "5/3", "15/8", "2/1"])";

}  // namespace

TEST_CASE("keyboard map: a reference frequency moves every pitch, and leaves the scale") {
    std::vector<double> expected = leadHertz(sceneWith({}));
    for (double& hertz : expected) hertz *= 432.0 / 440;
    const std::string map = GENERATE("! A\n0\n0\n127\n60\n69\n432.0\n0\n", "0\n0\n127\n64\n57\n216 ! low A\n12\n",
                                     "12\n0\n127\n60\n69\n432,000\n12\n0\n1\n2\n3\n4\n5\n6\n7\n8\n9\n10\n11\n");
    CHECK_THAT(mappedHertz({}, map), nearHertz(expected));
}

TEST_CASE("keyboard map: a scale sounds at the frequencies of its mapped keys") {
    // Ptolemy's scale on the white keys, with A at 440 Hz, has C at 264 Hz.
    const std::string whiteKeys = "12\n0\n127\n60\n69\n440\n7\n0\nx\n1\nx\n2\n3\nx\n4\nx\n5\nX\n6\n";
    CHECK_THAT(mappedHertz({justMajor}, whiteKeys), nearHertz({264, 297, 330, 352, 396, 440, 495, 528}));
    // Two keys below the middle one is the sixth of the octave below.
    CHECK_THAT(mappedHertz({justMajor}, "0\n0\n127\n62\n60\n220\n7\n"),
               nearHertz({264, 297, 330, 352, 396, 440, 495, 528}));
    // Only the third and the fifth; the last key is silent by being left out.
    CHECK_THAT(mappedHertz({justMajor}, "4\n0\n127\n60\n57\n165\n7\nx\n2\n4\n"), nearHertz({330, 396}));
    CHECK_THAT(mappedHertz({R"(music.tuning=["5/3", "3/1"])"}, "0\n0\n127\n60\n62\n900\n2\n"), nearHertz({300, 500}));
    CHECK_THROWS_WITH(mappedHertz({}, whiteKeys), Contains(".scl"));
    CHECK_THROWS_WITH(mappedHertz({justMajor}, "2\n0\n127\n60\n61\n440\n7\n0\nx\n"), Contains("silent"));
    CHECK_THROWS_WITH(mappedHertz({}, "0\n0\n127\n60\n69\n0\n0\n"), Contains("line 6"));
    CHECK_THROWS_WITH(mappedHertz({}, "0\n0\n127\n"), Contains("7 numbers"));
}

}  // namespace descant::test
