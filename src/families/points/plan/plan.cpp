#include "families/points/plan/plan.h"

#include <fmt/core.h>

#include <algorithm>

namespace descant::points {
namespace {

std::string inWords(long long count) {
    const auto number = static_cast<double>(count);
    if (number >= 999.5e6) return fmt::format("{:.3g} billion", number / 1e9);
    return number >= 1e6 ? fmt::format("{:.3g} million", number / 1e6) : std::to_string(count);
}

}  // namespace

ToneMapUniforms Plan::toneAfter(long long plotted) const {
    ToneMapUniforms scaled = tone;
    scaled.hitScale /= static_cast<float>(std::max(plotted, 1LL));
    return scaled;
}

RenderStatus Plan::statusAfter(long long plotted, int samples, double seconds) const {
    const auto fraction = [](long long part, long long total) {
        return part >= total ? 1 : static_cast<double>(part) / static_cast<double>(total);
    };
    const double done = plotted < firstCount ? fraction(plotted, firstCount)
                                             : 1 + (samples - 1) * fraction(plotted - firstCount, count - firstCount);
    // While the note is empty, the window keeps showing the note of the previous picture.
    const std::string description =
        plotted == 0 && count != 0 ? "" : fmt::format("{} points{}", inWords(plotted), note);
    return {true, done, seconds, plotted >= count, description, detail, warning};
}

long long Plan::nextDisplayCount(long long shown) const {
    return shown < firstCount ? firstCount : std::min(count, 2 * shown);
}

}  // namespace descant::points
