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

/// A place that a search has found: the same scene, seen from there.
struct FoundLocation {
    Scene scene;
    std::string description;
};

/// A search that starts from a place in the picture, such as the minibrot finder.
struct Finder {
    std::string name;  ///< What it finds.
    /// `reach` is how far from `spot` to look. Throws InputError if it finds nothing; returns nothing if stopped.
    std::function<std::optional<FoundLocation>(const Scene&, ScreenPoint spot, double reach, const std::stop_token&)>
        find;
};

/// A second fractal that belongs to each point of the first, as a Julia set does to a point of the Mandelbrot set.
struct JuliaMapping {
    std::string name;
    std::function<bool(const Scene&)> isShown;
    std::function<Scene(const Scene&, const Value& point)> enter;
    std::function<Scene(const Scene&)> leave;
    const Parameter* point = nullptr;  ///< Holds the point in a companion.
    /// Points once round the edge of the bulb that holds `spot`. Throws InputError if none does.
    std::function<std::vector<BigComplex>(const Scene&, ScreenPoint spot, const std::stop_token&)> bulbBoundary;
    /// Makes a companion quick and steady while its point moves along a path of about this length.
    std::function<void(Scene&, FloatExp length)> steady;
};

/// A number that describes a fractal, such as "period".
struct Measurement {
    std::string name;
    Value value;
    /// If the value is the slope of a fitted line: the counts behind it, by their logarithms to base 2.
    std::vector<glm::dvec2> plot;
    std::size_t firstFitted = 0;
};

struct Box {
    glm::dvec3 low{0};
    glm::dvec3 high{0};

    [[nodiscard]] glm::dvec3 centre() const { return (low + high) / 2.0; }
    [[nodiscard]] glm::dvec3 halves() const { return (high - low) / 2.0; }
};

struct Mesh {
    std::vector<glm::dvec3> vertices;
    std::vector<std::array<std::uint32_t, 3>> triangles;  ///< Anticlockwise from outside.
    std::string notice;                                   ///< Set if it is not quite the scene's solid.
};

/// Row 0 is on top.
struct Cells {
    Size size;
    RawValues values;
};

struct Heights {
    Size size;
    std::vector<float> values;
    double spacing = 0;  ///< Between neighbours, in the same unit.
};

enum class Product : std::uint8_t { Drawing, Mesh, Heights };

/// What a family's GPU engine needs, and how it compares with its CPU engine where OpenGL is in software.
enum class Shaders : std::uint8_t {
    Compute,  ///< OpenGL 4.3, and slower.
    Plain,    ///< OpenGL 4.1, and slower.
    Quick,    ///< OpenGL 4.1, and faster even there.
};

/// What the music hears of a scene.
struct Sonifier {
    /// Slow. If stopped, the result means nothing.
    std::function<OrbitSequence(const Scene&, const std::stop_token&)> passage;
    /// Quick. Whether two scenes of the family have the same passage.
    std::function<bool(const Scene&, const Scene&)> isAlike;
};

/// One kind of fractal. The window and the command line know families only through this.
struct Family {
    Schema schema;
    std::function<std::unique_ptr<Renderer>(Engine)> makeRenderer;
    Shaders shaders = Shaders::Compute;
    /// Quick enough for every frame.
    std::function<PictureKind(const RenderRequest&)> pictureKind;
    /// Its renderers heed RenderRequest::colouredAs, so a zoom's frames can be cut from larger pictures.
    bool takesCrops = false;
    /// At most `count` points of the chosen point's orbit, from its start. Fewer if it escapes or is stopped.
    std::function<std::vector<glm::dvec3>(const Scene&, long long count, const std::stop_token&)> orbit;
    Sonifier hearing;
    /// Those that apply.
    std::function<std::vector<Measurement>(const Scene&, const std::stop_token&)> measure;
    /// The scene with its view reset to show the whole fractal.
    std::function<Scene(const Scene&)> home;
    Developer develop;
    /// Its signature is its picture's alone, since one orbit says little of it.
    bool signsByPicture = false;
    std::optional<Finder> finder;
    std::optional<JuliaMapping> companion;
    /// Set by a family that has maps: a box around the fractal, whose images the window shows as handles.
    std::function<Box(const Scene&)> bounds;
    /// Set by a family whose surfaces stop the camera and set its speed. Quick enough for every frame.
    std::function<Collider(const Scene&)> walls;
    std::optional<Construction> unfolding;
    /// Set by a family with cells to draw on: from a cell to its place in the scene.
    std::function<glm::dmat2(const Scene&)> lattice;

    /// What it can be exported as, besides pictures. If stopped, a result means nothing.
    std::function<Mesh(const Scene&, const std::stop_token&)> mesh;
    std::function<std::unique_ptr<drawing::VectorSource>()> artist;
    /// Either of these is its raw output, in place of its renderer's.
    std::function<Cells(const Scene&, const std::stop_token&)> cells;
    std::function<Heights(const Scene&, Size, const std::stop_token&)> heights;
    /// Which of those this scene has.
    std::function<bool(const Scene&, Product)> offers = [](const Scene&, Product) { return true; };
};

/// The first is the default.
std::span<const Family* const> allFamilies();
const Family& familyOf(const Scene& scene);
/// Whether the context's version of OpenGL is enough for the family's GPU engine.
bool canRunShaders(const gl::Context& context, const Family& family);
/// False if the current context is software, and the family's CPU engine is faster than that.
bool shadersAreWorthUsing(const Family& family);
/// Throws InputError if the scene's family has none.
const JuliaMapping& companionOf(const Scene& scene);

/// A scene of any family from its TOML. Throws InputError.
Scene parseScene(std::string_view toml);

}  // namespace descant
