#include "base/task.h"
#include "cli/commands.h"
#include "cli/terminal.h"
#include "export/mesh_export.h"
#include "export/picture_export.h"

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
    const Scene scene = options.scene();
    const Size size = options.sizeOr({1920, 1080});
    catchInterruptions();
    if (isMeshPath(options.output)) return renderMesh(scene, options.output);
    const HeadlessEngine headless(options.engineChoice(), scene);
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
