#include <glm/glm.hpp>
#include <numeric>

#include "families/points/model/parameters.h"
#include "import/source.h"
#include "scene/types/exact.h"
#include "scene/view/framing.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {
namespace {

std::string mapsIn(const std::string& text, const std::string& entry = "") {
    return openText(text, entry).scene[params::pointsMaps].toToml();
}

}  // namespace

TEST_CASE("ifs files: entries are read as Fractint reads them") {
    const std::string file =
        "Text between entries.\n"
        "comment { not listed }\n"
        "Half&Half{ ; Two {halves}\r\n .5 0 0 .5 0 0 .25,\n.5,0,0,\t.5\n-.5 0 .25 }\n"
        "abandoned {\n 1 2\n"
        "a-name-of-more-than-18 (3D) {\n .5 0 0 0 .5 0 0 0 .5 1 2 3 1\n}\n"
        "areas {\n .6 0 0 .5 0 0\n .2 0 0 .5 1 0\n}\n"
        "negative {\n .5 0 0 .5 0 0 -.25\n .5 0 0 .5 1 0 .5\n .5 0 0 .5 0 1 2\n .5 0 0 .5 1 1 .5\n}\n"
        "commas {\n 0,5 0 0 0,5 1,25 0 1\n}\n"
        "empty {\n ; .5 0 0 .5 0 0 1\n}\nshort {\n .5 0 0 .5 0 0 1\n .5\n}\nwordy {\n .5 x\n}\x1A after {\n}";
    CHECK(mapsIn(file) == "[[0.5, 0, 0, 0.5, 0, 0, 0.25], [0.5, 0, 0, 0.5, -0.5, 0, 0.75]]");
    CHECK(openText(file).scene[params::description] == Value("Two {halves}"));
    CHECK(openText(file).entries.size() == 9);
    CHECK(usesCamera(openText(file, "A-NAME-OF-MORE-THAN").scene));
    CHECK(mapsIn(file, "areas") == "[[0.6, 0, 0, 0.5, 0, 0, 0.75], [0.2, 0, 0, 0.5, 1, 0, 0.25]]");
    CHECK(mapsIn(file, "negative") ==
          "[[0.5, 0, 0, 0.5, 0, 0, 0], [0.5, 0, 0, 0.5, 1, 0, 0.25], "
          "[0.5, 0, 0, 0.5, 0, 1, 0.75], [0.5, 0, 0, 0.5, 1, 1, 0]]");
    CHECK_THAT(openText(file, "negative").notices.at(0), Contains("2 of 4 maps are never chosen"));
    CHECK(mapsIn(file, "commas") == "[[0.5, 0, 0, 0.5, 1.25, 0, 1]]");
    CHECK(mapsIn("; old\n0 0 0 .16 0 0 1\n") == "[[0, 0, 0, 0.16, 0, 0, 1]]");
    CHECK_THROWS_WITH(openText(file, "abandoned"), Contains("line 7") && Contains("never closed"));
    CHECK_THROWS_WITH(openText(file, "empty"), Contains("no maps"));
    CHECK_THROWS_WITH(openText(file, "short"), Contains("8 numbers"));
    CHECK_THROWS_WITH(openText(file, "wordy"), Contains("line 33: \"x\" is not a number"));
    CHECK_THROWS_WITH(openText(file, "arreas"), Contains("did you mean \"areas\""));
    CHECK_THROWS_WITH(openText("view = { x = }"), Contains("line 1"));

    const TempFolder folder;
    writeFile(folder / "Mine.IFS", file);
    CHECK_THAT(runDescant({"list", folder / "Mine.IFS"}).out, StartsWith("Half&Half\tTwo {halves}\nabandoned\t"));
    CHECK_THAT(runDescant({"measure", folder / "Mine.IFS", "--entry", "half&half"}).out,
               Contains("\"similarity_dimension\": 1,"));
}

}  // namespace descant::test
