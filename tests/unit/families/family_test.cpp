#include "export/export.h"
#include "families/capabilities/feature_finder.h"
#include "families/capabilities/mesh_source.h"
#include "families/capabilities/vector_export.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {

TEST_CASE("families: a capability is offered only by its families, and only for the scenes that have it") {
    CHECK(capabilityOf<FeatureFinder>(sceneOf("escape", {})) != nullptr);
    CHECK(capabilityOf<FeatureFinder>(sceneOf("points", {})) == nullptr);
    CHECK(capabilityOf<MeshSource>(sceneOf("solids", {"solids.shape=sponge"})) != nullptr);
    CHECK(capabilityOf<MeshSource>(sceneOf("solids", {"solids.shape=mandelbulb"})) == nullptr);
    CHECK(capabilityOf<VectorExport>(sceneOf("terrain", {"terrain.kind=ridge"})) != nullptr);
    CHECK(capabilityOf<VectorExport>(sceneOf("terrain", {"terrain.kind=mountains"})) == nullptr);
}

TEST_CASE("families: the core alone exports a picture of each") {
    const TempFolder folder;
    const ProgressCallbacks callbacks{[](double, std::string_view) {}, [](const std::string&) {}};
    for (const Family* family : allFamilies()) {
        CAPTURE(family->name);
        const Scene scene = presetsOf(family->name).front().second;
        makeExportJob({.scene = scene, .path = folder / "a.png", .size = {64, 36}, .samples = 1}, callbacks)->run({});
        CHECK(agreement(loadPng(folder / "a.png"), renderPicture(scene, {64, 36}), 0) == 1);
    }
}

}  // namespace descant::test
