#include <cstring>
#include <glm/glm.hpp>
#include <numeric>
#include <set>

#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {

TEST_CASE("growth: rule 90 is Pascal's triangle modulo 2") {
    const std::string cells = npyValues({"rule-90", "--set", "growth.steps=64"}, "|u1", {127, 64});
    std::string expected(std::size_t{127} * 64, '\0');
    std::vector<std::uint64_t> row{1};
    for (std::size_t n = 0; n < 64; ++n) {
        for (std::size_t k = 0; k <= n; ++k) expected[127 * n + 63 - n + 2 * k] = static_cast<char>(row[k] % 2);
        row.push_back(0);
        for (std::size_t k = n + 1; k > 0; --k) row[k] += row[k - 1];
    }
    CHECK(cells == expected);
    CHECK(std::ranges::count(cells, 1) == 729);
    CHECK(measured(presetWith("rule-90", {"growth.steps=1024"}), "box_dimension") == Approx(std::log2(3)).margin(0.02));
}

}  // namespace descant::test
