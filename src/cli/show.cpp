#include "cli/commands.h"
#include "cli/terminal.h"
#include "scene/scene_file.h"
#include "scene/steering.h"

namespace descant::cli {

void show(const Options& options) {
    Scene scene = options.open().scene;
    if (options.time) {
        scene.animation() = {};
        scene = steered(scene);
    }
    print(writeScene(scene));
}

}  // namespace descant::cli
