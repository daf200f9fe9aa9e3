#include <glm/geometric.hpp>
#include <random>

#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {

TEST_CASE("scene: the reference page lists the keys as they are declared") {
    const std::string page = readFile(DESCANT_ROOT "/docs/scenes.md");
    const Outcome listed = runDescant({"list", "--keys"});
    CHECK_THAT(listed.out, Contains("`escape.formula`") && Contains("`points.maps`"));
    CHECK_THAT(page, Contains(listed.out));
}

}  // namespace descant::test
