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
    scaled.perHit /= static_cast<float>(std::max(plotted, 1LL));
    return scaled;
}

RenderStatus Plan::statusAfter(long long plotted, int samples, double seconds) const {
    const auto share = [](long long part, long long whole) {
        return part >= whole ? 1 : static_cast<double>(part) / static_cast<double>(whole);
    };
    const double done = plotted < firstCount ? share(plotted, firstCount)
                                             : 1 + (samples - 1) * share(plotted - firstCount, count - firstCount);
    // While the note is empty, the window keeps showing the note of the previous picture.
    const std::string facts = plotted == 0 && count != 0 ? "" : fmt::format("{} points{}", inWords(plotted), note);
    return {true, done, seconds, plotted >= count, facts, detail, warning};
}

long long Plan::nextShowing(long long shown) const {
    return shown < firstCount ? firstCount : std::min(count, 2 * shown);
}

}  // namespace descant::points
