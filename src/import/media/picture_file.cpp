#include "import/media/picture_file.h"

#include <png.h>
#include <stb/stb_image.h>

#include <climits>
#include <csetjmp>
#include <memory>

#include "base/error.h"

namespace descant {
namespace {

void checkSides(Size size, int maxSide) {
    if (std::max(size.width, size.height) > maxSide)
        throw InputError("the picture may be up to {} pixels wide and high", maxSide);
}

/// Streams a PNG once with libpng. It gives the same values as stb_image: no gamma, and the high byte of 16 bits.
class PngRowReader {
public:
    explicit PngRowReader(const Path& path) : file_(std::fopen(path.c_str(), "rb"), std::fclose) {
        if (!file_) throw InputError("cannot open it: {}", lastError());
        const auto fail = [](png_structp png, png_const_charp) { png_longjmp(png, 1); };
        state_.png = png_create_read_struct(PNG_LIBPNG_VER_STRING, nullptr, fail, [](png_structp, png_const_charp) {});
        state_.info = png_create_info_struct(state_.png);
        if (state_.info == nullptr) throw std::bad_alloc();
        guarded([&] {
            png_init_io(state_.png, file_.get());
            png_set_crc_action(state_.png, PNG_CRC_QUIET_USE, PNG_CRC_QUIET_USE);
            png_set_keep_unknown_chunks(state_.png, PNG_HANDLE_CHUNK_NEVER, nullptr, -1);
            png_read_info(state_.png, state_.info);
            png_set_expand(state_.png);
            png_set_strip_16(state_.png);
            png_set_gray_to_rgb(state_.png);
            png_set_add_alpha(state_.png, 0xFF, PNG_FILLER_AFTER);
            png_read_update_info(state_.png, state_.info);
        });
    }

    [[nodiscard]] Size size() const {
        return {static_cast<int>(png_get_image_width(state_.png, state_.info)),
                static_cast<int>(png_get_image_height(state_.png, state_.info))};
    }

    void read(const std::function<void(const PixelRun&)>& visit) {
        /// The pixels that one interlacing pass holds.
        struct Pass {
            int firstX, firstY, stepX, stepY;
        };
        const std::vector<Pass> adam7{{0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4},
                                      {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}};
        const bool isInterlaced = png_get_interlace_type(state_.png, state_.info) != PNG_INTERLACE_NONE;
        const auto [width, height] = size();
        std::vector<std::uint8_t> row(png_get_rowbytes(state_.png, state_.info));
        for (const Pass& pass : isInterlaced ? adam7 : std::vector<Pass>{{0, 0, 1, 1}}) {
            const auto columns = static_cast<std::size_t>((width - pass.firstX + pass.stepX - 1) / pass.stepX);
            for (int y = pass.firstY; y < height && columns > 0; y += pass.stepY) {
                guarded([&] { png_read_row(state_.png, row.data(), nullptr); });
                visit({y, pass.firstX, pass.stepX, std::span(row).first(4 * columns)});
            }
        }
    }

private:
    struct State : NonCopyable {
        ~State() { png_destroy_read_struct(&png, &info, nullptr); }

        png_structp png = nullptr;
        png_infop info = nullptr;
    };

    /// libpng reports an error by a long jump, which skips destructors. So `calls` must make no object that has one.
    template <class Calls>
    void guarded(const Calls& calls) {
        // NOLINTNEXTLINE(cert-err52-cpp,modernize-avoid-setjmp-longjmp): libpng has no other way
        if (setjmp(png_jmpbuf(state_.png)) != 0) throw InputError("this picture is damaged");
        calls();
    }

    std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
    State state_;
};

}  // namespace

bool isPng(const Path& path) {
    std::error_code ignored;
    return std::filesystem::is_regular_file(path, ignored) && readFileStart(path, 4) == "\x89PNG";
}

Bitmap readBitmap(const Path& path, int maxSide) {
    const std::string file = readFileStart(path, INT_MAX);
    const auto* bytes = reinterpret_cast<const stbi_uc*>(file.data());
    const auto length = static_cast<int>(file.size());
    Size size;
    int channels = 0;
    if (stbi_info_from_memory(bytes, length, &size.width, &size.height, &channels) == 0)
        throw InputError("{}", file.starts_with("\x89PNG") ? "this picture is damaged or too large"
                                                           : "this is not a PNG, JPEG, GIF or BMP picture");
    checkSides(size, maxSide);
    const std::unique_ptr<stbi_uc, decltype(&stbi_image_free)> pixels(
        stbi_load_from_memory(bytes, length, &size.width, &size.height, &channels, 4), stbi_image_free);
    if (!pixels || size.area() == 0) throw InputError("this picture is damaged");
    return {size, {pixels.get(), pixels.get() + 4 * size.area()}};
}

PictureRows PictureRows::open(const Path& path, int maxSide) {
    using Visit = std::function<void(const PixelRun&)>;
    if (!isPng(path)) {
        const auto bitmap = std::make_shared<const Bitmap>(readBitmap(path, maxSide));
        return {bitmap->size, [bitmap](const Visit& visit) {
                    const std::size_t rowBytes = 4 * static_cast<std::size_t>(bitmap->size.width);
                    for (int y = 0; y < bitmap->size.height; ++y)
                        visit({y, 0, 1,
                               std::span(bitmap->bytes).subspan(static_cast<std::size_t>(y) * rowBytes, rowBytes)});
                }};
    }
    const Size size = PngRowReader(path).size();
    checkSides(size, maxSide);
    return {size, [path, size](const Visit& visit) {
                PngRowReader reader(path);
                if (reader.size() != size) throw InputError("the picture changed while it was read");
                reader.read(visit);
            }};
}

}  // namespace descant
