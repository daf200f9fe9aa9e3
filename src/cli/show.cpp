#include "cli/commands.h"
#include "cli/terminal.h"
#include "scene/animation/evaluate.h"
#include "scene/animation/note_modulation.h"
#include "scene/file/scene_file.h"

namespace descant::cli {

void show(const Options& options) {
    Scene scene = options.open().scene;
    if (options.time) scene = modulated(withoutMotion(scene));
    print(writeScene(scene));
}

}  // namespace descant::cli
