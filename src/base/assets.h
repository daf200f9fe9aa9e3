#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace descant {

/// An Asset is a file from assets/, shaders/ or bench/ that is embedded in the program at build time.
struct Asset {
    std::string_view path;  ///< The path relative to the project's root, such as "shaders/formula/numbers.glsl".
    std::string_view text;

    /// The file's name without its folder, up to the first dot.
    [[nodiscard]] std::string_view stem() const;
};

/// Removes the prefix, such as "01-", that sorts a file or folder. Everything up to the first hyphen is removed.
std::string withoutOrderPrefix(std::string_view name);

std::span<const Asset> allAssets();
/// The asset at `path`. Throws RuntimeError if there is none.
const Asset& asset(std::string_view path);
/// The assets whose paths start with `folder`, at any depth. End it with a slash, as in "assets/tunes/".
std::vector<Asset> assetsIn(std::string_view folder);

}  // namespace descant
