#include "music/theory/rhythm.h"

#include "base/error.h"
#include "base/text.h"

namespace descant {
namespace {

constexpr std::size_t maxSignsInBar = 64;
constexpr std::size_t maxLayers = 8;

Rhythm::Bar parseBar(std::string_view text, std::string_view allowed) {
    if (text.empty() || text.size() > maxSignsInBar) throw InputError("a bar needs 1 to {} signs", maxSignsInBar);
    const std::string signs = lowerCase(text);
    const double slot = 1 / static_cast<double>(text.size());
    Rhythm::Bar bar;
    bool sounding = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char sign = signs[at];
        if (sign == '-') {
            if (sounding) bar.back().length += slot;
            continue;
        }
        sounding = sign != '.';
        if (!sounding) continue;
        if (allowed.find(sign) == std::string_view::npos) {
            throw InputError("sign {} of {} is none of {} . - |", at + 1, inQuotes(text), allowed);
        }
        bar.push_back({static_cast<double>(at) * slot, slot, sign, sign != text[at]});
    }
    return bar;
}

}  // namespace

Rhythm Rhythm::parse(std::string_view text, bool drums) {
    Rhythm rhythm;
    if (lowerCase(trim(text)) == everyStep) return rhythm;
    for (const std::string_view layer : split(trim(text), ' ')) {
        if (layer.empty()) continue;
        rhythm.layers.emplace_back();
        for (const std::string_view bar : split(layer, '|')) {
            rhythm.layers.back().push_back(parseBar(bar, drums ? drumSigns : pitchedSigns));
        }
    }
    if (rhythm.layers.empty()) throw InputError(R"(needs a pattern such as "x..x..x.", or "{}")", everyStep);
    if (rhythm.layers.size() > 1 && !drums) throw InputError("has a blank, but only drums have layers");
    if (rhythm.layers.size() > maxLayers) throw InputError("may have at most {} layers", maxLayers);
    return rhythm;
}

}  // namespace descant
