#include "math/size.h"

#include "base/error.h"
#include "base/text.h"
#include "math/decimal.h"

namespace descant {

Size parseSize(std::string_view text) {
    const std::string plain = replaceAll(lowerCase(text), "\u00D7", "x");
    const auto sides = split(plain, 'x');
    if (sides.size() != 2) throw InputError("{} is not a size such as 1920x1080", inQuotes(text));
    const auto side = [](std::string_view input) {
        const long long pixels = parseInteger(input);
        if (pixels < 1 || pixels > maxPictureSide) {
            throw InputError("each side must be 1 to {} pixels, not {}", maxPictureSide, pixels);
        }
        return static_cast<int>(pixels);
    };
    return {side(sides[0]), side(sides[1])};
}

}  // namespace descant
