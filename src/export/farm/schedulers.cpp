#include "export/farm/schedulers.h"

#include "base/error.h"
#include "export/farm/slurm.h"
#include "platform/process_result.h"
#include "platform/threads.h"

namespace descant {
namespace {

constexpr const char* howToGetParallel = R"(Get it with "sudo apt install parallel" or "brew install parallel")";

std::string parallelProgram() {
    if (const auto found = findProgram("parallel")) return found->string();
    throw RuntimeError("GNU Parallel is not on the PATH. {}", howToGetParallel);
}

}  // namespace

Scheduler::Scheduler(const Farm& farm) : farm_(farm) {
    if (farm.via == Farm::Via::Slurm) {
        if (hasHosts())
            throw InputError("hosts are for --via parallel; give Slurm its nodes with --pass=--nodelist=NAMES");
        checkSlurm();
    } else if (runProcess({{parallelProgram(), "--version"}}).status != 0) {
        throw RuntimeError("{} is not GNU Parallel. {}", parallelProgram(), howToGetParallel);
    }
    if (!farm.hostsFile.empty())
        withErrorContext(farm.hostsFile.string(), [&] { return readFileStart(farm.hostsFile, 1); });
}

int Scheduler::threads() const {
    const bool sharesThisMachine = farm_.via == Farm::Via::Parallel && !hasHosts();
    return farm_.threads == 0 && sharesThisMachine ? (threadCount() + farm_.jobs - 1) / farm_.jobs : farm_.threads;
}

std::string Scheduler::run(const ShardCommand& command, const std::vector<std::string>& shards,
                           const std::function<void()>& whileWaiting) const {
    if (farm_.via == Farm::Via::Parallel) return runInParallel(command, shards, whileWaiting);
    runOnSlurm(farm_, command, shards, whileWaiting);
    return {};
}

std::string Scheduler::runInParallel(const ShardCommand& command, const std::vector<std::string>& shards,
                                     const std::function<void()>& whileWaiting) const {
    // A shard on another host uses all of that host's cores, so each host runs one at a time.
    std::vector<std::string> words{parallelProgram(), "--jobs", hasHosts() ? "1" : "100%", "--termseq",
                                   "TERM,1000,KILL,25"};
    std::vector<std::string> environment = command.environment;
    environment.emplace_back("PARALLEL_SHELL=/bin/sh");
    for (const std::string& variable : command.environment) {
        if (hasHosts()) words.insert(words.end(), {"--env", variable.substr(0, variable.find('='))});
    }
    if (!farm_.hosts.empty()) words.push_back("--sshlogin=" + farm_.hosts);
    if (!farm_.hostsFile.empty()) words.push_back("--sshloginfile=" + absolute(farm_.hostsFile).string());
    words.insert(words.end(), farm_.extraOptions.begin(), farm_.extraOptions.end());
    words.insert(words.end(), {command.text, ":::"});
    words.insert(words.end(), shards.begin(), shards.end());
    const ProcessResult result = runProcess({words, {}, environment}, whileWaiting);
    // An exit status up to 101 is the number of failed jobs; 255 is an error of GNU Parallel itself.
    if (result.status == 255)
        throw RuntimeError("parallel: {}", result.lines.empty() ? "it failed" : result.lines.front());
    return result.last();
}

}  // namespace descant
