#include "import/common/sibling_files.h"

#include "base/text.h"

namespace descant {

SiblingFiles siblingFilesOf(const Path& file) {
    std::error_code ignored;
    return [directory = std::filesystem::absolute(file, ignored).parent_path()](
               const std::string& name) -> std::optional<std::string> {
        const std::string wanted = lowerCase(name.substr(name.find_last_of("/\\") + 1));
        for (const char* folder : {".", "../ifs", "../lsystem", "../maps", "../palette", "ifs", "lsystem", "maps"}) {
            for (const Path& each : filesIn(directory / folder)) {
                if (lowerCase(each.filename().string()) == wanted) return readFile(each, maxForeignFileBytes);
            }
        }
        return std::nullopt;
    };
}

}  // namespace descant
