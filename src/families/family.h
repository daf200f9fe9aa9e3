#pragma once

#include <array>
#include <functional>
#include <glm/vec3.hpp>
#include <memory>
#include <optional>
#include <span>
#include <stop_token>

#include "families/common/construction.h"
#include "families/common/density_stages.h"
#include "music/orbit_sequence.h"
#include "render/engine.h"
#include "render/raymarch/collider.h"
#include "render/renderer.h"
#include "render/vector/canvas.h"

namespace descant {

namespace gl {
class Context;
}

inline constexpr long long maxOrbitLength = 10'000'000;

/// The result of a Finder: the scene with its view moved to what was found.
struct FoundLocation {
    Scene scene;
    std::string description;
};

/// A search that starts from a point in the picture, such as the minibrot finder.
struct Finder {
    std::string name;  ///< The noun for what it finds, such as "minibrot".
    /// Searches within `radius` of the point. Throws InputError if it finds nothing, and returns nothing if stopped.
    std::function<std::optional<FoundLocation>(const Scene&, ScreenPoint point, double radius, const std::stop_token&)>
        find;
};

/// The link from each point of a fractal to a second fractal, as from the Mandelbrot set to its Julia sets.
struct JuliaMapping {
    std::string name;
    std::function<bool(const Scene&)> isShown;                     ///< True if the scene shows a Julia set.
    std::function<Scene(const Scene&, const Value& point)> enter;  ///< Returns the Julia set of a point.
    std::function<Scene(const Scene&)> leave;                      ///< Returns from a Julia set to the first fractal.
    const Parameter* point = nullptr;  ///< The parameter that holds the point while a Julia set is shown.
    /// Returns points once round the boundary of the bulb that contains the point. Throws InputError if no bulb does.
    std::function<std::vector<BigComplex>(const Scene&, ScreenPoint point, const std::stop_token&)> bulbBoundary;
    /// Adjusts a Julia scene to render quickly and evenly while its point moves along a path of about this length.
    std::function<void(Scene&, FloatExp length)> prepareMorph;
};

/// A number that describes a fractal, such as "period".
struct Measurement {
    std::string name;
    Value value;
    /// If the value is the slope of a fitted line, this is the data, with the counts as base-2 logarithms.
    std::vector<glm::dvec2> plot;
    std::size_t firstFitted = 0;  ///< The line is fitted to the plot's points from this index on.
};

/// An axis-aligned bounding box.
struct Box {
    glm::dvec3 low{0};
    glm::dvec3 high{0};

    [[nodiscard]] glm::dvec3 centre() const { return (low + high) / 2.0; }
    [[nodiscard]] glm::dvec3 halfSize() const { return (high - low) / 2.0; }
};

struct Mesh {
    std::vector<glm::dvec3> vertices;
    std::vector<std::array<std::uint32_t, 3>> triangles;  ///< Anticlockwise from outside.
    std::string notice;  ///< A message for the user, set if the mesh differs from the scene's solid.
};

/// A grid of cell values, with row 0 on top.
struct Cells {
    Size size;
    RawValues values;
};

/// A height map on a regular grid, for export.
struct Heights {
    Size size;
    std::vector<float> values;
    double spacing = 0;  ///< The distance between neighbouring samples, in the same unit as the heights.
};

/// The exports, other than pictures, that Family::canExport can be asked about.
enum class ExportProduct : std::uint8_t { Drawing, Mesh, Heights };

/// The OpenGL version that a family's GPU engine needs, and how it performs on a software OpenGL driver.
enum class ShaderTier : std::uint8_t {
    Compute,       ///< Needs OpenGL 4.3. In software it is slower than the CPU engine.
    Fragment,      ///< Needs OpenGL 4.1. In software it is slower than the CPU engine.
    FastFragment,  ///< Needs OpenGL 4.1. It is faster than the CPU engine even in software.
};

/// The functions that turn a scene into the orbit sequence from which its music is composed.
struct Sonifier {
    /// Computes the sequence, which can be slow. If it is stopped, the result must be discarded.
    std::function<OrbitSequence(const Scene&, const std::stop_token&)> orbitSequence;
    /// Quickly tests whether two scenes of the family give the same sequence.
    std::function<bool(const Scene&, const Scene&)> soundsAlike;
};

/// One kind of fractal, as a table of functions. The window and the command line use families only through this.
struct Family {
    Schema schema;
    std::function<std::unique_ptr<Renderer>(Engine)> makeRenderer;
    ShaderTier shaderTier = ShaderTier::Compute;
    /// Predicts which shaders a request needs. It is fast enough to call every frame.
    std::function<PictureKind(const RenderRequest&)> pictureKind;
    /// True if the renderers honour RenderRequest::colourCrop, so that a zoom's frames can be cut from larger pictures.
    bool supportsCrops = false;
    /// Returns the first `count` points of the orbit of `chosenPoint`, or fewer if the orbit escapes or is stopped.
    std::function<std::vector<glm::dvec3>(const Scene&, long long count, const std::stop_token&)> orbit;
    Sonifier sonifier;
    /// Computes the measurements that apply to this scene.
    std::function<std::vector<Measurement>(const Scene&, const std::stop_token&)> measure;
    /// Returns the scene with its view reset to show the whole fractal.
    std::function<Scene(const Scene&)> home;
    DensityStages densityStages;
    /// If true, the acoustic signature is computed from the image, because one orbit says little about the fractal.
    bool signatureFromImage = false;
    std::optional<Finder> finder;
    std::optional<JuliaMapping> juliaMapping;
    /// For families with affine maps: a box around the fractal. The window shows its image under each map as a handle.
    std::function<Box(const Scene&)> bounds;
    /// For families whose surfaces stop the camera and set its speed. It is fast enough to call every frame.
    std::function<Collider(const Scene&)> collider;
    std::optional<Construction> construction;
    /// For families with a grid to draw on: the matrix from cell coordinates to scene coordinates.
    std::function<glm::dmat2(const Scene&)> cellToScene;

    /// The members below are optional exports besides pictures. If one is stopped, its result must be discarded.
    std::function<Mesh(const Scene&, const std::stop_token&)> mesh;
    std::function<std::unique_ptr<drawing::VectorSource>()> makeVectorSource;
    /// If either of these two is set, it supplies the raw output in place of Renderer::raw.
    std::function<Cells(const Scene&, const std::stop_token&)> cells;
    std::function<Heights(const Scene&, Size, const std::stop_token&)> heights;
    /// Tests whether an export that the family has is available for this particular scene.
    std::function<bool(const Scene&, ExportProduct)> canExport = [](const Scene&, ExportProduct) { return true; };
};

/// Every family. The first is the default.
std::span<const Family* const> allFamilies();
const Family& familyOf(const Scene& scene);
/// True if the context's OpenGL version is high enough for the family's GPU engine.
bool canRunShaders(const gl::Context& context, const Family& family);
/// False if the current context is a software driver on which the family's GPU engine is slower than its CPU engine.
bool shadersAreWorthUsing(const Family& family);
/// Throws InputError if the scene's family has no Julia mapping.
const JuliaMapping& juliaMappingOf(const Scene& scene);

/// Parses a scene of any family from TOML. Throws InputError.
Scene parseScene(std::string_view toml);

}  // namespace descant
