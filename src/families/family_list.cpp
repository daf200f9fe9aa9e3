#include "families/family_list.h"

#include <array>

#include "families/curves/family.h"
#include "families/escape/family.h"
#include "families/growth/family.h"
#include "families/points/family.h"
#include "families/solids/family.h"
#include "families/terrain/family.h"
#include "scene/file/scene_file.h"
#include "scene/toml/toml_repair.h"

namespace descant {

std::span<const Family* const> allFamilies() {
    static const std::array families{
        &escape::family(), &points::family(), &solids::family(),
        &curves::family(), &growth::family(), &terrain::family(),
    };
    return families;
}

Scene parseScene(std::string_view toml) {
    const std::vector<const Schema*> schemas(allFamilies().begin(), allFamilies().end());
    return orWithDecimalCommas(toml, [&](std::string_view text) { return readScene(readToml(text), schemas); });
}

}  // namespace descant
