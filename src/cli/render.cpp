#include "base/error.h"
#include "base/task.h"
#include "cli/commands.h"
#include "cli/terminal.h"
#include "export/mesh_export.h"
#include "export/production.h"

namespace descant::cli {
namespace {

void renderMesh(const Scene& scene, const Path& path) {
    Task<std::string> task;
    task.start([&](const std::stop_token& stop) { return exportMesh(scene, path, stop); });
    for (; interruption() == 0; std::this_thread::sleep_for(std::chrono::milliseconds(5))) {
        if (const auto said = task.take()) return said->empty() ? void() : notice(*said);
    }
}

}  // namespace

void render(const Options& options) {
    const Shard shard = blaming("--shard", [&] { return Shard::parse(options.shard); });
    const Order order = options.order();
    if (isMeshPath(order.path)) {
        if (shard.count != 1) throw InputError("--shard: a mesh is made in one piece");
        catchInterruptions();
        return renderMesh(order.scene, order.path);
    }
    watch(options.reportsProgress,
          [&](const Watcher& watcher) { Production::of(order, watcher)->run(shard, !options.leavesParts); });
}

}  // namespace descant::cli
