#include "export/png_writer.h"

#include <png.h>

#include "base/error.h"
#include "scene/scene_file.h"

namespace descant {

/// libpng reports errors by longjmp, so `calls` must hold nothing that needs destroying.
template <class Calls>
void PngWriter::guarded(const Calls& calls) {
    if (problem_.empty()) {
        if (setjmp(png_jmpbuf(png_)) == 0) calls();  // NOLINT(cert-err52-cpp)
    }
    if (!problem_.empty()) throw Failure("{}", problem_);
}

PngWriter::PngWriter(AtomicFile& file, Size size, const std::string& sceneText)
    : file_(file), width_(static_cast<std::size_t>(size.width)) {
    const auto onError = [](png_structp png, png_const_charp message) {
        static_cast<PngWriter*>(png_get_error_ptr(png))->problem_ = message;
        png_longjmp(png, 1);
    };
    const auto onWrite = [](png_structp png, png_bytep bytes, std::size_t count) {
        auto& self = *static_cast<PngWriter*>(png_get_io_ptr(png));
        try {
            if (self.problem_.empty()) self.file_.write({reinterpret_cast<const char*>(bytes), count});
        } catch (const Failure& failure) {
            self.problem_ = failure.what();
        }
    };
    png_ = png_create_write_struct(PNG_LIBPNG_VER_STRING, this, onError, nullptr);
    info_ = png_create_info_struct(png_);
    if (info_ == nullptr) throw std::bad_alloc();

    std::string keyword = pngSceneKeyword;
    std::string text = sceneText;
    png_text chunk{};
    chunk.compression = PNG_ITXT_COMPRESSION_NONE;
    chunk.key = keyword.data();
    chunk.text = text.data();
    try {
        guarded([&] {
            png_set_write_fn(png_, this, onWrite, [](png_structp) {});
            png_set_IHDR(png_, info_, static_cast<png_uint_32>(size.width), static_cast<png_uint_32>(size.height), 8,
                         PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
            png_set_sRGB(png_, info_, PNG_sRGB_INTENT_PERCEPTUAL);
            png_set_text(png_, info_, &chunk, 1);
            // Dithered pictures gain little from a harder search.
            png_set_compression_level(png_, 3);
            png_write_info(png_, info_);
            png_set_filler(png_, 0, PNG_FILLER_AFTER);
        });
    } catch (const Failure&) {
        png_destroy_write_struct(&png_, &info_);
        throw;
    }
}

PngWriter::~PngWriter() {
    png_destroy_write_struct(&png_, &info_);
}

void PngWriter::write(std::span<const Pixel> pixels) {
    for (std::size_t row = 0; row < pixels.size(); row += width_) {
        guarded([&] { png_write_row(png_, &pixels[row].r); });
    }
}

void PngWriter::finish() {
    guarded([&] { png_write_end(png_, nullptr); });
}

}  // namespace descant
