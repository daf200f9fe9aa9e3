#include "support/program/exports.h"

#include <algorithm>
#include <cstring>

#include "base/error.h"
#include "base/text.h"

namespace descant::test {
namespace {

Outcome succeeded(const Strings& command) {
    Outcome outcome = Process(command).wait();
    if (outcome.status != 0) throw RuntimeError("{}: status {}: {}", join(command, " "), outcome.status, outcome.err);
    return outcome;
}

}  // namespace

std::string sceneFile(const TempFolder& folder, const std::string& toml, const std::string& name) {
    writeFile(folder / name, toml);
    return folder / name;
}

std::string scriptFile(const TempFolder& folder, const std::string& name, const std::string& commands) {
    writeFile(folder / name, "#!/bin/sh\n" + commands + "\n");
    permissions(Path(folder / name), std::filesystem::perms::owner_all);
    return folder / name;
}

Outcome rendered(const Strings& arguments) {
    return succeeded(descantCommand(Strings{"render"} + arguments));
}

Strings namesIn(const Path& folder) {
    Strings names;
    for (const Path& path : filesIn(folder)) names.push_back(path.filename().string());
    std::ranges::sort(names);
    return names;
}

bool areAlike(const Path& a, const Path& b) {
    const Strings names = namesIn(a);
    return !names.empty() && names == namesIn(b) && std::ranges::all_of(names, [&](const std::string& name) {
        return readFile(a / name) == readFile(b / name);
    });
}

std::string probed(const std::string& path, const std::string& stream, const std::string& field) {
    return std::string(trim(succeeded({"ffprobe", "-v", "error", "-count_frames", "-select_streams", stream,
                                       "-show_entries", "stream=" + field, "-of", "default=nw=1:nk=1", "file:" + path})
                                .out));
}

std::string decodedFrames(const std::string& path) {
    return succeeded({"ffmpeg", "-v", "error", "-i", "file:" + path, "-f", "rawvideo", "-pix_fmt", "rgb24", "-"}).out;
}

std::vector<float> decodedSound(const std::string& path) {
    const std::string bytes =
        succeeded({"ffmpeg", "-v", "error", "-i", "file:" + path, "-f", "f32le", "-ac", "1", "-ar", "8000", "-"}).out;
    std::vector<float> samples(bytes.size() / sizeof(float));
    std::memcpy(samples.data(), bytes.data(), bytes.size());
    return samples;
}

}  // namespace descant::test
