#include "base/error.h"
#include "cli/commands.h"
#include "cli/terminal.h"
#include "export/job/job.h"
#include "export/still/single_files.h"
#include "platform/task.h"

namespace descant::cli {
namespace {

void renderSingle(const SingleFile& kind, const ExportSettings& order) {
    Task<std::string> task;
    task.start([&](const std::stop_token& stop) { return kind.make(order, stop); });
    for (; interruption() == 0; std::this_thread::sleep_for(std::chrono::milliseconds(5))) {
        if (const auto said = task.take()) return said->empty() ? void() : notice(*said);
    }
}

}  // namespace

void render(const Options& options) {
    const Shard shard = withErrorContext("--shard", [&] { return Shard::parse(options.shard); });
    const ExportSettings order = options.order();
    if (const SingleFile* kind = SingleFile::of(order)) {
        if (shard.count != 1) throw InputError("--shard: {} is made in one piece", kind->noun);
        catchInterruptions();
        return renderSingle(*kind, order);
    }
    watch(options.reportsProgress,
          [&](const ProgressCallbacks& watcher) { ExportJob::of(order, watcher)->run(shard, !options.leavesParts); });
}

}  // namespace descant::cli
