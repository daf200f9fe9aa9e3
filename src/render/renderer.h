#pragma once

#include <bit>
#include <cstdint>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <memory>
#include "math/size.h"
#include "render/engine.h"
#include "render/film.h"
#include "scene/scene.h"
#include "scene/view/view.h"

namespace descant {

/// The interface to every renderer. A band is a rectangle of a picture, so that large pictures can be drawn in parts.

inline constexpr int maxSamples = 4096;  ///< Per pixel.
/// The width in pixels of the widest band that every renderer accepts: the texture size that OpenGL 4.1 guarantees.
inline constexpr int maxBandColumns = 16384;

/// A video frame's place in a larger picture, as a map between their ScreenPoints (0 at the centre, y = 1 at the top).
struct Crop {
    glm::dmat2 axes{1};
    ScreenPoint centre{};

    /// Maps a point of the frame to the larger picture.
    [[nodiscard]] ScreenPoint operator()(ScreenPoint point) const { return centre + axes * point; }
    friend bool operator==(const Crop&, const Crop&) = default;
};

/// Where a picture lies whose pixels are not those of its scene's view; see render/grid/sample_grid.h.
struct GridPlacement {
    Crop picture;  ///< Maps the picture's ScreenPoints to the view's. It only scales, rotates and moves.
    Crop region;   ///< Maps the square from -1 to 1 to the part of the picture that is wanted. The rest stays blank.
};

/// What a Renderer is to draw: a scene, the picture's size, and the band that is wanted.
struct RenderRequest {
    enum class Output : std::uint8_t { Picture, Raw };

    Scene scene;
    Size size;  ///< The size of the whole picture, in pixels.
    /// The band's rows, counted from 0 at the top. For all rows, leave both at 0. Bands join without seams.
    int firstRow = 0;
    int rows = 0;
    /// The band's columns, likewise. Set them only if RendererTraits::supportsColumns is true.
    int firstColumn = 0;
    int columns = 0;
    int samples = 1;  ///< Antialiasing samples per pixel, from 1 to `maxSamples`.
    Output output = Output::Picture;
    /// True if requests for nearby views will follow, so that the renderer should cache work for them. The picture may
    /// then differ from a fresh one by rounding.
    bool interactive = false;
    bool draft = false;           ///< A better picture will replace this one, so it may stop after its first sample.
    ScreenPoint focus{};          ///< The point that is drawn first, and the likely target of a zoom.
    bool seekDetail = false;      ///< Set this to get RenderStatus::detail.
    bool keepsLinearRgb = false;  ///< Set this to be able to call Film::linearRgb.
    /// The film clamps each sample's linear RGB to this before it sums them. At 1, a bright sample cannot spoil the
    /// antialiasing of its pixel. A higher value keeps highlights above white in Film::linearRgb.
    float sampleCeiling = 1;
    Crop colourCrop;  ///< The picture gets the colours that this crop would have if it were rendered alone.
    /// If set, the picture is a grid pass: it lies here, has the colours of the scene's view, and reuses the samples of
    /// the last two complete pictures where they fall on its pixels. It needs the capability SampleReuse, and must be
    /// interactive, with one band and one sample.
    std::optional<GridPlacement> grid;

    [[nodiscard]] Size bandSize() const {
        return {columns == 0 ? size.width : columns, rows == 0 ? size.height : rows};
    }
    [[nodiscard]] glm::ivec2 corner() const { return {firstColumn, firstRow}; }
    /// True if this request differs from `earlier` at most in its colours, so that the earlier samples can be reused.
    [[nodiscard]] bool sharesSamples(const RenderRequest& earlier) const {
        return size == earlier.size && corner() == earlier.corner() && bandSize() == earlier.bandSize() &&
               output == earlier.output && !grid && !earlier.grid &&
               scene.changeFrom(earlier.scene) <= Invalidation::Colours;
    }
};

/// The progress of the current request, as Renderer::advance reports it.
struct RenderStatus {
    bool prepared = false;  ///< True once the work that precedes drawing (the preparation) is done.
    double samples = 0;     ///< The mean number of samples per pixel done so far.
    double seconds = 0;     ///< The time spent on the first sample so far, excluding the preparation.
    bool finished = false;
    std::string note;                   ///< For the status line: the preparation under way, or facts about the picture.
    std::optional<ScreenPoint> detail;  ///< A point near the focus that stays intricate at any zoom.
    std::string warning;                ///< Set if the picture cannot be what was asked for.
    double steps = 0;                   ///< The number of iteration steps that were actually computed.
    /// Set by a GPU engine whose preparation may find another kind of picture than GpuFamily::pictureKind predicted.
    std::optional<PictureKind> kind;
    double newSamples = 0;  ///< The number of samples that a grid pass has computed so far, rather than reused.
};

/// The uncoloured values of a band, such as iteration counts, as the data of a NumPy array.
struct RawValues {
    std::string type;  ///< The NumPy dtype string, such as "<i8".
    std::string bytes;

    template <class Number>
    static RawValues of(std::span<const Number> numbers) {
        constexpr char order = std::endian::native == std::endian::little ? '<' : '>';
        constexpr char integerKind = std::is_signed_v<Number> ? 'i' : 'u';
        return {{sizeof(Number) == 1 ? '|' : order, std::is_floating_point_v<Number> ? 'f' : integerKind,
                 '0' + sizeof(Number)},
                {reinterpret_cast<const char*>(numbers.data()), numbers.size_bytes()}};
    }
};

/// How a renderer is best used.
struct RendererTraits {
    /// True if a small enough picture is complete after one `advance`, so that it can be shown in the same frame.
    bool drawsAtOnce = false;
    int pixelsPerBand = 1 << 20;  ///< The preferred number of pixels in a band, when a picture is drawn in several.
    /// True if a band may be narrower than the picture. If false, the renderer draws full rows, however wide.
    bool supportsColumns = true;
};

/// The interface for progressive rendering of one family's scenes: call `start`, then `advance` until the status is
/// finished, then read the result. Use it from one thread only: the one that owns the OpenGL context, if there is one.
class Renderer {
public:
    enum class Blocking : std::uint8_t { ReturnAtOnce, MayWait };

    Renderer() = default;
    Renderer(const Renderer&) = delete;
    Renderer& operator=(const Renderer&) = delete;
    virtual ~Renderer() = default;

    /// Cancels the current picture and begins another, without waiting. If only the colours differ from the last
    /// request, its samples are reused.
    virtual void start(const RenderRequest& request) = 0;
    virtual void cancel() = 0;
    /// After `start`, works for up to about `seconds` and returns the progress. Rethrows any error that stopped it.
    virtual RenderStatus advance(double seconds, Blocking blocking) = 0;

    /// The band as far as it has been drawn, or null if there is nothing to show yet. It lasts until the next `start`.
    virtual Film* film() = 0;
    /// The finished band's uncoloured values, for a request with Output::Raw. Call it once for each request.
    virtual RawValues raw() = 0;

    /// For a renderer that has several engines: chooses the one for this request, without starting to draw.
    virtual void select(const RenderRequest& /*request*/) {}
    /// The traits of the engine that was last selected or started.
    [[nodiscard]] virtual RendererTraits traits() const { return {}; }
};

/// Makes the renderers for an export, so that the core need not know whether there is a GPU.
class RendererFactory {
public:
    RendererFactory() = default;
    RendererFactory(const RendererFactory&) = delete;
    RendererFactory& operator=(const RendererFactory&) = delete;
    virtual ~RendererFactory() = default;

    /// Returns a renderer for any scene of this scene's family. The factory must outlive it.
    virtual std::unique_ptr<Renderer> make(const Scene& scene) = 0;
};

}  // namespace descant
