#include "base/error.h"
#include "cli/commands.h"
#include "cli/terminal.h"
#include "music/signature/likeness.h"

namespace descant::cli {

void identify(const Options& options) {
    constexpr std::size_t shown = 10;
    const music::MidiFile file = openTuneAloud(options.source);
    const auto ranked = blaming(options.source, [&] { return music::identify(music::Song::of(file)); });
    for (const music::Likeness& each : std::span(ranked).first(shown))
        print(fmt::format("{}\t{:.3f}\n", each.preset, each.score));
    if (ranked.front().score < music::Likeness::close)
        notice(fmt::format("no preset is close: a match scores {} or more", music::Likeness::close));
}

}  // namespace descant::cli
