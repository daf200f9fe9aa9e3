#include "cli/commands.h"
#include "cli/terminal.h"
#include "scene/scene_file.h"
#include "scene/steering.h"
#include "scene/timeline.h"

namespace descant::cli {

void show(const Options& options) {
    Scene scene = options.open().scene;
    if (options.time) scene = steered(withoutMotion(scene));
    print(writeScene(scene));
}

}  // namespace descant::cli
