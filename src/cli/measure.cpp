#include <fmt/core.h>

#include <algorithm>

#include "base/text.h"
#include "cli/commands.h"
#include "cli/terminal.h"
#include "families/family.h"

namespace descant::cli {
namespace {

std::vector<Measure> measuresOf(const Options& options) {
    if (const auto file = options.midiFile()) {
        const music::Timeline timeline = music::Timeline::of(*file);
        const long long notes =
            std::ranges::count_if(timeline.messages, &music::MidiMessage::startsNote, &music::TimedMessage::message);
        return {{"notes", notes}, {"seconds", std::round(timeline.seconds * 1e6) / 1e6}};
    }
    const Scene scene = options.scene();
    return familyOf(scene).measure(scene, {});
}

}  // namespace

void measure(const Options& options) {
    std::vector<std::string> members;
    // Numbers, and lists of them, are the same in TOML and JSON.
    for (const Measure& each : measuresOf(options))
        members.push_back(fmt::format("{}: {}", stringLiteral(each.name), each.value.toToml()));
    print(fmt::format("{{{}}}\n", join(members, ", ")));
}

}  // namespace descant::cli
