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

/// sRGB. Alpha is 0 where nothing has been drawn yet.
using Pixel = glm::vec<4, std::uint8_t>;

inline constexpr int maxSamples = 4096;

/// Where a film's frame lies in a larger picture. It keeps angles.
struct Crop {
    glm::dmat2 axes{1};
    ScreenPoint centre{};

    /// The picture's spot at a spot of the frame.
    [[nodiscard]] ScreenPoint operator()(ScreenPoint spot) const { return centre + axes * spot; }
    friend bool operator==(const Crop&, const Crop&) = default;
};

struct RenderRequest {
    enum class Output : std::uint8_t { Picture, Raw };

    Scene scene;
    Size size;  ///< Of the whole picture.
    /// The band of rows to draw; all of them if `rows` is 0. Bands join without seams.
    int firstRow = 0;
    int rows = 0;
    /// The same for its columns, if the renderer `takesColumns`.
    int firstColumn = 0;
    int columns = 0;
    int samples = 1;
    Output output = Output::Picture;
    /// More requests will follow from nearby views, so work is kept for them. The picture may then differ from a
    /// fresh one by rounding.
    bool interactive = false;
    bool draft = false;       ///< A better picture will replace it, so it may end with its first sample.
    ScreenPoint focus{};      ///< Drawn first, and the likely target of a zoom.
    bool seekDetail = false;  ///< Asks for RenderStatus::detail.
    bool keepsLight = false;  ///< Asks for Renderer::light.
    Crop colouredAs;          ///< Colours are those that this part would have as a picture of its own.

    [[nodiscard]] Size bandSize() const {
        return {columns == 0 ? size.width : columns, rows == 0 ? size.height : rows};
    }
    [[nodiscard]] glm::ivec2 corner() const { return {firstColumn, firstRow}; }
    /// Whether it differs from `earlier` in colours at most.
    [[nodiscard]] bool sharesField(const RenderRequest& earlier) const {
        return size == earlier.size && corner() == earlier.corner() && bandSize() == earlier.bandSize() &&
               output == earlier.output && scene.changeFrom(earlier.scene) <= Invalidation::Colours;
    }
};

struct RenderStatus {
    bool prepared = false;  ///< Pixels are on their way.
    double samples = 0;     ///< Done so far, for each pixel on average.
    double seconds = 0;     ///< Spent on the first sample so far, without the preparation.
    bool finished = false;
    std::string note;                   ///< For the status line: the preparation under way, or facts about the picture.
    std::optional<ScreenPoint> detail;  ///< A place near the focus that stays intricate at any depth.
    std::string warning;                ///< Set if the picture cannot be what was asked for.
    double steps = 0;                   ///< Of iteration, that were really taken.
    /// From a GPU engine whose preparation can find the picture to be of another kind than `Family::pictureKind` gave.
    std::optional<PictureKind> kind;
};

/// Raw values of a band, as NumPy describes them.
struct RawValues {
    std::string type;  ///< Such as "<i8".
    std::string bytes;

    template <class Number>
    static RawValues of(std::span<const Number> numbers) {
        constexpr char order = std::endian::native == std::endian::little ? '<' : '>';
        constexpr char whole = std::is_signed_v<Number> ? 'i' : 'u';
        return {
            {sizeof(Number) == 1 ? '|' : order, std::is_floating_point_v<Number> ? 'f' : whole, '0' + sizeof(Number)},
            {reinterpret_cast<const char*>(numbers.data()), numbers.size_bytes()}};
    }
};

/// Draws scenes of one family, for the window and for files. Use it from one thread only: the one that owns the
/// OpenGL context, if there is one.
class Renderer {
public:
    enum class Blocking : std::uint8_t { ReturnAtOnce, MayWait };

    Renderer() = default;
    Renderer(const Renderer&) = delete;
    Renderer& operator=(const Renderer&) = delete;
    virtual ~Renderer() = default;

    /// Cancels the current picture and begins another, without waiting. If only colours differ from the last one, its
    /// field is used again.
    virtual void start(const RenderRequest& request) = 0;
    virtual void cancel() = 0;
    /// Works for about `seconds` at most. Throws whatever stopped the picture.
    virtual RenderStatus advance(double seconds, Blocking blocking) = 0;

    /// Whether a small enough picture is complete after one `advance`, so that it can be shown in the same frame.
    [[nodiscard]] virtual bool drawsAtOnce() const { return false; }
    /// How large a band should be, if a picture is drawn in several.
    [[nodiscard]] virtual int pixelsPerBand() const { return 1 << 20; }
    /// If not, it draws bands of any width.
    [[nodiscard]] virtual bool takesColumns() const { return true; }

    /// The band as far as `advance` has reported it, or null before it has begun. Needs an OpenGL context.
    virtual const gl::Texture* texture() = 0;
    /// The finished band, top row first.
    virtual std::vector<Pixel> pixels() = 0;
    /// The same in linear light from 0 to 1, before it is dithered to 8 bits.
    virtual std::vector<glm::vec3> light() = 0;
    virtual RawValues raw() = 0;
};

/// For Renderer::light: the means of a texture's sums of so many samples.
std::vector<glm::vec3> meansOf(const gl::Texture& sums, int samples);

}  // namespace descant
