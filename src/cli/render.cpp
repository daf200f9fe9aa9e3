#include "base/error.h"
#include "base/task.h"
#include "cli/commands.h"
#include "cli/terminal.h"
#include "export/production.h"
#include "export/single_files.h"

namespace descant::cli {
namespace {

void renderSingle(const SingleFile& kind, const Order& order) {
    Task<std::string> task;
    task.start([&](const std::stop_token& stop) { return kind.make(order, stop); });
    for (; interruption() == 0; std::this_thread::sleep_for(std::chrono::milliseconds(5))) {
        if (const auto said = task.take()) return said->empty() ? void() : notice(*said);
    }
}

}  // namespace

void render(const Options& options) {
    const Shard shard = blaming("--shard", [&] { return Shard::parse(options.shard); });
    const Order order = options.order();
    if (const SingleFile* kind = SingleFile::of(order)) {
        if (shard.count != 1) throw InputError("--shard: {} is made in one piece", kind->noun);
        catchInterruptions();
        return renderSingle(*kind, order);
    }
    watch(options.reportsProgress,
          [&](const Watcher& watcher) { Production::of(order, watcher)->run(shard, !options.leavesParts); });
}

}  // namespace descant::cli
