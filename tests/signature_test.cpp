#include <sndfile.h>

#include <complex>
#include <numbers>
#include <numeric>
#include <set>

#include "base/assets.h"
#include "base/text.h"
#include "families/presets.h"
#include "math/random.h"
#include "midi/midi_text.h"
#include "scene/animation/evaluate.h"
#include "scene/animation/tunes.h"
#include "scene/toml/toml_reader.h"
#include "signature/charts.h"
#include "signature/matching.h"
#include "support/catch.h"
#include "support/tunes.h"

namespace descant::test {
namespace {

using namespace music;

std::vector<int> levelsIn(const Signature& signature) {
    std::vector<int> levels;
    std::ranges::transform(signature.notes, std::back_inserter(levels), &Signature::Note::level);
    return levels;
}

std::vector<int> twelfthsOf(const std::vector<double>& values) {
    const auto [low, high] = std::ranges::minmax(values);
    std::vector<int> levels;
    std::ranges::transform(values, std::back_inserter(levels), [&, least = low, most = high](double value) {
        return std::min(static_cast<int>(12 * (value - least) / (most - least)), 11);
    });
    return levels;
}

/// Returns a preset's indexed pitches, transposed and in a random rhythm, with `wrong` of them changed.
Song playedBack(const std::string& preset, int wrong, Random& random) {
    static const std::vector<TomlEntry> index = readToml(asset("assets/signatures.toml").text);
    Song song{.parts = {{}}};
    SongNotes& notes = song.parts[0].notes;
    const int lowest = 30 + static_cast<int>(random.bits() % 60);
    for (const char digit : findEntry(index, preset)->value.asString().substr(9)) {
        const Tick start = std::exchange(song.end, song.end + 120 * static_cast<Tick>(1 + random.bits() % 8));
        notes.push_back({start, song.end, lowest + std::stoi(std::string(1, digit), nullptr, 12)});
    }
    std::set<std::size_t> positions;
    while (std::ssize(positions) < wrong) positions.insert(random.bits() % notes.size());
    for (const std::size_t at : positions) notes[at].key += std::array{-5, -2, -1, 1, 2, 7}.at(random.bits() % 6);
    return song;
}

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

TEST_CASE("signature: the orbit route is the size of |p| less its mean, after 100 steps") {
    // The logistic map's orbit in its window of period 5.
    std::vector<double> sizes;
    double x = 0.3;
    for (int step = 0; step < 1124; ++step) {
        if (step >= 100) sizes.push_back(x);
        x = 3.739 * x * (1 - x);
    }
    const double mean = std::accumulate(sizes.begin(), sizes.end(), 0.0) / 1024;
    sizes.resize(96);
    for (double& size : sizes) size = std::abs(size - mean);
    const Scene scene =
        sceneOf("points", {"points.kind=map", "points.x=3.739 x (1 - x)", "points.y=0", "music.point=[0.3, 0]"});
    CHECK(levelsIn(Signature::of(scene, Route::Orbit, {})) == twelfthsOf(sizes));
    const Signature settled = Signature::of(sceneWith({"music.point=[-0.1, 0.1]"}), Route::Orbit, {});
    CHECK(levelsIn(settled) == std::vector<int>(96));
    CHECK_FALSE(settled.remark.empty());
}

TEST_CASE("signature: the picture route sums exp(-|z|) down each column") {
    // Nothing stops in this view, so the last step is the second.
    std::vector<double> sums(96);
    for (int row = 0; row < 108; ++row) {
        for (int column = 0; column < 192; ++column) {
            const std::complex c(0.1 * (2 * column - 191) / 108 - 0.3, 0.1 * (107 - 2 * row) / 108 + 0.1);
            sums[static_cast<std::size_t>(column / 2)] += std::exp(-std::abs(c * c + c));
        }
    }
    const Signature signature =
        Signature::of(sceneWith({"view.x=-0.3", "view.y=0.1", "view.radius=0.1"}), Route::Picture, {});
    // Its lowest columns are trimmed as a margin.
    const auto [low, high] = std::ranges::minmax(sums);
    for (std::size_t back = 1; back < 20; ++back) {
        const double value = (signature.signal.end()[-2 * static_cast<long>(back)] +
                              signature.signal.end()[1 - 2 * static_cast<int>(back)]) /
                             2;
        CHECK(value == Approx((sums[96 - back] - low) / (high - low)).margin(0.012));
    }
}

TEST_CASE("signature: every family has one by every route and voice, whatever its colours") {
    for (const char* name : {"rabbit", "henon", "menger-sponge", "koch-curve", "rule-30", "ridge"}) {
        for (const Route route : {Route::Auto, Route::Orbit, Route::Picture, Route::Iterations, Route::Spectral}) {
            CAPTURE(name, route);
            const Signature signature = Signature::of(presetWith(name), route, {});
            const std::vector<int> levels = levelsIn(signature);
            CHECK(std::set(levels.begin(), levels.end()).size() >= 3);
            const Song trio = Song::of(signature.file(Voicing::Trio));
            REQUIRE(trio.parts.size() == 3);
            CHECK(trio.parts[2].channel == drumChannel);
            CHECK(trio.parts[0].notes[0].key == 60 + levels[0]);
            CHECK(trio.parts[1].notes[0].key == 36 + levels[0]);
            CHECK((route == Route::Spectral ? std::set{36, 40, 42, 68} : std::set{35 + levels[0]})
                      .contains(trio.parts[2].notes[0].key));
        }
        CHECK(levelsIn(Signature::of(presetWith(name, {"colour.palette=gold", "music.tempo=60"}), Route::Auto, {})) ==
              levelsIn(Signature::of(presetWith(name), Route::Auto, {})));
    }
}

// To renew it: descant list --signatures > assets/signatures.toml
TEST_CASE("signature: the index is what the presets give") {
    CHECK(signatureIndex() == asset("assets/signatures.toml").text);
}

TEST_CASE("signature: every still preset is identified in any key and rhythm, and nine in ten with wrong notes") {
    const int wrong = GENERATE(0, 10);
    Random random(9, 0);
    double stills = 0;
    Strings missed;
    for (const Preset& preset : allPresets()) {
        if (secondsOf(preset.scene()) > 0) continue;
        ++stills;
        const std::vector<Match> ranked = identify(playedBack(preset.name, wrong, random));
        if (ranked[0].preset != preset.name || ranked[0].score < Match::closeScore ||
            ranked[1].score == ranked[0].score)
            missed.push_back(preset.name);
    }
    CAPTURE(missed);
    CHECK(static_cast<double>(missed.size()) <= (wrong == 0 ? 0 : stills / 10));
}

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

TEST_CASE("midi text: both spellings are read, and a fault is named with its line") {
    const std::string head = "MFile 0 1 24\r\nMTrk\r\n0 TimeSig 3/4 24 8\r\n0 Tempo 500000\r\n";
    const MidiFile file =
        readMidiText(head + "0 PrCh ch=1 p=40\n60 On ch=10 n=36 v=77\n72 Off ch=10 n=36 v=0\nTrkEnd\n");
    using namespace std::string_literals;
    CHECK(
        file.bytes() ==
        "MThd\0\0\0\6\0\0\0\1\0\x18MTrk\0\0\0\x1e\0\xff\x58\4\3\2\x18\x08\0\xff\x51\3\7\xa1\x20\0\xc0\x28\x3c\x99\x24\x4d\x0c\x89\x24\0\0\xff\x2f\0"s);
    CHECK(readMidiText(head + "# a note\n0 ProgCh ch=1 prog=40\n0:2:12 ON vol=77 ch=10 note=c3\n1:0:0 off ch=10 "
                              "note=C3 vol=0\n72 Meta TrkEnd\nTrkEnd")
              .bytes() == file.bytes());
    CHECK_THAT(writeMidiText(file),
               Contains("MTrk\n0 TimeSig 3/4 24 8\n0 Tempo 500000\n0 PrCh ch=1 p=40\n60 On ch=10 n=36 v=77\n"));
    for (const auto& [line, cause] : {std::pair{"0 On ch=0 n=1 v=1", "line 5: ch: 0 is not from 1 to 16"},
                                      {"0 On ch=1 n=1", "line 5: On needs v="},
                                      {"0 Onn", "line 5: there is no event"},
                                      {"0 Meta Text \"a", "line 5: a quote"},
                                      {"", "no TrkEnd"}})
        CHECK_THROWS_WITH(readMidiText(head + line), Contains(cause));
}

}  // namespace descant::test
