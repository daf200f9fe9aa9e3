#include "export/video/ffmpeg.h"

#include <algorithm>
#include <array>

#include "base/error.h"
#include "base/text.h"
#include "export/video/media_check.h"
#include "platform/process_result.h"

namespace descant {
namespace {

ChildProcess::Launch launchOf(const Path& folder, const std::string& arguments, const std::string& output) {
    ChildProcess::Launch launch{{findFfmpeg().string(), "-nostdin", "-y", "-xerror", "-loglevel", "error"}, folder};
    for (const std::string_view word : split(arguments, ' ')) {
        if (!word.empty()) launch.arguments.emplace_back(word);
    }
    launch.arguments.push_back(output);
    return launch;
}

/// True if the line reports a write error. Some versions of ffmpeg print one and still exit with status 0.
bool reportsLostOutput(const std::string& line) {
    return std::ranges::any_of(
        std::array{"No space left", "quota exceeded", "File too large", "Input/output error", "Error writing trailer"},
        [&](const char* words) { return line.find(words) != std::string::npos; });
}

/// Up to three lines on why a run failed, or none if it went well. ffmpeg's libraries print harmless lines too.
std::vector<std::string> errorsOf(ProcessResult result) {
    if (result.status == 0 && std::ranges::none_of(result.lines, reportsLostOutput)) return {};
    if (exceededFileSizeLimit(result.status)) return {"File too large"};
    std::erase_if(result.lines,
                  [](const std::string& line) { return line.find("no version information") != std::string::npos; });
    if (result.lines.empty()) return {fmt::format("it ended with status {}", result.status)};
    std::ranges::stable_partition(result.lines, reportsLostOutput);
    result.lines.resize(std::min<std::size_t>(result.lines.size(), 3));
    return result.lines;
}

}  // namespace

Path findFfmpeg() {
    if (const auto found = findProgram("ffmpeg")) return *found;
    throw RuntimeError(
        "video needs the ffmpeg program, which is not on the PATH. Install it (\"sudo apt install ffmpeg\", \"brew "
        "install ffmpeg\", "
        "or from ffmpeg.org), or write numbered pictures, such as frames/%05d.png");
}

// Without the prefix "file:", ffmpeg would take a name with a colon for a URL.
Ffmpeg::Ffmpeg(const Path& folder, const std::string& arguments, const Path& output)
    : output_(output), process_(launchOf(folder, arguments, "file:" + absolute(output).string())) {}

std::optional<std::string> Ffmpeg::problemWith(const std::string& arguments) {
    const std::vector<std::string> messages = errorsOf(runProcess(launchOf({}, arguments + " -f null", "-")));
    if (messages.empty()) return std::nullopt;
    // A line may begin with a component and its address, as in "[libopenh264 @ 0x55d0c8] ".
    const std::size_t tagEnd = messages.front().starts_with('[') ? messages.front().find("] ") : std::string::npos;
    return messages.front().substr(tagEnd == std::string::npos ? 0 : tagEnd + 2);
}

void Ffmpeg::finish(const Path& finalPath, const std::function<void()>& whileWaiting) {
    std::optional<int> status;
    do {
        status = process_.wait(0.1);
        whileWaiting();
    } while (!status);
    const std::vector<std::string> lines = process_.takeLines();
    const std::vector<std::string> messages = errorsOf({*status, lines});
    if (!messages.empty()) throw RuntimeError("cannot write {}: ffmpeg: {}", finalPath.string(), join(messages, "; "));
    if (!isCompleteMediaFile(output_)) {
        throw RuntimeError("cannot write {}: ffmpeg ended with status 0, but what it wrote is empty or cut short{}",
                           finalPath.string(), lines.empty() ? "" : ". It said: " + lines.back());
    }
}

}  // namespace descant
