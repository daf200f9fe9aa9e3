#include <fmt/core.h>

#include "cli/commands.h"
#include "cli/terminal.h"
#include "families/common/family.h"

namespace descant::cli {

void orbit(const Options& options) {
    const Scene scene = options.scene();
    std::string text = "n,x,y,z\n";
    long long n = 0;
    for (const glm::dvec3& point : familyOf(scene).sonifier().orbit(scene, options.count, {})) {
        // Adding 0 turns -0 into 0.
        text += fmt::format("{},{},{},{}\n", n++, point.x + 0.0, point.y + 0.0, point.z + 0.0);
        if (text.size() > 65536) print(std::exchange(text, {}));
    }
    print(text);
}

}  // namespace descant::cli
