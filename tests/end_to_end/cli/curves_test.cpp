#include <complex>
#include <glm/glm.hpp>
#include <numbers>
#include <random>
#include <set>

#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {

TEST_CASE("curves: the highest order takes little memory, also where lines pile up") {
    const TempFolder folder;
    for (const char* rules : {"F = F+F--F+F", "F = F|F|F", "F = FF; F = F[+F]F", "F = [F]+F"}) {
        const Outcome outcome = Process({"prlimit", "--data=1000000000", DESCANT_PROGRAM, "render", "koch-curve", "-o",
                                         folder / "a.png", "--size", "160x90", "--engine", "cpu", "--threads", "2",
                                         "--set", "curves.order=2000", "--set", std::string("curves.rules=") + rules})
                                    .wait();
        CAPTURE(rules, outcome.err);
        CHECK(outcome.status == 0);
    }
}

}  // namespace descant::test
