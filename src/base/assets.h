#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace descant {

/// A file of assets/ or shaders/, embedded at build time.
struct Asset {
    std::string_view path;  ///< From the project's root.
    std::string_view text;

    /// The file's name without its folder and ending.
    [[nodiscard]] std::string_view stem() const;
};

/// The name of a file or folder without the number, as in "01-", that puts it in order.
std::string withoutNumber(std::string_view name);

std::span<const Asset> allAssets();
const Asset& asset(std::string_view path);
std::vector<Asset> assetsIn(std::string_view folder);

}  // namespace descant
