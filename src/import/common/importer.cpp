#include "import/common/importer.h"

#include "base/error.h"
#include "families/presets.h"
#include "scene/animation/evaluate.h"
#include "scene/view/common_parameters.h"

namespace descant {

const std::string& ImportInput::text() {
    if (!text_) text_ = readText_();
    return *text_;
}

const std::vector<TomlEntry>* ImportInput::toml() {
    if (!toml_ && tomlError_.empty()) {
        const bool isLong = text().size() > maxForeignFileBytes;
        try {
            toml_ = readToml(text());
        } catch (const InputError& error) {
            if (isLong && hasExtension(path, ".toml")) throw;
            if (isLong)
                throw InputError("another program's file may have {} MiB, and it is no scene: {}",
                                 maxForeignFileBytes >> 20U, error.what());
            tomlError_ = error.what();
        }
    }
    return toml_ ? &*toml_ : nullptr;
}

const std::vector<TomlEntry>* ImportInput::undeclaredToml() {
    const std::vector<TomlEntry>* keys = toml();
    return keys != nullptr && findEntry(*keys, "format") == nullptr && findEntry(*keys, "family") == nullptr ? keys
                                                                                                             : nullptr;
}

Importer paletteImporter(std::string name, Importer::Extension extension, const Importer::PaletteLister& palettes) {
    return {std::move(name),
            {std::move(extension)},
            [palettes](ImportInput& input) { return !palettes(input.text(), input.path).empty(); },
            [palettes](ImportInput& input) { return recolourings(palettes(input.text(), input.path), input.current); },
            palettes};
}

Contents recolourings(const std::vector<PaletteEntry>& palettes, const std::optional<Scene>& current) {
    std::vector<Entry> entries;
    entries.reserve(palettes.size());
    for (const PaletteEntry& palette : palettes) {
        entries.push_back({palette.name, "A palette", [palette, current] {
                               Opened opened{.scene = current ? *current : findPreset("mandelbrot").value(),
                                             .origin = Opened::Origin::Palette};
                               if (!current)
                                   opened.notices.emplace_back("it is a palette, shown on the Mandelbrot set");
                               setForAllTime(opened.scene, params::palette, palette.read(opened.notices));
                               return opened;
                           }});
    }
    return {std::move(entries)};
}

std::vector<PaletteEntry> onePalette(std::function<Value()> read) {
    return {{"palette", [read = std::move(read)](std::vector<std::string>&) { return read(); }}};
}

}  // namespace descant
