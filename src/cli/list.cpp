#include <fmt/core.h>

#include <algorithm>

#include "base/text.h"
#include "cli/commands.h"
#include "cli/terminal.h"
#include "families/family_list.h"
#include "families/presets.h"
#include "import/source.h"
#include "scene/file/scene_file.h"
#include "scene/view/common_parameters.h"
#include "signature/matching.h"

namespace descant::cli {
namespace {

void printEntry(const std::string& name, const std::string& description) {
    const auto oneField = [](std::string_view text) {
        return printable(replaceAll(replaceAll(text, "\t", " "), "\n", " "));
    };
    print(fmt::format("{}\t{}\n", oneField(name), oneField(description)));
}

}  // namespace

void list(const Options& options) {
    if (options.keys) {
        ParameterList all;
        for (const Family* family : allFamilies()) {
            for (const Parameter* parameter : family->parameters) {
                if (std::ranges::count(all, parameter) == 0) all.push_back(parameter);
            }
        }
        print(describeParameters(all));
    } else if (options.signatures) {
        print(music::signatureIndex());
    } else if (options.source.empty()) {
        for (const Preset& preset : allPresets()) printEntry(preset.name, preset.scene()[params::description]);
    } else {
        for (const Entry& entry : entriesOf(options.source)) printEntry(entry.name, entry.description);
    }
}

}  // namespace descant::cli
