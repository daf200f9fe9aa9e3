#pragma once

#include <cstddef>
#include <string_view>

namespace descant {

/// The width and height of an image or window, in pixels.
struct Size {
    int width = 0;
    int height = 0;

    [[nodiscard]] std::size_t area() const {
        return static_cast<std::size_t>(width) * static_cast<std::size_t>(height);
    }
    [[nodiscard]] double aspect() const { return static_cast<double>(width) / height; }
    friend bool operator==(Size, Size) = default;
};

inline constexpr int maxPictureSide = 100'000;

/// Reads "1920x1080". Throws InputError for other text, and for a side outside 1 to `maxPictureSide`.
Size parseSize(std::string_view text);

}  // namespace descant
