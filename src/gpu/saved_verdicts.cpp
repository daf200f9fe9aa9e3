#include "gpu/saved_verdicts.h"

#include <thread>

#include <fmt/format.h>
#include "base/assets.h"
#include "base/clock.h"
#include "base/text.h"
#include "math/decimal.h"
#include "math/random.h"
#include "platform/files.h"

namespace descant {
namespace {

// A file is one line: "passed SPEED", "failed FAULT", or one of these two markers while the check runs.
constexpr std::string_view startedOnce = "started";
constexpr std::string_view startedTwice = "started again";

Path verdictPath(const gl::Device& device, const CheckedKind& checked) {
    std::uint64_t hash = 0;
    const auto add = [&](std::string_view text) {
        for (const char letter : text) hash = mixBits(hash, static_cast<unsigned char>(letter));
    };
    add(device.description());
    add(checked.kind.name);
    for (const char* folder : {"shaders/", "assets/gpu-checks/"}) {
        for (const Asset& file : assetsIn(folder)) add(file.text);
    }
    return stateFolder() / "gpu-checks" / fmt::format("{:016x}", hash);
}

/// The files only save time, so none of their errors may stop a picture.
template <class Work>
void ignoringFileErrors(const Work& work) {
    try {
        work();
    } catch (const std::runtime_error&) {  // NOLINT(bugprone-empty-catch): the next run checks again
    }
}

/// Makes concurrent processes take turns, so that they do not disturb each other's timings or mistake a running check
/// for one that crashed. It waits 20 seconds at most.
std::unique_ptr<FileLock> lockVerdicts(const Path& folder) {
    std::unique_ptr<FileLock> lock;
    ignoringFileErrors([&] {
        makeFolders(folder);
        appendToFile(folder / "lock", "");
        lock = std::make_unique<FileLock>(folder / "lock");
    });
    for (const double deadline = now() + 20; lock && !lock->tryLock() && now() < deadline;)
        std::this_thread::sleep_for(std::chrono::milliseconds(20));
    return lock;
}

/// Reads a saved verdict. `line` receives the file's text, even if that is not a verdict.
std::optional<GpuVerdict> readVerdict(const Path& path, std::string& line) {
    std::optional<GpuVerdict> verdict;
    ignoringFileErrors([&] {
        line = trim(readFileStart(path, 4096));
        if (line.starts_with("failed ")) verdict = {line.substr(7)};
        if (line.starts_with("passed ")) verdict = {"", parseReal(line.substr(7))};
    });
    return verdict;
}

GpuVerdict checkAndSave(const Path& path, const CheckedKind& checked, std::string_view marker) {
    ignoringFileErrors([&] { writeFile(path, marker); });
    GpuVerdict verdict = checkGpu(checked);
    ignoringFileErrors([&] {
        writeFile(path, verdict.fault.empty() ? fmt::format("passed {}\n", verdict.speedInThreads)
                                              : fmt::format("failed {}\n", verdict.fault));
    });
    return verdict;
}

}  // namespace

GpuVerdict savedVerdict(const gl::Device& device, const CheckedKind& checked) {
    const Path path = verdictPath(device, checked);
    std::string line;
    if (const auto verdict = readVerdict(path, line)) return *verdict;
    const auto lock = lockVerdicts(path.parent_path());
    if (const auto verdict = readVerdict(path, line)) return *verdict;
    if (line == startedTwice) return {"the check has twice ended in a crash or a reset"};
    return checkAndSave(path, checked, line == startedOnce ? startedTwice : startedOnce);
}

GpuVerdict renewVerdict(const gl::Device& device, const CheckedKind& checked) {
    const Path path = verdictPath(device, checked);
    const auto lock = lockVerdicts(path.parent_path());
    return checkAndSave(path, checked, startedOnce);
}

}  // namespace descant
