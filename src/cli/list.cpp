#include <fmt/core.h>

#include "base/text.h"
#include "cli/commands.h"
#include "cli/terminal.h"
#include "families/family.h"
#include "families/presets.h"
#include "import/source.h"
#include "scene/common_keys.h"
#include "scene/scene_file.h"

namespace descant::cli {
namespace {

void printEntry(const std::string& name, const Scene& scene) {
    std::string description = scene[keys::description].text();
    if (description.empty()) description = fmt::format("A scene of the {} family", scene.schema().family);
    const auto oneField = [](std::string_view text) { return replaceAll(replaceAll(text, "\t", " "), "\n", " "); };
    print(fmt::format("{}\t{}\n", oneField(name), oneField(description)));
}

}  // namespace

void list(const Options& options) {
    if (options.keys) {
        for (const Family* family : allFamilies()) print(describeKeys(family->schema));
    } else if (options.source.empty()) {
        for (const Preset& preset : allPresets()) printEntry(preset.name, preset.scene());
    } else {
        printEntry(Path(options.source).stem().string(), openSource(options.source).scene);
    }
}

}  // namespace descant::cli
