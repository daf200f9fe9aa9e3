#include "base/error.h"
#include "cli/commands.h"
#include "cli/terminal.h"
#include "devices/gl_context.h"
#include "export/export.h"
#include "export/still/single_files.h"
#include "gpu/engine_selector.h"
#include "platform/task.h"

namespace descant::cli {
namespace {

void renderSingle(const SingleFile& kind, const ExportSettings& exportSettings) {
    Task<std::string> task;
    task.start([&](const std::stop_token& stop) { return kind.make(exportSettings, stop); });
    for (; interruption() == 0; std::this_thread::sleep_for(std::chrono::milliseconds(5))) {
        if (const auto message = task.take()) return message->empty() ? void() : notice(*message);
    }
}

}  // namespace

void render(const Options& options) {
    const Shard shard = withErrorContext("--shard", [&] { return Shard::parse(options.shard); });
    ExportSettings exportSettings = options.exportSettings();
    if (const SingleFile* kind = SingleFile::of(exportSettings)) {
        if (shard.count != 1) throw InputError("--shard: {} is made in one piece", kind->noun);
        catchInterruptions();
        return renderSingle(*kind, exportSettings);
    }
    runWithProgress(options.reportsProgress, [&](const ProgressCallbacks& callbacks) {
        exportSettings.renderers = std::make_shared<EngineSelector>(exportSettings.engine, callbacks.notice,
                                                                    devices::openHeadlessDevice, devices::mayHaveGpu());
        makeExportJob(exportSettings, callbacks)->run(shard, !options.skipsAssembly);
    });
}

}  // namespace descant::cli
