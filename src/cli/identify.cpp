#include "base/error.h"
#include "cli/commands.h"
#include "cli/terminal.h"
#include "signature/matching.h"

namespace descant::cli {

void identify(const Options& options) {
    constexpr std::size_t shown = 10;
    const music::MidiFile file = openTuneWithNotice(options.source);
    const auto ranked = withErrorContext(options.source, [&] { return music::identify(music::Song::of(file)); });
    for (const music::Match& each : std::span(ranked).first(shown))
        print(fmt::format("{}\t{:.3f}\n", each.preset, each.score));
    if (ranked.front().score < music::Match::closeScore)
        notice(fmt::format("no preset is close: a match scores {} or more", music::Match::closeScore));
}

}  // namespace descant::cli
