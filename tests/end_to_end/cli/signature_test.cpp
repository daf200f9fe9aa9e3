#include <sndfile.h>
#include <complex>
#include <numbers>
#include <numeric>
#include <set>

#include "fixtures/signature.h"
#include "math/random.h"
#include "midi/midi_text.h"
#include "scene/animation/tunes.h"
#include "signature/charts.h"
#include "signature/matching.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {
namespace {

using namespace music;

/// A kick, a snare, a hi-hat or a bell, by its key.
double drumSample(int key, double time, double noise, double lastNoise) {
    const auto tone = [&](double hertz) { return std::sin(2 * std::numbers::pi * hertz * time); };
    switch (key) {
        case 36: return 0.8 * tone(60) * std::exp(-time / 0.06);
        case 40: return (0.4 * tone(220) + 0.3 * tone(900) + 0.12 * (noise + lastNoise)) * std::exp(-time / 0.04);
        case 42: return 0.2 * (noise - lastNoise) * std::exp(-time / 0.02);
        default: return 0.3 * (tone(1100) + tone(1750)) * std::exp(-time / 0.2);
    }
}

}  // namespace

TEST_CASE("signature: identify takes files of any voice and form, and says when nothing is close") {
    const TempFolder folder;
    for (const auto& [file, voice] : {std::pair{"a.mid", "melody"}, {"b.TXT", "drums"}, {"c.mid", "trio"}}) {
        REQUIRE(runDescant({"signature", "barnsley-fern", "-o", folder / file, "--voice", voice}).status == 0);
        const Outcome outcome = runDescant({"identify", folder / file});
        CHECK_THAT(outcome.out, StartsWith("barnsley-fern\t1.000\n"));
        CHECK(outcome.err.empty());
    }
    Random random(3, 0);
    Song gapped = playedBack("henon", 0, random);
    gapped.parts[0].notes.erase(gapped.parts[0].notes.begin() + 40);
    gapped.parts[0].notes.erase(gapped.parts[0].notes.begin(), gapped.parts[0].notes.begin() + 20);
    CHECK(identify(gapped).front().preset == "henon");
    CHECK(identify(gapped).front().score == Approx(0.985).margin(0.005));
    Song held{.parts = {{}}};
    Song chance = held;
    for (Tick at = 0; at < 96; ++at) {
        held.parts[0].notes.push_back({at * 480, at * 480 + 400, at == 50 ? 61 : 60});
        chance.parts[0].notes.push_back({at * 480, at * 480 + 400, 60 + static_cast<int>(random.bits() % 12)});
    }
    for (const Song& song : {held, chance}) CHECK(identify(song).front().score < Match::closeScore);
    for (const std::string& name : tuneNames())
        CHECK_THAT(runDescant({"identify", name}).err, Contains("no preset is close"));
}

TEST_CASE("signature: a recording's drums are found, classed and put on their sixteenths") {
    constexpr int rate = 44'100;
    const double tempo = GENERATE(120.0, 97.0);
    const std::map<Tick, int> beat{{0, 36},  {2, 42},  {4, 40},  {6, 42},  {7, 42},  {8, 36},
                                   {10, 68}, {16, 36}, {19, 42}, {20, 40}, {23, 36}, {26, 68}};
    std::vector<float> samples(std::size_t{6} * rate);
    Random random(1, 0);
    for (const auto& [sixteenth, key] : beat) {
        const auto first = static_cast<std::size_t>(static_cast<double>(sixteenth) * 15 / tempo * rate);
        double noise = 0;
        for (std::size_t at = 0; at < rate; ++at) {
            const double last = std::exchange(noise, 2 * random.uniform() - 1);
            samples[first + at] += static_cast<float>(drumSample(key, static_cast<double>(at) / rate, noise, last));
        }
    }
    const TempFolder folder;
    SF_INFO info{.samplerate = rate, .channels = 1, .format = SF_FORMAT_WAV | SF_FORMAT_PCM_16};
    SNDFILE* file = sf_open((folder / "beat.wav").c_str(), SFM_WRITE, &info);
    sf_writef_float(file, samples.data(), std::ssize(samples));
    sf_close(file);
    REQUIRE(runDescant({"signature", folder / "beat.wav", "-o", folder / "beat.mid"}).status == 0);
    const Song song = Song::of(openMidi(folder / "beat.mid"));
    std::map<Tick, int> found;
    for (const SongNote& tone : song.parts.at(0).notes) found[tone.start * 4 / song.division] = tone.key;
    CHECK(found == beat);
    CHECK(MidiSequence::of(song.file()).notes.back().start == Approx(26 * 15 / tempo).margin(0.03));
}

TEST_CASE("signature: the plots of a sine show its period") {
    Signature signature;
    for (int at = 0; at < 512; ++at) signature.signal.push_back(0.5 + 0.5 * std::sin(std::numbers::pi * at / 8));
    const std::vector<Chart> charts = chartsOf(signature);
    REQUIRE(charts.size() == 5);
    CHECK(std::ranges::max(charts[4].points, {}, [](glm::dvec2 point) { return point.y; }).x ==
          Approx(2.0 / 16).margin(0.005));
    const auto brightest = static_cast<int>(std::ranges::max_element(charts[1].cells) - charts[1].cells.begin());
    const int row = brightest / charts[1].grid.width;
    CHECK(2.2 * std::pow(512 / 3.0 / 2.2, row / 31.0) == Approx(16).epsilon(0.08));
    const TempFolder folder;
    REQUIRE(runDescant({"signature", "henon", "-o", folder / "a.svg"}).status == 0);
    CHECK(Process({"rsvg-convert", folder / "a.svg", "-o", folder / "a.png"}).wait().status == 0);
}

}  // namespace descant::test
