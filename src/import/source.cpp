#include "import/source.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "families/presets.h"
#include "import/importers.h"
#include "import/media/picture_file.h"
#include "import/png_scene.h"
#include "platform/text_encoding.h"
#include "scene/types/gradient.h"
#include "scene/view/common_parameters.h"

namespace descant {
namespace {

bool fileExists(const std::string& path) {
    std::error_code ignored;
    return std::filesystem::exists(path, ignored);
}

void rejectEntry(const std::string& entry) {
    if (!entry.empty()) throw InputError("it holds one scene, and no entry {}", inQuotes(entry));
}

Opened openNamed(const std::vector<Entry>& entries, const std::string& name) {
    // Fractint compares only the first 18 letters of a name, and its files refer to each other's entries that way.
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
    std::string firstError;
    for (const Entry& entry : entries) {
        try {
            Opened opened = entry.open();
            opened.notices.insert(opened.notices.begin(),
                                  fmt::format("this is {}, one of {} entries", inQuotes(entry.name), entries.size()));
            opened.entries = entries;
            return opened;
        } catch (const InputError& error) {
            if (firstError.empty()) firstError = error.what();
        }
    }
    throw InputError("none of its {} entries opens; {}", entries.size(), firstError);
}

Opened openContents(const Contents& contents, const std::string& entry) {
    if (!contents.openSingle) return entry.empty() ? openFirst(contents.entries) : openNamed(contents.entries, entry);
    rejectEntry(entry);
    return contents.openSingle();
}

/// Opens the file's scene or, if that fails, only its palette, applied to the Mandelbrot set.
Opened openForColours(const Path& path, const std::string& entry) {
    const Scene plain = openSource("mandelbrot").scene;
    try {
        return openFile(path, entry, plain);
    } catch (const InputError&) {
        std::vector<Entry> palettes;
        try {
            const std::string bytes =
                isPng(path) ? sceneTextIn(path).value_or(PngText{}).text : readFile(path, maxForeignFileBytes);
            palettes = recolourings(palettesIn(decodeText(bytes), path), plain).entries;
        } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): the first fault is the one to tell
        }
        if (palettes.empty()) throw;
        return withErrorContext(path.string(), [&] { return openContents({palettes}, entry); });
    }
}

}  // namespace

bool carriesScene(const Path& png) {
    return sceneTextIn(png).has_value();
}

Opened openText(std::string_view bytes, const std::string& entry, const std::optional<Scene>& current) {
    return openContents(contentsOfText(bytes, current), entry);
}

Opened openFile(const Path& path, const std::string& entry, const std::optional<Scene>& current) {
    return withErrorContext(path.string(), [&] { return openContents(contentsOfFile(path, current), entry); });
}

std::vector<Entry> entriesOf(const std::string& source) {
    const auto singleEntry = [&](const Opened& opened) {
        std::string description = opened.scene[params::description];
        if (description.empty()) description = fmt::format("A scene of the {} family", opened.scene.schema().name);
        return std::vector<Entry>{{Path(source).stem().string(), description, [opened] { return opened; }}};
    };
    if (findPreset(source) || !fileExists(source)) return singleEntry(openSource(source));
    return withErrorContext(source, [&] {
        const Contents contents = contentsOfFile(source, {});
        return contents.openSingle ? singleEntry(contents.openSingle()) : contents.entries;
    });
}

Opened openSource(const std::string& source, const std::string& entry) {
    if (auto preset = findPreset(source)) {
        withErrorContext(source, [&] { rejectEntry(entry); });
        return {.scene = *preset, .origin = Opened::Origin::Scene};
    }
    if (fileExists(source) || source.find_first_of("./") != std::string::npos) return openFile(source, entry);
    std::vector<std::string> names;
    for (const Preset& preset : allPresets()) names.push_back(preset.name);
    const std::string hint = suggestion(source, names);
    throw InputError("there is no preset or file called {}{}", inQuotes(source),
                     hint.empty() ? "; \"descant list\" shows the presets" : hint);
}

Value openPalette(const std::string& source, std::vector<std::string>& notices) {
    const std::vector<std::string> names = paletteNames();
    const bool builtIn = std::ranges::find(names, lowerCase(source)) != names.end();
    if (builtIn || (!fileExists(source) && source.find_first_of("./") == std::string::npos))
        return types::gradient.validate({}, source);
    const std::size_t hash = fileExists(source) ? std::string::npos : source.rfind('#');
    const Opened opened =
        openForColours(source.substr(0, hash), hash == std::string::npos ? "" : source.substr(hash + 1));
    notices = opened.notices;
    if (opened.origin == Opened::Origin::Foreign && opened.scene[params::palette] == params::palette.defaultValue)
        notices.emplace_back("it has no palette that Descant reads, so this is the default one");
    return opened.scene[params::palette];
}

}  // namespace descant
