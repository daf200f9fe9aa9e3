#include <cmath>

#include "base/error.h"
#include "cli/commands.h"
#include "cli/terminal.h"
#include "families/capabilities/feature_finder.h"
#include "families/common/family.h"
#include "platform/task.h"
#include "scene/animation/evaluate.h"
#include "scene/file/scene_file.h"

namespace descant::cli {

void find(const Options& options) {
    if (std::isnan(options.depth) || options.depth < 0 || options.depth > 1)
        throw InputError("--depth: must be from 0 to 1");
    const Scene scene = withoutMotion(options.open().scene);
    const auto* finder = capabilityOf<FeatureFinder>(scene);
    if (finder == nullptr)
        throw InputError("{}: only escape-time sets have minibrots, and this family is {}", options.source,
                         scene.schema().name);

    std::optional<FoundLocation> found;
    runWithProgress(false, [&](const ProgressCallbacks& callbacks) {
        FinderProgress progress;
        Task<std::optional<FoundLocation>> search;
        search.start([&](const std::stop_token& stop) {
            return finder->find(scene, {}, FeatureFinder::pointingRadius, stop, &progress);
        });
        while (search.isBusy()) {
            callbacks.progress(progress.fraction(), progress.describe());
            found = search.take(0.1).value_or(std::nullopt);
        }
    });
    if (!found) return;
    print(writeScene(found->partWay(options.depth)));
    notice(found->description);
}

}  // namespace descant::cli
