#include "export/schedulers.h"

#include <algorithm>
#include <thread>

#include "base/child_process.h"
#include "base/clock.h"
#include "base/error.h"
#include "base/text.h"
#include "base/threads.h"

namespace descant {
namespace {

constexpr const char* howToGetParallel = R"(Get it with "sudo apt install parallel" or "brew install parallel")";

struct Answer {
    int status = 0;
    std::vector<std::string> lines;

    [[nodiscard]] std::string last() const { return lines.empty() ? "" : lines.back(); }
};

std::string pathTo(const std::string& program) {
    if (const auto found = findProgram(program)) return found->string();
    if (program == "parallel") throw Failure("GNU Parallel is not on the PATH. {}", howToGetParallel);
    throw Failure("Slurm's {} is not on the PATH. Run this on a cluster's login node, or use --via parallel", program);
}

Answer answerOf(const ChildProcess::Launch& launch, const std::function<void()>& meanwhile = [] {}) {
    ChildProcess process(launch);
    while (true) {
        if (const auto status = process.wait(0.2)) return {*status, process.takeLines()};
        meanwhile();
    }
}

bool isQueued(const std::string& job, const std::function<void()>& meanwhile) {
    const Answer answer = answerOf({{pathTo("squeue"), "--noheader", "--format=%i", "--jobs=" + job}}, meanwhile);
    // Slurm forgets a job soon after its end. Any other error says nothing of the job.
    if (answer.status != 0) return answer.last().find("Invalid job id") == std::string::npos;
    return std::ranges::any_of(answer.lines, [&](const std::string& line) { return line.starts_with(job); });
}

}  // namespace

Scheduler::Scheduler(const Farm& farm) : farm_(farm) {
    if (farm.via == Farm::Via::Slurm) {
        if (hasHosts())
            throw InputError("hosts are for --via parallel; give Slurm its nodes with --pass=--nodelist=NAMES");
        for (const char* program : {"sbatch", "squeue", "scancel"}) pathTo(program);
    } else if (answerOf({{pathTo("parallel"), "--version"}}).status != 0) {
        throw Failure("{} is not GNU Parallel. {}", pathTo("parallel"), howToGetParallel);
    }
    if (!farm.hostsFile.empty()) blaming(farm.hostsFile.string(), [&] { return readFileStart(farm.hostsFile, 1); });
}

int Scheduler::threads() const {
    const bool sharesThisMachine = farm_.via == Farm::Via::Parallel && !hasHosts();
    return farm_.threads == 0 && sharesThisMachine ? (threadCount() + farm_.jobs - 1) / farm_.jobs : farm_.threads;
}

std::string Scheduler::run(const ShardCommand& command, const std::vector<std::string>& shards,
                           const std::function<void()>& meanwhile) const {
    if (farm_.via == Farm::Via::Parallel) return runInParallel(command, shards, meanwhile);
    runOnSlurm(command, shards, meanwhile);
    return {};
}

std::string Scheduler::runInParallel(const ShardCommand& command, const std::vector<std::string>& shards,
                                     const std::function<void()>& meanwhile) const {
    // A shard on another host uses all its cores.
    std::vector<std::string> words{pathTo("parallel"), "--jobs", hasHosts() ? "1" : "100%", "--termseq",
                                   "TERM,1000,KILL,25"};
    std::vector<std::string> settings = command.settings;
    settings.emplace_back("PARALLEL_SHELL=/bin/sh");
    for (const std::string& setting : command.settings) {
        if (hasHosts()) words.insert(words.end(), {"--env", setting.substr(0, setting.find('='))});
    }
    if (!farm_.hosts.empty()) words.push_back("--sshlogin=" + farm_.hosts);
    if (!farm_.hostsFile.empty()) words.push_back("--sshloginfile=" + absolute(farm_.hostsFile).string());
    words.insert(words.end(), farm_.passed.begin(), farm_.passed.end());
    words.insert(words.end(), {command.text, ":::"});
    words.insert(words.end(), shards.begin(), shards.end());
    const Answer answer = answerOf({words, {}, settings}, meanwhile);
    // Up to 101, the status counts the jobs that failed.
    if (answer.status == 255) throw Failure("parallel: {}", answer.lines.empty() ? "it failed" : answer.lines.front());
    return answer.last();
}

void Scheduler::runOnSlurm(const ShardCommand& command, const std::vector<std::string>& shards,
                           const std::function<void()>& meanwhile) const {
    // NOLINTNEXTLINE(misc-const-correctness): its words are added to below
    ChildProcess::Launch launch{{pathTo("sbatch"), "--parsable", "--job-name=descant", "--export=ALL",
                                 "--output=/dev/null", "--array=" + join(shards, ",")},
                                {},
                                command.settings};
    if (farm_.threads != 0) launch.words.push_back(fmt::format("--cpus-per-task={}", farm_.threads));
    launch.words.insert(launch.words.end(), farm_.passed.begin(), farm_.passed.end());
    launch.words.push_back("--wrap=" + replaceAll(command.text, "{}", "\"$SLURM_ARRAY_TASK_ID\""));
    const Answer answer = answerOf(launch);
    const auto isNumber = [](const std::string& line) { return line.front() >= '0' && line.front() <= '9'; };
    const auto line = std::ranges::find_if(answer.lines, isNumber);
    if (answer.status != 0 || line == answer.lines.end())
        throw Failure("Slurm refused the job: {}", join(answer.lines, "; "));
    const std::string job = line->substr(0, line->find(';'));
    try {
        // Ever more rarely, to spare the controller.
        const double began = now();
        do {
            for (const double next = now() + std::clamp((now() - began) / 20, 0.5, 30.0); now() < next; meanwhile()) {
                std::this_thread::sleep_for(std::chrono::milliseconds(250));
            }
        } while (isQueued(job, meanwhile));
    } catch (...) {
        answerOf({{pathTo("scancel"), job}});
        throw;
    }
}

}  // namespace descant
