#include "export/still/single_files.h"

#include <algorithm>

#include "base/error.h"
#include "export/formats/location_file.h"
#include "export/formats/mesh_file.h"
#include "export/formats/png_encoding.h"
#include "export/formats/svg_file.h"
#include "export/still/frame_pattern.h"
#include "export/still/poster.h"
#include "families/capabilities/grid_source.h"
#include "families/capabilities/height_source.h"
#include "families/capabilities/mesh_source.h"
#include "families/capabilities/vector_export.h"
#include "families/common/family.h"
#include "scene/animation/note_modulation.h"

namespace descant {
namespace {

/// The number of heights is limited because they are all held in memory at once.
constexpr std::size_t maxHeights = std::size_t{1} << 28U;

template <class Capability>
bool offers(const Scene& scene) {
    return capabilityOf<Capability>(scene) != nullptr;
}

bool hasHeights(const Scene& scene) {
    return offers<HeightSource>(scene) && capabilityOf<HeightSource>(scene)->isMap(scene);
}

bool hasOwnValues(const Scene& scene) {
    return offers<GridSource>(scene) || offers<HeightSource>(scene);
}

template <auto write>
std::string makeMesh(const ExportSettings& settings, AtomicFile& file, const std::stop_token& stop) {
    const Mesh mesh = capabilityOf<MeshSource>(settings.scene)->mesh(settings.scene, stop);
    write(mesh, file, stop);
    return mesh.notice;
}

std::string makeSvg(const ExportSettings& settings, AtomicFile& file, const std::stop_token& stop) {
    return writeSvg(*capabilityOf<VectorExport>(settings.scene)->makeSource(), settings.scene, settings.size, file,
                    stop);
}

std::string makeKfr(const ExportSettings& settings, AtomicFile& file, const std::stop_token& stop) {
    return writeKfr(settings.scene, file, stop);
}

std::string makeFraktaler(const ExportSettings& settings, AtomicFile& file, const std::stop_token& stop) {
    return writeFraktaler(settings.scene, settings.size, file, stop);
}

Heights heightsFor(const ExportSettings& settings, const std::stop_token& stop) {
    if (settings.size.area() > maxHeights) throw InputError("a map of heights may have up to 16384x16384 of them");
    return capabilityOf<HeightSource>(settings.scene)->heights(settings.scene, settings.size, stop);
}

std::string makeHeightMap(const ExportSettings& settings, AtomicFile& file, const std::stop_token& stop) {
    const Heights heights = heightsFor(settings, stop);
    const auto [low, high] = std::ranges::minmax(heights.values);
    PngRows rows{heights.size, 16, std::string(2 * heights.values.size(), '\0'), 1};
    for (auto to = rows.bytes.begin(); const float height : heights.values) {
        const long level = high > low ? std::lround(65535.0 * (height - low) / (high - low)) : 0;
        *to++ = static_cast<char>(level / 256);
        *to++ = static_cast<char>(level % 256);
    }
    PngWriter png(file, rows.size, rows.bits, settings.scene, {}, rows.channels);
    for (const std::string& strip : compressStrips(rows)) png.write(strip);
    png.finish();
    return fmt::format("black is a height of {:.6g} and white of {:.6g}; a pixel is {:.6g} wide", low, high,
                       heights.spacing);
}

std::string makeValues(const ExportSettings& settings, AtomicFile& file, const std::stop_token& stop) {
    Cells cells;
    if (const auto* grid = capabilityOf<GridSource>(settings.scene)) {
        cells = grid->cells(settings.scene, stop);
    } else {
        const Heights heights = heightsFor(settings, stop);
        cells = {heights.size, RawValues::of<float>(heights.values)};
    }
    file.write(npyHeader(cells.values.type, cells.size));
    file.write(cells.values.bytes);
    return {};
}

}  // namespace

std::span<const SingleFile> SingleFile::all() {
    constexpr const char* locations =
        "; that takes the Mandelbrot set, the Burning Ship or the tricorn, and no Julia set";
    constexpr const char* meshes =
        "; that takes mountains, or a solids.shape of tetrahedron, pyramid, sponge, fence or flake";
    static const std::array<SingleFile, 7> kinds{{
        {".svg", "a vector drawing", offers<VectorExport>, makeSvg},
        {".stl", "a mesh", offers<MeshSource>, makeMesh<writeStl>, meshes},
        {".obj", "a mesh", offers<MeshSource>, makeMesh<writeObj>, meshes},
        {".height.png", "a height map", hasHeights, makeHeightMap},
        {".npy", "a grid of values", hasOwnValues, makeValues},
        {".kfr", "a Kalles Fraktaler location", isKfrLocation, makeKfr,
         "; that takes the Mandelbrot set, or the Burning Ship or the tricorn up to power 5, and no Julia set"},
        {".f3.toml", "a Fraktaler 3 location", isLocation, makeFraktaler, locations},
    }};
    return kinds;
}

const SingleFile* SingleFile::of(const ExportSettings& settings) {
    return FramePattern::of(settings.path) ? nullptr : byExtension(settings);
}

const SingleFile* SingleFile::byExtension(const ExportSettings& settings) {
    const auto kind = std::ranges::find_if(
        all(), [&](const SingleFile& each) { return hasExtension(settings.path, each.extension); });
    if (kind == all().end()) return nullptr;
    if (kind->supports(settings.scene)) return &*kind;
    // Any other scene can still be written as an ordinary picture under these extensions.
    if (hasExtension(settings.path, ".png") || hasExtension(settings.path, ".npy")) return nullptr;
    throw InputError("cannot write {}: this scene of the family {} cannot be made into {}{}", settings.path.string(),
                     settings.scene.schema().name, kind->noun, kind->refusalHint);
}

std::string SingleFile::make(const ExportSettings& settings, const std::stop_token& stop) const {
    AtomicFile file(settings.path);
    ExportSettings modulatedSettings = settings;
    modulatedSettings.scene = modulated(settings.scene);
    std::string notice = write(modulatedSettings, file, stop);
    if (stop.stop_requested()) return {};
    file.commit();
    return notice;
}

}  // namespace descant
