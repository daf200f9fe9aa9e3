#include "support/process.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <ctime>
#include <thread>

#include "base/clock.h"
#include "base/error.h"
#include "base/text.h"

namespace descant::test {

TempFolder::TempFolder() {
    std::string name = (std::filesystem::temp_directory_path() / "descant-test-XXXXXX").string();
    if (mkdtemp(name.data()) == nullptr) throw RuntimeError("cannot make {}", name);
    path_ = name;
}

TempFolder::~TempFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

Process::Process(const Strings& command, const Strings& variables) {
    Strings words{"env",
                  "-u",
                  "DISPLAY",
                  "-u",
                  "WAYLAND_DISPLAY",
                  "-u",
                  "SDL_VIDEODRIVER",
                  "SDL_AUDIODRIVER=dummy",
                  "ALSA_CONFIG_PATH=/dev/null",
                  "JACK_DEFAULT_SERVER=descant-none",
                  "XDG_CONFIG_HOME=" + streams_ / "config",
                  "XDG_STATE_HOME=" + streams_ / "state"};
    words.insert(words.end(), variables.begin(), variables.end());
    words.insert(words.end(), command.begin(), command.end());
    std::vector<char*> arguments;
    for (std::string& word : words) arguments.push_back(word.data());
    arguments.push_back(nullptr);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, (streams_ / "out").c_str(), O_WRONLY | O_CREAT, 0600);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, (streams_ / "err").c_str(), O_WRONLY | O_CREAT, 0600);
    const int error = posix_spawnp(&id_, "env", &actions, nullptr, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) throw RuntimeError("cannot start {}", command.front());
}

Process::~Process() {
    if (id_ == 0) return;
    // SIGTERM comes first, so that an X server can remove its socket.
    signal(SIGTERM);
    for (int tries = 0; tries < 300; ++tries) {
        if (waitpid(id_, nullptr, WNOHANG) != 0) return;
        usleep(10'000);
    }
    signal(SIGKILL);
    waitpid(id_, nullptr, 0);
}

void Process::signal(int number) const {
    if (id_ != 0) kill(id_, number);
}

Outcome Process::wait() {
    int status = 0;
    waitpid(std::exchange(id_, 0), &status, 0);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status), outputSoFar(), readFile(streams_ / "err")};
}

std::string Process::outputSoFar() const {
    return readFile(streams_ / "out");
}

bool Process::isRunning() const {
    siginfo_t end{};
    return waitid(P_PID, static_cast<id_t>(id_), &end, WEXITED | WNOHANG | WNOWAIT) == 0 && end.si_pid == 0;
}

double Process::residentMegabytes() const {
    const std::string pages(split(readFile(fmt::format("/proc/{}/statm", id_)), ' ').at(1));
    return std::stod(pages) * getpagesize() / 1e6;
}

double Process::cpuSeconds() const {
    clockid_t clock = 0;
    timespec used{};
    if (clock_getcpuclockid(id_, &clock) != 0 || clock_gettime(clock, &used) != 0)
        throw RuntimeError("the process is gone");
    return static_cast<double>(used.tv_sec) + 1e-9 * static_cast<double>(used.tv_nsec);
}

std::vector<Path> publicSamples(const std::string& kind) {
    std::vector<Path> files = filesIn(Path(DESCANT_ROOT "/../shared/samples") / kind);
    if (files.empty()) fmt::print("SKIPPED: there are no sample files beside the project\n");
    return files;
}

Strings descantCommand(Strings arguments) {
    const char* other = std::getenv("DESCANT_PROGRAM");
    arguments.insert(arguments.begin(), other == nullptr ? DESCANT_PROGRAM : other);
    return arguments;
}

Outcome runDescant(const Strings& arguments, const Strings& variables) {
    return Process(descantCommand(arguments), variables).wait();
}

Strings operator+(Strings words, const Strings& more) {
    words.insert(words.end(), more.begin(), more.end());
    return words;
}

bool eventually(const std::function<bool()>& condition) {
    for (const double deadline = now() + 60; now() < deadline;
         std::this_thread::sleep_for(std::chrono::milliseconds(80))) {
        if (condition()) return true;
    }
    return false;
}

}  // namespace descant::test
