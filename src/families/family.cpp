#include "families/family.h"

#include <algorithm>
#include <array>

#include "base/error.h"
#include "devices/gl_context.h"
#include "families/curves/family.h"
#include "families/escape/family.h"
#include "families/growth/family.h"
#include "families/points/family.h"
#include "families/solids/family.h"
#include "families/terrain/family.h"
#include "scene/file/scene_file.h"
#include "scene/file/toml_repair.h"

namespace descant {

std::span<const Family* const> allFamilies() {
    static const std::array families{
        &escape::family(), &points::family(), &solids::family(),
        &curves::family(), &growth::family(), &terrain::family(),
    };
    return families;
}

const Family& familyOf(const Scene& scene) {
    return **std::ranges::find(allFamilies(), &scene.schema(), [](const Family* family) { return &family->schema; });
}

bool canRunShaders(const gl::Context& context, const Family& family) {
    return context.hasCompute() || family.shaderTier != ShaderTier::Compute;
}

bool shadersAreWorthUsing(const Family& family) {
    return !gl::isSoftware() || family.shaderTier == ShaderTier::FastFragment;
}

const JuliaMapping& juliaMappingOf(const Scene& scene) {
    const auto& juliaMapping = familyOf(scene).juliaMapping;
    if (!juliaMapping) throw InputError("a scene of the family {} has no companion", scene.schema().family);
    return *juliaMapping;
}

Scene parseScene(std::string_view toml) {
    std::vector<const Schema*> schemas;
    for (const Family* family : allFamilies()) schemas.push_back(&family->schema);
    return orWithDecimalCommas(toml, [&](std::string_view text) { return readScene(readToml(text), schemas); });
}

}  // namespace descant
