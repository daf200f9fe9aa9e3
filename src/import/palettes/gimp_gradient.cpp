#include "import/palettes/gimp_gradient.h"

#include <algorithm>
#include <array>
#include <glm/glm.hpp>
#include <numbers>

#include "base/error.h"
#include "base/text.h"
#include "import/common/words.h"
#include "import/palettes/palette_file.h"
#include "math/decimal.h"

namespace descant {
namespace {

glm::dvec3 hsvOf(const glm::dvec3& rgb) {
    const double largest = std::max({rgb.r, rgb.g, rgb.b});
    const double range = largest - std::min({rgb.r, rgb.g, rgb.b});
    if (range == 0) return {0, 0, largest};
    double sixths = 4 + (rgb.r - rgb.g) / range;
    if (largest == rgb.g) sixths = 2 + (rgb.b - rgb.r) / range;
    if (largest == rgb.r) sixths = (rgb.g - rgb.b) / range;
    return {glm::fract(sixths / 6), range / largest, largest};
}

glm::dvec3 rgbOfHsv(const glm::dvec3& hsv) {
    const glm::dvec3 pure =
        glm::clamp(glm::abs(glm::fract(hsv.x + glm::dvec3(3, 2, 1) / 3.0) * 6.0 - 3.0) - 1.0, 0.0, 1.0);
    return hsv.z * glm::mix(glm::dvec3(1), pure, hsv.y);
}

struct GimpSegment {
    static GimpSegment of(std::string_view line) {
        const std::vector<std::string> words = wordsOf(line);
        if (words.size() < 13) throw InputError("a segment has 13 or 15 numbers, not {}", words.size());
        const auto fraction = [&](std::size_t at) { return std::clamp(parseReal(words[at]), 0.0, 1.0); };
        const GimpSegment segment{fraction(0),
                                  fraction(1),
                                  fraction(2),
                                  {fraction(3), fraction(4), fraction(5), fraction(6)},
                                  {fraction(7), fraction(8), fraction(9), fraction(10)},
                                  parseInteger(words[11]),
                                  parseInteger(words[12]),
                                  words.size() >= 15 && (parseInteger(words[13]) != 0 || parseInteger(words[14]) != 0)};
        if (segment.blend < 0 || segment.blend > 5) throw InputError("there is no blend {}", segment.blend);
        if (segment.colouring < 0 || segment.colouring > 2)
            throw InputError("there is no colouring {}", segment.colouring);
        return segment;
    }

    [[nodiscard]] double factorAt(double position) const {
        const double width = std::max(right - left, 1e-10);
        const double along = std::clamp((position - left) / width, 0.0, 1.0);
        const double half = std::clamp((middle - left) / width, 1e-10, 1 - 1e-10);
        const double even = along <= half ? along / half / 2 : 0.5 + (along - half) / (1 - half) / 2;
        return std::array{even,
                          std::pow(along, -std::numbers::ln2 / std::log(half)),
                          (1 - std::cos(std::numbers::pi * even)) / 2,
                          std::sqrt(even * (2 - even)),
                          1 - std::sqrt(1 - even * even),
                          along >= half ? 1.0 : 0.0}
            .at(static_cast<std::size_t>(blend));
    }

    [[nodiscard]] glm::dvec3 colourAt(double position) const {
        if (colouring == 0) return glm::mix(from, to, factorAt(position));
        const glm::dvec3 first = hsvOf(from);
        glm::dvec3 second = hsvOf(to);
        if (colouring == 1 && second.x <= first.x) second.x += 1;
        if (colouring == 2 && second.x >= first.x) second.x -= 1;
        return rgbOfHsv(glm::mix(first, second, factorAt(position)));
    }

    double left = 0;
    double middle = 0;
    double right = 0;
    glm::dvec4 from{};
    glm::dvec4 to{};
    long long blend = 0;
    long long colouring = 0;
    bool usesGimpColour = false;  ///< True if an end uses GIMP's current foreground or background colour.
};

bool isGimpGradient(std::string_view text) {
    return lowerCase(trim(text).substr(0, 13)) == "gimp gradient";
}

Value readGimpGradient(std::string_view text, std::vector<std::string>& notices) {
    constexpr int samples = 512;
    std::vector<GimpSegment> segments;
    long long declared = 0;
    for (int number = 0; const std::string_view line : split(text, '\n')) {
        ++number;
        if (trim(line).empty() || isGimpGradient(line) || lowerCase(trim(line)).starts_with("name:")) continue;
        withErrorContext(fmt::format("line {}", number), [&] {
            if (declared != 0) return segments.push_back(GimpSegment::of(line));
            declared = parseInteger(line);
            if (declared < 1) throw InputError("a gradient has at least one segment");
        });
    }
    if (segments.empty() || std::ssize(segments) != declared)
        throw InputError("it promises {} segments, and has {}", declared, segments.size());
    if (std::ranges::any_of(segments, [](const GimpSegment& each) { return std::min(each.from.a, each.to.a) < 1; }))
        notices.emplace_back("its transparency was left out");
    if (std::ranges::any_of(segments, &GimpSegment::usesGimpColour))
        notices.emplace_back("its stored colours stand in for GIMP's foreground and background");
    std::vector<glm::ivec3> colours;
    auto segment = segments.begin();
    for (int at = 0; at < samples; ++at) {
        const double position = 1.0 * at / samples;
        while (position >= segment->right && segment + 1 != segments.end()) ++segment;
        colours.emplace_back(glm::round(255.0 * segment->colourAt(position)));
    }
    return evenPalette(colours);
}

}  // namespace

Importer gimpGradientImporter() {
    const auto palettes = [](const std::string& text, const Path&) -> std::vector<PaletteEntry> {
        if (!isGimpGradient(text)) return {};
        return {{"gradient", [text](std::vector<std::string>& notices) { return readGimpGradient(text, notices); }}};
    };
    return paletteImporter("gimp-gradient", {".ggr", "line \"GIMP Gradient\" at its start"}, palettes);
}

}  // namespace descant
