#include "base/error.h"
#include "cli/commands.h"
#include "cli/terminal.h"
#include "export/still/single_files.h"

namespace descant::cli {

void farm(const Options& options) {
    const ExportSettings exportSettings = options.exportSettings();
    if (const SingleFile* kind = SingleFile::of(exportSettings))
        throw InputError("{} is made in one piece; use \"render\"", kind->noun);
    Farm farm = options.farm;
    farm.threads = options.threads;
    runWithProgress(options.reportsProgress,
                    [&](const ProgressCallbacks& callbacks) { farm.run(exportSettings, callbacks); });
}

}  // namespace descant::cli
