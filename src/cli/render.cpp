#include "cli/commands.h"
#include "cli/terminal.h"
#include "export/picture_export.h"

namespace descant::cli {

void render(const Options& options) {
    const Scene scene = options.scene();
    const Size size = options.sizeOr({1920, 1080});
    catchInterruptions();
    const HeadlessEngine headless(options.engineChoice());
    PictureExport job(scene, options.output, size, options.samples == 0 ? defaultExportSamples : options.samples,
                      headless.engine());
    PictureExport::Progress progress;
    for (ProgressBar bar; interruption() == 0; bar.show(progress.share, progress.note)) {
        progress = job.advance(0.1, Renderer::Patience::MayWait);
        if (progress.finished) break;
    }
    if (!progress.warning.empty()) notice(progress.warning);
}

}  // namespace descant::cli
