#include "cli/commands.h"
#include "cli/terminal.h"
#include "scene/scene_file.h"

namespace descant::cli {

void show(const Options& options) {
    print(writeScene(options.scene()));
}

}  // namespace descant::cli
