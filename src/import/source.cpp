#include "import/source.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "families/family.h"
#include "families/presets.h"
#include "import/fraktaler.h"
#include "import/kalles_fraktaler.h"
#include "import/png_text.h"
#include "scene/common_keys.h"
#include "scene/gradient.h"
#include "scene/scene_file.h"

namespace descant {
namespace {

Opened openPng(const Path& path) {
    const std::vector<PngText> texts = readPngTexts(path);
    for (const PngText& text : texts) {
        if (text.keyword == pngSceneKeyword) return {parseScene(decodeText(text.text))};
    }
    for (const PngText& text : texts) {
        const bool location =
            text.text.find("location") != std::string::npos || text.text.find("fraktaler") != std::string::npos;
        if (lowerCase(text.keyword) == "comment" && (location || looksLikeKfr(text.text))) return openText(text.text);
    }
    throw InputError("this picture carries no scene; those saved by Descant, Kalles Fraktaler and Fraktaler 3 do");
}

bool isThere(const std::string& path) {
    std::error_code ignored;
    return std::filesystem::exists(path, ignored);
}

}  // namespace

Opened openText(std::string_view bytes) {
    const std::string text = decodeText(bytes);
    if (looksLikeKfr(text)) return readKfr(text);
    const std::vector<TomlEntry> entries = readToml(text);
    if (looksLikeFraktaler(entries)) return readFraktaler(entries);
    return {parseScene(text)};
}

Opened openFile(const Path& path) {
    return blaming(path.string(), [&] {
        // A pipe can be read only once, so it is taken to be text.
        std::error_code ignored;
        const bool png = std::filesystem::is_regular_file(path, ignored) && readFileStart(path, 4) == "\x89PNG";
        return png ? openPng(path) : openText(readFile(path));
    });
}

Opened openSource(const std::string& source) {
    if (auto preset = findPreset(source)) return {*preset};
    if (isThere(source) || source.find_first_of("./") != std::string::npos) return openFile(source);
    std::vector<std::string> names;
    for (const Preset& preset : allPresets()) names.push_back(preset.name);
    const std::string hint = suggestion(source, names);
    throw InputError("there is no preset or file called {}{}", inQuotes(source),
                     hint.empty() ? "; \"descant list\" shows the presets" : hint);
}

Value openPalette(const std::string& source) {
    const std::vector<std::string> names = paletteNames();
    const bool builtIn = std::ranges::find(names, lowerCase(source)) != names.end();
    if (builtIn || (!isThere(source) && source.find_first_of("./") == std::string::npos)) return acceptGradient(source);
    if (hasEnding(source, ".toml")) {
        const auto palette = blaming(source, [&]() -> std::optional<Value> {
            const std::string text = decodeText(readFile(source));
            if (findEntry(readToml(text), "stops") == nullptr) return std::nullopt;
            return readPalette(text);
        });
        if (palette) return *palette;
    }
    return openFile(source).scene[keys::palette];
}

std::vector<std::string> openableEndings() {
    return {".toml", ".png", ".kfr"};
}

}  // namespace descant
