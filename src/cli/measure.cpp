#include <fmt/core.h>

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "cli/commands.h"
#include "cli/terminal.h"
#include "families/common/family.h"
#include "families/presets.h"
#include "import/media/picture_measure.h"
#include "import/source.h"

namespace descant::cli {
namespace {

constexpr int longestMeasuredSide = 20'000;

Measurement measurePixels(const Options& options) {
    return withErrorContext(options.source,
                            [&] { return boxDimensionOf(PictureRows::open(options.source, longestMeasuredSide)); });
}

std::vector<Measurement> measuresOf(const Options& options) {
    if (const auto file = options.midiFile()) {
        const music::MidiSequence sequence = music::MidiSequence::of(*file);
        const long long notes =
            std::ranges::count_if(sequence.messages, &music::MidiMessage::startsNote, &music::TimedMessage::message);
        return {{"notes", notes}, {"seconds", std::round(sequence.seconds * 1e6) / 1e6}};
    }
    const Path path = options.source;
    const bool isPicture = !findPreset(options.source) && withErrorContext(options.source, [&] { return isPng(path); });
    if (options.pixels || (isPicture && !withErrorContext(options.source, [&] { return carriesScene(path); })))
        return {measurePixels(options)};
    const Scene scene = options.scene();
    std::vector<Measurement> measures = familyOf(scene).measure(scene, {});
    if (!isPicture || !options.assignments.empty() || options.time ||
        std::ranges::count(measures, "box_dimension", &Measurement::name) != 0)
        return measures;
    try {
        measures.push_back(measurePixels(options));
    } catch (const InputError& error) {
        notice(error.what());
    }
    return measures;
}

}  // namespace

void measure(const Options& options) {
    std::vector<std::string> members;
    // Numbers, and lists of them, are the same in TOML and JSON.
    for (const Measurement& each : measuresOf(options))
        members.push_back(fmt::format("{}: {}", stringLiteral(each.name), each.value.toToml()));
    print(fmt::format("{{{}}}\n", join(members, ", ")));
}

}  // namespace descant::cli
