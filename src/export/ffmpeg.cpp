#include "export/ffmpeg.h"

#include <csignal>

#include "base/error.h"
#include "base/text.h"

namespace descant {
namespace {

ChildProcess::Launch launchOf(const Path& folder, const std::string& arguments, const Path& output) {
    ChildProcess::Launch launch{{findFfmpeg().string(), "-nostdin", "-y", "-xerror", "-loglevel", "error"}, folder};
    for (const std::string_view word : split(arguments, ' ')) {
        if (!word.empty()) launch.words.emplace_back(word);
    }
    // Without the prefix, a name with a colon would be taken for an address.
    launch.words.push_back("file:" + absolute(output).string());
    return launch;
}

}  // namespace

Path findFfmpeg() {
    if (const auto found = findProgram("ffmpeg")) return *found;
    throw Failure(
        "video needs the ffmpeg program, which is not on the PATH. Install it (\"sudo apt install ffmpeg\", \"brew "
        "install ffmpeg\", "
        "or from ffmpeg.org), or write numbered pictures, such as frames/%05d.png");
}

Ffmpeg::Ffmpeg(const Path& folder, const std::string& arguments, const Path& output)
    : process_(launchOf(folder, arguments, output)) {}

void Ffmpeg::finish(const Path& product, const std::function<void()>& meanwhile) {
    std::optional<int> status;
    do {
        status = process_.wait(0.1);
        meanwhile();
    } while (!status);
    // Some versions report a full disk and yet end with status 0.
    std::vector<std::string> said = process_.takeLines();
    std::erase_if(said,
                  [](const std::string& line) { return line.find("no version information") != std::string::npos; });
    if (status == 0 && said.empty()) return;
    if (status == 128 + SIGXFSZ) said = {"File too large"};
    if (said.empty()) said = {fmt::format("it ended with status {}", *status)};
    said.resize(std::min<std::size_t>(said.size(), 3));
    throw Failure("cannot write {}: ffmpeg: {}", product.string(), join(said, "; "));
}

}  // namespace descant
