#include "cli/options.h"

#include "base/error.h"
#include "base/text.h"
#include "cli/terminal.h"
#include "import/source.h"
#include "scene/common_keys.h"
#include "scene/scene_file.h"

namespace descant::cli {

Scene Options::scene() const {
    Opened opened = openSource(source);
    if (!entry.empty()) throw InputError("--entry: {} holds one scene, and no entry {}", source, inQuotes(entry));
    for (const std::string& text : opened.notices) notice(fmt::format("{}: {}", source, text));
    adjust(opened.scene);
    return opened.scene;
}

void Options::adjust(Scene& scene) const {
    if (!palette.empty()) blaming("--palette", [&] { scene.set(descant::keys::palette, openPalette(palette)); });
    for (const std::string& assignment : assignments) blaming("--set", [&] { applyAssignment(scene, assignment); });
}

Size Options::sizeOr(Size otherwise) const {
    return size.empty() ? otherwise : blaming("--size", [&] { return parseSize(size); });
}

EngineChoice Options::engineChoice() const {
    if (engine == "auto") return std::nullopt;
    return engine == "gpu" ? Engine::Gpu : Engine::Cpu;
}

}  // namespace descant::cli
