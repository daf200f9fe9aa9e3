// Renders a preset as a PNG and as a 44,100 Hz WAV file, with the core library alone: no window, GPU or MIDI port.
//
//   core_example PRESET FOLDER

#include <iostream>

#include "base/error.h"
#include "export/export.h"
#include "export/formats/music_export.h"
#include "families/presets.h"

int main(int argc, char** argv) try {
    using namespace descant;
    if (argc != 3) throw InputError("usage: core_example PRESET FOLDER");
    const std::optional<Scene> scene = findPreset(argv[1]);
    if (!scene) throw InputError("there is no preset called {}", argv[1]);
    const Path folder = argv[2];

    const ProgressCallbacks callbacks{.progress = [](double, std::string_view) {},
                                      .notice = [](const std::string& text) { std::cerr << text << '\n'; }};
    makeExportJob({.scene = *scene, .path = folder / "picture.png", .size = {640, 360}}, callbacks)->run({});

    constexpr int bars = 4;
    constexpr int sampleRate = 44'100;
    const auto orbit = std::make_shared<const OrbitSequence>(familyOf(*scene).sonifier().orbitSequence(*scene, {}));
    const auto score = std::make_shared<const music::Score>(music::Settings::of(*scene), orbit);
    const std::string notice =
        exportMusic(music::Take::of(score, bars), folder / "music.wav", {}, [](double) { return true; }, sampleRate);
    if (!notice.empty()) callbacks.notice(notice);
    return 0;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
