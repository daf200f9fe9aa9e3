#include "support/gpu/differential.h"

#include <fmt/core.h>

#include <optional>

#include "platform/files.h"
#include "scene/file/scene_file.h"
#include "support/catch.h"
#include "support/gpu/hostile_glsl.h"
#include "support/gpu/shader_edit.h"
#include "support/gpu/test_context.h"

namespace descant::test {

void keepScene(const Scene& scene, unsigned seed) {
    if (const char* folder = std::getenv("DIFFERENTIAL_FOLDER"))
        writeFile(Path(folder) / fmt::format("{}.toml", seed), writeScene(scene));
}

void compareSeeded(int scenes, const std::function<bool(unsigned, Tally&)>& compare) {
    const auto setting = [](const char* name, int otherwise) {
        const char* text = std::getenv(name);
        return text == nullptr ? otherwise : std::stoi(text);
    };
    scenes = setting("DIFFERENTIAL_SCENES", scenes);
    const TestContext context;
    Tally tally;
    for (auto seed = static_cast<unsigned>(setting("DIFFERENTIAL_SEED", 0)); tally["compared"] < scenes; ++seed) {
        INFO("DIFFERENTIAL_SEED=" << seed << " DIFFERENTIAL_SCENES=1");
        std::optional<ShaderEdit> hostile;
        if (seed % 3 == 1) hostile.emplace(withHostileArithmetic);
        ++tally[compare(seed, tally) ? "compared" : "refused"];
        REQUIRE(tally["refused"] < 20 + 2 * tally["compared"]);
    }
    for (const auto& [name, count] : tally) fmt::print("{:>9} {}\n", count, name);
}

}  // namespace descant::test
