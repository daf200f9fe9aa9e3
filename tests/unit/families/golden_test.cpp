#include <set>

#include "import/source.h"
#include "scene/view/common_parameters.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {
namespace {

/// A picture matches if this fraction of its pixels is within `goldenLevels` of 255 in every channel. The rest allows
/// for chaotic pixels, which depend on the processor's rounding.
constexpr double goldenAgreement = 0.99;
constexpr int goldenLevels = 2;

}  // namespace

// Each picture holds its own scene. To renew one: descant render X.png -o NEW.png --size 256x144 --samples 4 --engine
// cpu
TEST_CASE("golden: each family and colouring draws as it did, and a slightly wrong colouring would not pass") {
    std::set<const Schema*> families;
    for (const Path& path : filesIn(DESCANT_ROOT "/tests/data/golden")) {
        CAPTURE(path.filename());
        const Picture golden = loadPng(path);
        Scene scene = openFile(path).scene;
        families.insert(&scene.schema());
        CHECK(agreement(renderPicture(scene, golden.size, Engine::Cpu, 4), golden, goldenLevels) >= goldenAgreement);
        scene.set(params::colourOffset, scene[params::colourOffset] + 0.02);
        CHECK(agreement(renderPicture(scene, golden.size, Engine::Cpu, 4), golden, goldenLevels) < goldenAgreement);
    }
    CHECK(families.size() == allFamilies().size());
}

}  // namespace descant::test
