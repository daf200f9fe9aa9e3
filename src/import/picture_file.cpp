#include "import/picture_file.h"

#include <stb/stb_image.h>

#include <climits>
#include <memory>

#include "base/error.h"

namespace descant {

bool isPng(const Path& path) {
    std::error_code ignored;
    return std::filesystem::is_regular_file(path, ignored) && readFileStart(path, 4) == "\x89PNG";
}

Bitmap readBitmap(const Path& path, int longestSide) {
    const std::string file = readFileStart(path, INT_MAX);
    const auto* bytes = reinterpret_cast<const stbi_uc*>(file.data());
    const auto length = static_cast<int>(file.size());
    Size size;
    int channels = 0;
    if (stbi_info_from_memory(bytes, length, &size.width, &size.height, &channels) == 0)
        throw InputError("{}", file.starts_with("\x89PNG") ? "this picture is damaged or too large"
                                                           : "this is not a PNG, JPEG, GIF or BMP picture");
    if (std::max(size.width, size.height) > longestSide)
        throw InputError("the picture may be up to {} pixels wide and high", longestSide);
    const std::unique_ptr<stbi_uc, decltype(&stbi_image_free)> pixels(
        stbi_load_from_memory(bytes, length, &size.width, &size.height, &channels, 4), stbi_image_free);
    if (!pixels || size.area() == 0) throw InputError("this picture is damaged");
    return {size, {pixels.get(), pixels.get() + 4 * size.area()}};
}

}  // namespace descant
