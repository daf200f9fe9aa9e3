#include "music/compose/step_grid.h"

#include <algorithm>
#include <cmath>

namespace descant::music {

StepGrid::StepGrid(const Settings& settings, Voice voice, Tick origin)
    : rhythm_(settings.voices[voice].rhythm),
      ticksPerBar_(settings.ticksPerBar()),
      ticksPerSample_(static_cast<double>(ticksPerBeat) / settings.stepsPerBeat / settings.voices[voice].rate),
      origin_(origin) {
    // A voice with samples longer than a beat is aligned to the bar line, wherever in the bar the orbit began.
    if (ticksPerSample_ > ticksPerBeat) origin_ -= origin % ticksPerBar_;
}

std::size_t StepGrid::countAt(Tick time) const {
    return time < origin_ ? 0 : static_cast<std::size_t>((static_cast<double>(time - origin_) + 0.5) / ticksPerSample_);
}

Tick StepGrid::startOf(std::size_t count) const {
    return origin_ + std::llround(std::ceil(static_cast<double>(count) * ticksPerSample_ - 0.5));
}

std::vector<Slot> StepGrid::inBar(Tick bar) const {
    std::vector<Slot> slots;
    const Tick start = bar * ticksPerBar_;
    if (rhythm_.layers.empty()) {
        for (std::size_t count = countAt(start); startOf(count) < start + ticksPerBar_; ++count) {
            if (startOf(count) < start) continue;
            slots.push_back(
                {.start = startOf(count), .length = startOf(count + 1) - startOf(count), .index = slots.size()});
        }
    }
    const auto ticks = [&](double bars) { return start + std::llround(bars * static_cast<double>(ticksPerBar_)); };
    for (const Rhythm::Layer& layer : rhythm_.layers) {
        for (const Rhythm::Stroke& stroke : layer[static_cast<std::size_t>(bar) % layer.size()]) {
            slots.push_back({ticks(stroke.start), ticks(stroke.start + stroke.length) - ticks(stroke.start),
                             stroke.sign, stroke.accented, slots.size()});
        }
    }
    return slots;
}

Tick swung(Tick time, const Settings& settings) {
    const double pair =
        static_cast<double>(ticksPerBeat) * (settings.stepsPerBeat % 2 == 0 ? 2.0 / settings.stepsPerBeat : 1);
    const double phase = std::fmod(static_cast<double>(time % ticksPerBeat), pair) / pair;
    return time + std::llround(pair * settings.swing / 3 * std::min(phase, 1 - phase));
}

}  // namespace descant::music
