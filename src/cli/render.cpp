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
    ProgressBar bar;
    while (interruption() == 0) {
        const PictureExport::Progress progress = job.advance(0.1, Renderer::Patience::MayWait);
        if (progress.finished) break;
        bar.show(progress.share, progress.note);
    }
}

}  // namespace descant::cli
