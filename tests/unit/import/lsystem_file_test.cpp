#include <glm/glm.hpp>

#include "families/curves/parameters.h"
#include "import/source.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {
namespace {

glm::dvec2 endOfEntry(const std::string& body, int order) {
    Scene scene = openText("Test {\n" + body + "\n}\n").scene;
    scene.set(params::curvesOrder, order);
    return glm::round(orbitPoints(scene, 100'000).back() * 1e9) / 1e9;
}

}  // namespace

TEST_CASE("l files: Fractint's commands move the turtle as they do there") {
    CHECK(endOfEntry("Angle 6\nAxiom F\nF=F+F--F+F", 3) == glm::dvec2(27, 0));
    CHECK(endOfEntry("ANGLE 4 ; a comment\naxiom f+gF", 0) == glm::dvec2(1, 2));
    CHECK(endOfEntry("Angle 4\nAxiom !+F", 0) == glm::dvec2(0, -1));
    CHECK(endOfEntry("Angle 4\nAxiom @2F@I4F@Q16F@IQ4F", 0) == glm::dvec2(5.5, 0));
    CHECK(endOfEntry("Angle 4\nAxiom [+@3F]|F", 0) == glm::dvec2(-1, 0));
    CHECK(endOfEntry("Angle 4\nAxiom \\90MD", 0) == glm::dvec2(0, 2));
    // D has a heading of its own, which + does not turn.
    CHECK(endOfEntry("Angle 4\nAxiom +FD/90DF", 0) == glm::dvec2(1, 1));
    CHECK(endOfEntry("Angle 4\nAxiom X\nX=FF\nx=+F", 1) == glm::dvec2(2, 1));
    CHECK(endOfEntry("Angle 4\nAxiom FXF\nF=\nX=C3<2F", 1) == glm::dvec2(1, 0));
}

TEST_CASE("l files: entries are picked by name, and faults are named with their lines") {
    const std::string file =
        "; two\r\nOne { ; first\r\n Angle 4\r\n Axiom F\r\n F=F+F\r\n}\r\nTwo {\r\n Angle 0\r\n Axiom F\r\n}\r\n"
        "Three {\r\n Angle 4\r\n}\r\nFour {\r\n Angle 4\r\n Axiom X\r\n}\r\nFive {\r\n Axiom F+F\r\n}\r\n\x1a";
    CHECK(openText(file).entries.size() == 5);
    CHECK(openText(file, "ONE").scene == openText(file).scene);
    CHECK_THROWS_WITH(openText(file, "two"), Contains("line 8") && Contains("Angle"));
    CHECK_THROWS_WITH(openText(file, "three"), Contains("line 11") && Contains("no Axiom"));
    CHECK_THROWS_WITH(openText(file, "four"), Contains("draws nothing"));
    CHECK_THROWS_WITH(openText(file, "five"), Contains("no Angle"));
}

TEST_CASE("l files: every public sample is drawn, but for one that is a note") {
    for (const Path& file : publicSamples("lsystem")) {
        for (const Entry& entry : entriesOf(file.string())) {
            CAPTURE(file, entry.name);
            if (entry.name.ends_with("README")) {
                CHECK_THROWS_WITH(entry.open(), Contains("no Axiom"));
            } else {
                CHECK(renderPicture(entry.open().scene, {128, 72}).colourCount() > 3);
            }
        }
    }
}

}  // namespace descant::test
