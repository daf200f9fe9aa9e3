#include "base/error.h"
#include "cli/commands.h"
#include "cli/terminal.h"
#include "export/still/single_files.h"

namespace descant::cli {

void farm(const Options& options) {
    const ExportSettings order = options.order();
    if (const SingleFile* kind = SingleFile::of(order))
        throw InputError("{} is made in one piece; use \"render\"", kind->noun);
    Farm farm = options.farm;
    farm.threads = options.threads;
    watch(options.reportsProgress, [&](const ProgressCallbacks& watcher) { farm.run(order, watcher); });
}

}  // namespace descant::cli
