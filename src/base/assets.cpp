#include "base/assets.h"

#include <algorithm>
#include <iterator>

#include "base/error.h"

namespace descant {

std::string_view Asset::stem() const {
    const std::string_view name = path.substr(path.rfind('/') + 1);
    return name.substr(0, name.find('.'));
}

std::string withoutOrderPrefix(std::string_view name) {
    return std::string(name.substr(name.find('-') + 1));
}

const Asset& asset(std::string_view path) {
    const auto all = allAssets();
    const auto found = std::ranges::find(all, path, &Asset::path);
    if (found == all.end()) throw RuntimeError("this build lacks {}", path);
    return *found;
}

std::vector<Asset> assetsIn(std::string_view folder) {
    std::vector<Asset> found;
    std::ranges::copy_if(allAssets(), std::back_inserter(found),
                         [&](const Asset& each) { return each.path.starts_with(folder); });
    return found;
}

}  // namespace descant
