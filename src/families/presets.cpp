#include "families/presets.h"

#include "base/assets.h"
#include "base/error.h"
#include "base/text.h"
#include "families/family_list.h"

namespace descant {

Scene Preset::scene() const {
    return withErrorContext(name, [&] { return parseScene(text); });
}

std::vector<Preset> allPresets() {
    std::vector<Preset> presets;
    for (const Asset& file : assetsIn("assets/presets/")) {
        presets.push_back({withoutOrderPrefix(file.stem()), withoutOrderPrefix(split(file.path, '/')[2]), file.text});
    }
    return presets;
}

std::optional<Scene> findPreset(std::string_view name) {
    for (const Preset& preset : allPresets()) {
        if (preset.name == lowerCase(name)) return preset.scene();
    }
    return std::nullopt;
}

}  // namespace descant
