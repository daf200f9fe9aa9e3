#include "base/error.h"
#include "cli/commands.h"
#include "cli/terminal.h"
#include "export/mesh_export.h"

namespace descant::cli {

void farm(const Options& options) {
    if (isMeshPath(options.output)) throw InputError("a mesh is made in one piece; use \"render\"");
    const Order order = options.order();
    Farm farm = options.farm;
    farm.threads = options.threads;
    watch(options.reportsProgress, [&](const Watcher& watcher) { farm.run(order, watcher); });
}

}  // namespace descant::cli
