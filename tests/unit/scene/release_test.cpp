#include "import/source.h"
#include "scene/file/scene_file.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {

// These files represent what users have saved, so they must never be regenerated.
TEST_CASE("release: scenes and pictures of format 1 open whole") {
    const std::string family = GENERATE("escape", "points", "solids", "curves", "growth", "terrain");
    CAPTURE(family);
    const std::string stem = DESCANT_ROOT "/tests/data/format-1/" + family;
    const Scene scene = openFile(stem + ".toml").scene;
    const std::vector<TomlEntry> now = readToml(writeScene(scene));
    for (const TomlEntry& then : readToml(readFile(stem + ".toml"))) {
        CAPTURE(then.key);
        const TomlEntry* kept = findEntry(now, then.key);
        CHECK((then.key == "format" || (kept != nullptr && kept->value == then.value)));
    }
    CHECK(openFile(stem + ".png").scene == scene);
    const Picture saved = loadPng(stem + ".png");
    CHECK(agreement(renderPicture(scene, saved.size), saved, 12) > 0.95);
}

}  // namespace descant::test
