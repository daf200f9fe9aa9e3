#include "import/source.h"

#include <algorithm>

#include "base/decoding.h"
#include "base/error.h"
#include "base/text.h"
#include "families/family.h"
#include "families/presets.h"
#include "import/fractint_file.h"
#include "import/fraktaler.h"
#include "import/kalles_fraktaler.h"
#include "import/neighbours.h"
#include "import/palette_file.h"
#include "import/picture_file.h"
#include "import/png_text.h"
#include "scene/common_keys.h"
#include "scene/gradient.h"
#include "scene/scene_file.h"
#include "scene/timeline.h"

namespace descant {
namespace {

/// Ours comes before another program's.
std::optional<PngText> sceneTextIn(const Path& path) {
    const std::vector<PngText> texts = readPngTexts(path);
    for (const PngText& text : texts) {
        if (text.keyword == pngSceneKeyword) return text;
    }
    for (const PngText& text : texts) {
        const bool location =
            text.text.find("location") != std::string::npos || text.text.find("fraktaler") != std::string::npos;
        if (lowerCase(text.keyword) == "comment" && (location || looksLikeKfr(text.text))) return text;
    }
    return std::nullopt;
}

Opened openPng(const Path& path) {
    const std::optional<PngText> text = sceneTextIn(path);
    if (!text)
        throw InputError("this picture carries no scene; those saved by Descant, Kalles Fraktaler and Fraktaler 3 do");
    return text->keyword == pngSceneKeyword ? Opened{parseScene(decodeText(text->text))} : openText(text->text);
}

bool isThere(const std::string& path) {
    std::error_code ignored;
    return std::filesystem::exists(path, ignored);
}

void refuseEntry(const std::string& entry) {
    if (!entry.empty()) throw InputError("it holds one scene, and no entry {}", inQuotes(entry));
}

std::vector<Entry> recolourings(const std::string& text, const Scene& scene) {
    std::vector<PaletteEntry> palettes = palettesIn(text);
    if (isKfp(text))
        palettes = {{"palette", [text](std::vector<std::string>&) { return readKfr(text).scene[keys::palette]; }}};
    std::vector<Entry> entries;
    entries.reserve(palettes.size());
    for (const PaletteEntry& palette : palettes) {
        entries.push_back({palette.name, "A palette", [palette, scene] {
                               Opened opened{scene};
                               setForAllTime(opened.scene, keys::palette, palette.read(opened.notices));
                               return opened;
                           }});
    }
    return entries;
}

/// What a text holds: several entries, or else one scene. Neither is read any further yet.
struct Contents {
    std::vector<Entry> entries;
    std::function<Opened()> only;
};

/// A text of no known kind would be blamed for its TOML. Its file's ending tells what was hoped for.
void refuseByEnding(const Path& path) {
    for (const auto& [ending, lack] : {std::pair{".map", "colours: each line should begin with red, green and blue"},
                                       {".ugr", "gradients"},
                                       {".ggr", "line \"GIMP Gradient\" at its start"},
                                       {".par", "entries with settings"}}) {
        if (hasEnding(path, ending)) throw InputError("it has no {}", lack);
    }
}

/// `path` is empty for pasted text.
Contents contentsOf(std::string_view bytes, const Path& path, const std::optional<Scene>& shown) {
    const std::string text = decodeText(bytes);
    const bool isLong = text.size() > maxForeignFileBytes;
    // With no scene to recolour, a .kfp keeps its scale and its interior too.
    if (!isLong && looksLikeKfr(text) && !(shown && isKfp(text))) return {.only = [text] { return readKfr(text); }};
    try {
        const std::vector<TomlEntry> keys = readToml(text);
        if (looksLikeFraktaler(keys)) return {.only = [keys] { return readFraktaler(keys); }};
        return {.only = [text] { return Opened{parseScene(text)}; }};
    } catch (const InputError& notToml) {
        if (isLong && hasEnding(path, ".toml")) throw;
        if (isLong)
            throw InputError("another program's file may have {} MiB, and it is no scene: {}",
                             maxForeignFileBytes >> 20U, notToml.what());
        std::vector<Entry> entries = recolourings(text, shown ? *shown : openSource("mandelbrot").scene);
        if (entries.empty()) entries = readFractint(text, path.empty() ? Neighbours{} : neighboursOf(path));
        if (!entries.empty()) return {std::move(entries)};
        refuseByEnding(path);
        throw;
    }
}

Opened openNamed(const std::vector<Entry>& entries, const std::string& name) {
    // Fractint tells names apart by so many letters, and its files call each other's entries that way.
    for (const std::size_t letters : {std::string::npos, std::size_t{18}}) {
        for (const Entry& entry : entries) {
            if (lowerCase(entry.name).substr(0, letters) == lowerCase(name).substr(0, letters)) return entry.open();
        }
    }
    std::vector<std::string> names(entries.size());
    std::ranges::transform(entries, names.begin(), &Entry::name);
    const std::string hint = suggestion(name, names);
    throw InputError("it has no entry {}{}", inQuotes(name),
                     hint.empty() ? "; \"descant list\" shows a file's entries" : hint);
}

Opened openFirst(const std::vector<Entry>& entries) {
    if (entries.size() == 1) return entries.front().open();
    std::string firstFault;
    for (const Entry& entry : entries) {
        try {
            Opened opened = entry.open();
            opened.notices.insert(opened.notices.begin(),
                                  fmt::format("this is {}, one of {} entries", inQuotes(entry.name), entries.size()));
            opened.entries = entries;
            return opened;
        } catch (const InputError& error) {
            if (firstFault.empty()) firstFault = error.what();
        }
    }
    throw InputError("none of its {} entries opens; {}", entries.size(), firstFault);
}

Opened openContents(const Contents& contents, const std::string& entry) {
    if (!contents.only) return entry.empty() ? openFirst(contents.entries) : openNamed(contents.entries, entry);
    refuseEntry(entry);
    return contents.only();
}

}  // namespace

bool carriesScene(const Path& png) {
    return sceneTextIn(png).has_value();
}

Opened openText(std::string_view bytes, const std::string& entry, const std::optional<Scene>& shown) {
    return openContents(contentsOf(bytes, {}, shown), entry);
}

Opened openFile(const Path& path, const std::string& entry, const std::optional<Scene>& shown) {
    return blaming(path.string(), [&] {
        if (!isPng(path)) return openContents(contentsOf(readFile(path), path, shown), entry);
        refuseEntry(entry);
        return openPng(path);
    });
}

std::vector<Entry> entriesOf(const std::string& source) {
    const auto only = [&](const Opened& opened) {
        std::string description = opened.scene[keys::description].text();
        if (description.empty()) description = fmt::format("A scene of the {} family", opened.scene.schema().family);
        return std::vector<Entry>{{Path(source).stem().string(), description, [opened] { return opened; }}};
    };
    if (findPreset(source) || !isThere(source) || blaming(source, [&] { return isPng(source); }))
        return only(openSource(source));
    return blaming(source, [&] {
        const Contents contents = contentsOf(readFile(source), source, {});
        return contents.only ? only(contents.only()) : contents.entries;
    });
}

Opened openSource(const std::string& source, const std::string& entry) {
    if (auto preset = findPreset(source)) {
        blaming(source, [&] { refuseEntry(entry); });
        return {*preset};
    }
    if (isThere(source) || source.find_first_of("./") != std::string::npos) return openFile(source, entry);
    std::vector<std::string> names;
    for (const Preset& preset : allPresets()) names.push_back(preset.name);
    const std::string hint = suggestion(source, names);
    throw InputError("there is no preset or file called {}{}", inQuotes(source),
                     hint.empty() ? "; \"descant list\" shows the presets" : hint);
}

Value openPalette(const std::string& source, std::vector<std::string>& notices) {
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
    const std::size_t mark = isThere(source) ? std::string::npos : source.rfind('#');
    const Opened opened = openFile(source.substr(0, mark), mark == std::string::npos ? "" : source.substr(mark + 1));
    notices = opened.notices;
    return opened.scene[keys::palette];
}

std::vector<std::string> openableEndings() {
    return {".toml", ".png", ".kfr", ".ifs", ".l", ".par", ".map", ".ugr", ".ggr", ".kfp"};
}

}  // namespace descant
