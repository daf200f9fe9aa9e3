#include "platform/process.h"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <thread>

#ifdef __APPLE__
#include <mach-o/dyld.h>
extern char** environ;
#endif

#include "base/clock.h"
#include "base/error.h"
#include "base/text.h"

namespace descant {
namespace {

constexpr double graceSeconds = 5;

std::vector<char*> pointersTo(std::vector<std::string>& texts) {
    std::vector<char*> pointers(texts.size() + 1);
    std::ranges::transform(texts, pointers.begin(), [](std::string& text) { return text.data(); });
    return pointers;
}

std::vector<std::string> environmentWith(const std::vector<std::string>& overrides) {
    std::vector<std::string> all = overrides;
    for (char* const* each = environ; *each != nullptr; ++each) {
        const std::string name = std::string(split(*each, '=').front()) + "=";
        if (std::ranges::none_of(overrides, [&](const std::string& own) { return own.starts_with(name); }))
            all.emplace_back(*each);
    }
    return all;
}

}  // namespace

ChildProcess::ChildProcess(const Launch& launch) {
    std::array<int, 2> ends{};
    int error = pipe(ends.data()) == 0 ? 0 : errno;
    if (error == 0) {
        for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
        posix_spawn_file_actions_t actions;
        posix_spawn_file_actions_init(&actions);
        posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
        posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
        posix_spawn_file_actions_adddup2(&actions, ends[1], STDERR_FILENO);
        if (!launch.folder.empty()) posix_spawn_file_actions_addchdir_np(&actions, launch.folder.c_str());
        std::vector<std::string> arguments = launch.arguments;
        std::vector<std::string> environment = environmentWith(launch.environment);
        error = posix_spawn(&pid_, arguments.front().c_str(), &actions, nullptr, pointersTo(arguments).data(),
                            pointersTo(environment).data());
        posix_spawn_file_actions_destroy(&actions);
        close(ends[1]);
        if (error != 0) close(ends[0]);
    }
    if (error != 0)
        throw RuntimeError("cannot start {}: {}", launch.arguments.front(), std::generic_category().message(error));
    pipe_ = ends[0];
    if (launch.lowPriority) setpriority(PRIO_PROCESS, static_cast<id_t>(pid_), PRIO_MAX - 1);
}

ChildProcess::~ChildProcess() {
    interrupt();
    if (!wait(graceSeconds)) {
        kill(pid_, SIGKILL);
        waitpid(pid_, nullptr, 0);
    }
    close(pipe_);
}

void ChildProcess::interrupt() const {
    if (!status_) kill(pid_, SIGTERM);
}

bool ChildProcess::read(double seconds) {
    pollfd watched{.fd = pipe_, .events = POLLIN};
    if (poll(&watched, 1, static_cast<int>(1000 * seconds)) <= 0) return false;
    std::array<char, 4096> block{};
    const ssize_t count = ::read(pipe_, block.data(), block.size());
    if (count > 0) output_.append(block.data(), static_cast<std::size_t>(count));
    // The child has closed the pipe and is about to end, so sleep to avoid spinning until then.
    if (count <= 0 && seconds > 0) std::this_thread::sleep_for(std::chrono::milliseconds(1));
    return count > 0;
}

std::optional<int> ChildProcess::wait(double seconds) {
    for (const double deadline = now() + seconds; !status_;) {
        const bool hasMore = read(std::clamp(deadline - now(), 0.0, 0.05));
        if (int result = 0; waitpid(pid_, &result, WNOHANG) == pid_) {
            status_ = WIFEXITED(result) ? WEXITSTATUS(result) : 128 + WTERMSIG(result);
            while (read(0)) continue;
            output_ += '\n';
        }
        if (!hasMore && now() >= deadline) break;
    }
    return status_;
}

std::vector<std::string> ChildProcess::takeLines() {
    const std::string complete = output_.substr(0, output_.rfind('\n') + 1);
    output_.erase(0, complete.size());
    std::vector<std::string> lines;
    for (const std::string_view line : split(complete, '\n')) {
        if (!trim(line).empty()) lines.emplace_back(trim(line));
    }
    return lines;
}

bool exceededFileSizeLimit(int status) {
    return status == 128 + SIGXFSZ;
}

std::optional<Path> findProgram(const std::string& name) {
    const char* folders = std::getenv("PATH");
    for (const std::string_view folder : split(folders == nullptr ? "/usr/bin:/bin" : folders, ':')) {
        Path path = absolute(Path(folder.empty() ? "." : folder) / name);
        std::error_code ignored;
        if (is_regular_file(path, ignored) && access(path.c_str(), X_OK) == 0) return path;
    }
    return std::nullopt;
}

Path ownExecutablePath() {
#ifdef __APPLE__
    std::array<char, PATH_MAX> path{};
    std::uint32_t room = path.size();
    _NSGetExecutablePath(path.data(), &room);
    return std::filesystem::canonical(path.data());
#else
    return std::filesystem::read_symlink("/proc/self/exe");
#endif
}

}  // namespace descant
