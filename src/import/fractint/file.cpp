#include "import/fractint/file.h"

#include <algorithm>
#include <map>
#include <memory>

#include "base/error.h"
#include "base/text.h"
#include "import/fractint/ifs.h"
#include "import/fractint/lsystem.h"
#include "import/fractint/par.h"
#include "scene/view/common_parameters.h"

namespace descant {
namespace {

constexpr std::size_t maxCommentLength = 200;

Entry entryOf(fractint::Block block, const std::string& kind, std::function<Opened(const fractint::Block&)> read) {
    const std::string description(block.comment.empty() ? kind : truncated(block.comment, maxCommentLength));
    const std::string name = block.name;
    return {name, description, [block = std::move(block), description, read = std::move(read)] {
                return withErrorContext(block.name, [&] {
                    if (!block.isClosed) throw InputError("line {}: its \"{{\" is never closed", block.header.number);
                    Opened opened = read(block);
                    opened.scene.set(params::description, description);
                    return opened;
                });
            }};
}

/// The parameter entries of a .par file. Its other blocks may be formulas, IFSs and L-systems that they refer to.
std::vector<Entry> parEntries(const std::vector<fractint::Block>& blocks, const SiblingFiles& siblings) {
    const auto read = [fileBlocks = std::make_shared<const std::vector<fractint::Block>>(blocks),
                       siblings](const fractint::Block& block) {
        return openPar(fractint::ParSettings(block), *fileBlocks, siblings);
    };
    std::vector<Entry> entries;
    std::map<std::string, int> uses;
    for (fractint::Block block : blocks) {
        const fractint::ParSettings settings(block);
        if (!settings.isPar() || lowerCase(block.name).starts_with("frm:")) continue;
        if (const int use = ++uses[lowerCase(block.name)]; use > 1) block.name += fmt::format("-{}", use);
        const std::string type = settings.valueOf("type");
        entries.push_back(
            entryOf(std::move(block), "Fractint's type " + inQuotes(type.empty() ? "mandel" : type), read));
    }
    return entries;
}

std::vector<fractint::Block> blocksOutsideToml(std::string_view text) {
    std::vector<fractint::Block> blocks = fractint::blocksOf(text);
    // A brace in TOML follows an equals sign or a quote, or is in a comment.
    std::erase_if(blocks, [](const fractint::Block& block) {
        return block.header.text.find('=') != std::string::npos || block.name.front() == '#';
    });
    return blocks;
}

/// The palettes of a .par file's entries, even of fractal types that Descant cannot draw.
std::vector<PaletteEntry> parPalettes(const std::string& text, const Path& path) {
    const SiblingFiles siblings = siblingFilesOf(path);
    std::vector<PaletteEntry> palettes;
    for (const fractint::Block& block : blocksOutsideToml(text)) {
        const fractint::ParSettings settings(block);
        if (settings.valueOf("colors").empty() && settings.valueOf("map").empty()) continue;
        palettes.push_back({block.name, [settings, siblings, name = block.name](std::vector<std::string>&) {
                                return withErrorContext(name, [&] { return readParPalette(settings, siblings); });
                            }});
    }
    return palettes;
}

/// The entries of a .par, .ifs or .l file; empty if the text is not such a file.
std::vector<Entry> readFractint(std::string_view text, const SiblingFiles& siblings) {
    std::vector<fractint::Block> blocks = blocksOutsideToml(text);
    if (auto entries = parEntries(blocks, siblings); !entries.empty()) return entries;
    if (blocks.empty()) blocks = bareIfs(text);
    // An entry that is neither an L-system nor an IFS is assumed to be like the others, which gives a better error.
    const bool hasCurves = std::ranges::any_of(blocks, isLSystem);
    std::vector<Entry> entries;
    for (fractint::Block& block : blocks) {
        const bool isCurve = isLSystem(block) || (hasCurves && !beginsWithNumber(block));
        entries.push_back(entryOf(std::move(block), isCurve ? "An L-system" : "An iterated function system",
                                  isCurve ? openLSystem : openIfs));
    }
    return entries;
}

}  // namespace

bool looksLikeFractint(std::string_view text) {
    const std::vector<fractint::Block> blocks = blocksOutsideToml(text);
    if (blocks.empty()) return !bareIfs(text).empty();
    return std::ranges::any_of(blocks, [](const fractint::Block& block) {
        return fractint::ParSettings(block).isClearlyPar() || isLSystem(block) || beginsWithNumber(block);
    });
}

Importer fractintImporter() {
    const auto probe = [](ImportInput& input) {
        return hasAnyExtension(input.path, {".par", ".ifs", ".l"}) || looksLikeFractint(input.text());
    };
    const auto read = [](ImportInput& input) {
        return Contents{readFractint(input.text(), input.path.empty() ? SiblingFiles{} : siblingFilesOf(input.path))};
    };
    return {"fractint",
            {{".par", "entries with settings"}, {".ifs", "entries with maps"}, {".l", "entries with rules"}},
            probe,
            read,
            parPalettes};
}

}  // namespace descant
