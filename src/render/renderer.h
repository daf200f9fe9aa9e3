#pragma once

#include <bit>
#include <cstdint>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "math/size.h"
#include "render/engine.h"
#include "scene/scene.h"
#include "scene/view/view.h"

namespace descant {

namespace gl {
class Texture;
}

/// An 8-bit sRGB pixel with alpha. Alpha is 0 where nothing has been drawn yet.
using Pixel = glm::vec<4, std::uint8_t>;

inline constexpr int maxSamples = 4096;

/// The position of a video frame within a larger picture, as a conformal map between their ScreenPoints.
struct Crop {
    glm::dmat2 axes{1};
    ScreenPoint centre{};

    /// Maps a point of the frame to the larger picture.
    [[nodiscard]] ScreenPoint operator()(ScreenPoint point) const { return centre + axes * point; }
    friend bool operator==(const Crop&, const Crop&) = default;
};

/// What a Renderer is to draw: a scene, the picture's size, and the band (a rectangle of the picture) that is wanted.
struct RenderRequest {
    enum class Output : std::uint8_t { Picture, Raw };

    Scene scene;
    Size size;  ///< The size of the whole picture, in pixels.
    /// The band's rows. If `rows` is 0, all rows are drawn. Bands join without seams.
    int firstRow = 0;
    int rows = 0;
    /// The band's columns, likewise. Set them only if Renderer::supportsColumns is true.
    int firstColumn = 0;
    int columns = 0;
    int samples = 1;  ///< Antialiasing samples per pixel.
    Output output = Output::Picture;
    /// True if requests for nearby views will follow, so that the renderer should cache work for them. The picture may
    /// then differ from a fresh one by rounding.
    bool interactive = false;
    bool draft = false;           ///< A better picture will replace this one, so it may stop after its first sample.
    ScreenPoint focus{};          ///< The point that is drawn first, and the likely target of a zoom.
    bool seekDetail = false;      ///< Set this to get RenderStatus::detail.
    bool keepsLinearRgb = false;  ///< Set this to be able to call Renderer::linearRgb.
    Crop colourCrop;              ///< The picture gets the colours that this crop would have if it were rendered alone.

    [[nodiscard]] Size bandSize() const {
        return {columns == 0 ? size.width : columns, rows == 0 ? size.height : rows};
    }
    [[nodiscard]] glm::ivec2 corner() const { return {firstColumn, firstRow}; }
    /// True if this request differs from `earlier` at most in its colours, so that the earlier samples can be reused.
    [[nodiscard]] bool sharesSamples(const RenderRequest& earlier) const {
        return size == earlier.size && corner() == earlier.corner() && bandSize() == earlier.bandSize() &&
               output == earlier.output && scene.changeFrom(earlier.scene) <= Invalidation::Colours;
    }
};

/// The progress of the current request, as Renderer::advance reports it.
struct RenderStatus {
    bool prepared = false;  ///< True once the preparation is done and pixels are being drawn.
    double samples = 0;     ///< The mean number of samples per pixel done so far.
    double seconds = 0;     ///< The time spent on the first sample so far, excluding the preparation.
    bool finished = false;
    std::string note;                   ///< For the status line: the preparation under way, or facts about the picture.
    std::optional<ScreenPoint> detail;  ///< A point near the focus that stays intricate at any zoom.
    std::string warning;                ///< Set if the picture cannot be what was asked for.
    double steps = 0;                   ///< The number of iteration steps that were actually computed.
    /// Set by a GPU engine whose preparation can find a different kind of picture than Family::pictureKind predicted.
    std::optional<PictureKind> kind;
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
    /// Works for up to about `seconds`, and returns the progress. Rethrows any error that stopped the picture.
    virtual RenderStatus advance(double seconds, Blocking blocking) = 0;

    /// True if a small enough picture is complete after one `advance`, so that it can be shown in the same frame.
    [[nodiscard]] virtual bool drawsAtOnce() const { return false; }
    /// The preferred number of pixels in a band, when a picture is drawn in several.
    [[nodiscard]] virtual int pixelsPerBand() const { return 1 << 20; }
    /// True if a band may be narrower than the picture. If false, the renderer draws full rows, however wide.
    [[nodiscard]] virtual bool supportsColumns() const { return true; }

    /// The band as far as `advance` has reported it, or null before it has begun. Needs an OpenGL context.
    virtual const gl::Texture* texture() = 0;
    /// The finished band's pixels, top row first.
    virtual std::vector<Pixel> pixels() = 0;
    /// The finished band in linear RGB from 0 to 1, before it is dithered to 8 bits.
    virtual std::vector<glm::vec3> linearRgb() = 0;
    /// The finished band's uncoloured values, for a request with Output::Raw.
    virtual RawValues raw() = 0;
};

/// Downloads a texture of summed samples and divides it by `samples`. GPU engines use it for Renderer::linearRgb.
std::vector<glm::vec3> meansOf(const gl::Texture& sums, int samples);

}  // namespace descant
