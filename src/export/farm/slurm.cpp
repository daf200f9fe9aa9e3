#include "export/farm/slurm.h"

#include <algorithm>
#include <charconv>
#include <deque>
#include <thread>

#include "base/clock.h"
#include "base/error.h"
#include "base/text.h"
#include "platform/process_result.h"

namespace descant {
namespace {

/// The controller refuses a list of indices that has over 4,096 characters.
constexpr std::size_t maxIndexListLength = 4000;

/// A cluster's limits on job arrays. The defaults are Slurm's own.
struct ArrayLimits {
    int size = 1001;   ///< MaxArraySize: every index is below it.
    int tasks = 1001;  ///< max_array_tasks: how many indices one array may have.
};

struct JobArray {
    int offset = 0;  ///< A shard's number is its index plus this.
    int tasks = 0;
    std::string indices;  ///< Such as "1-40,42".
};

std::string slurmProgram(const std::string& name) {
    if (const auto found = findProgram(name)) return found->string();
    throw RuntimeError("Slurm's {} is not on the PATH. Run this on a cluster's login node, or use --via parallel",
                       name);
}

/// Finds the integer after `name` and its equals sign in the output of "scontrol show config".
std::optional<int> slurmSetting(std::string_view config, std::string_view name) {
    const std::size_t at = config.find(name);
    const std::size_t digits = at == std::string::npos ? at : config.find_first_not_of(" =", at + name.size());
    int value = 0;
    if (digits == std::string::npos ||
        std::from_chars(&config[digits], config.data() + config.size(), value).ec != std::errc{})
        return std::nullopt;
    return value;
}

ArrayLimits askForLimits(const std::function<void()>& whileWaiting) {
    const auto scontrol = findProgram("scontrol");
    if (!scontrol) return {};
    const std::string config = join(runProcess({{scontrol->string(), "show", "config"}}, whileWaiting).lines, "\n");
    const int size = slurmSetting(config, "MaxArraySize").value_or(ArrayLimits{}.size);
    if (size <= 0) throw RuntimeError("this cluster allows no job arrays: its MaxArraySize is 0. Use --via parallel");
    return {size, std::max(slurmSetting(config, "max_array_tasks").value_or(size), 1)};
}

/// Packs the shards into job arrays. A shard's array index is its own number, as long as that is within the limit.
std::vector<JobArray> arraysOf(const std::vector<std::string>& shards, ArrayLimits limits) {
    std::vector<JobArray> arrays;
    int previous = 0;
    for (const std::string& text : shards) {
        const int shard = std::stoi(text);
        if (arrays.empty() || shard - arrays.back().offset >= limits.size || arrays.back().tasks >= limits.tasks ||
            arrays.back().indices.size() > maxIndexListLength) {
            arrays.push_back({.offset = shard < limits.size ? 0 : shard});
        }
        auto& [offset, tasks, indices] = arrays.back();
        if (tasks > 0 && shard == previous + 1) {
            const std::size_t separator = indices.find_last_of(",-");
            if (separator != std::string::npos && indices[separator] == '-') indices.resize(separator);
            indices += '-';
        } else if (tasks > 0) {
            indices += ',';
        }
        indices += std::to_string(shard - offset);
        ++tasks;
        previous = shard;
    }
    return arrays;
}

ProcessResult submitArray(const Farm& farm, const ShardCommand& command, const JobArray& array) {
    std::vector<std::string> words{slurmProgram("sbatch"), "--parsable",         "--job-name=descant",
                                   "--export=ALL",         "--output=/dev/null", "--array=" + array.indices};
    if (farm.threads != 0) words.push_back(fmt::format("--cpus-per-task={}", farm.threads));
    words.insert(words.end(), farm.extraOptions.begin(), farm.extraOptions.end());
    words.push_back("--wrap=" +
                    replaceAll(command.text, "{}", fmt::format("$((SLURM_ARRAY_TASK_ID + {}))", array.offset)));
    // sbatch is never interrupted, since a job whose ID was not read could not be cancelled.
    return runProcess({words, {}, command.environment});
}

/// Returns the job's ID from sbatch's output, or nothing if sbatch refused the job.
std::optional<std::string> jobIdIn(const ProcessResult& result) {
    const auto isNumber = [](const std::string& line) { return line.front() >= '0' && line.front() <= '9'; };
    const auto line = std::ranges::find_if(result.lines, isNumber);
    if (result.status != 0 || line == result.lines.end()) return std::nullopt;
    return line->substr(0, line->find(';'));
}

bool isQueued(const std::string& job, const std::function<void()>& whileWaiting) {
    const ProcessResult result =
        runProcess({{slurmProgram("squeue"), "--noheader", "--format=%i", "--jobs=" + job}}, whileWaiting);
    // Slurm forgets a job soon after its end. Any other error says nothing of the job.
    if (result.status != 0) return result.last().find("Invalid job id") == std::string::npos;
    return std::ranges::any_of(result.lines, [&](const std::string& line) { return line.starts_with(job); });
}

void awaitJob(const std::string& job, const std::function<void()>& whileWaiting) {
    // Poll less often as time goes on, to keep the load on Slurm's controller low.
    const double began = now();
    do {
        for (const double next = now() + std::clamp((now() - began) / 20, 0.5, 30.0); now() < next; whileWaiting()) {
            std::this_thread::sleep_for(std::chrono::milliseconds(250));
        }
    } while (isQueued(job, whileWaiting));
}

}  // namespace

void checkSlurm() {
    for (const char* program : {"sbatch", "squeue", "scancel"}) slurmProgram(program);
}

void runOnSlurm(const Farm& farm, const ShardCommand& command, const std::vector<std::string>& shards,
                const std::function<void()>& whileWaiting) {
    std::deque<std::string> queued;
    try {
        for (const JobArray& array : arraysOf(shards, askForLimits(whileWaiting))) {
            ProcessResult result = submitArray(farm, command, array);
            // A cluster may limit the jobs that a user has in the queue, so there may be room once earlier ones end.
            for (; !jobIdIn(result) && !queued.empty(); result = submitArray(farm, command, array)) {
                awaitJob(queued.front(), whileWaiting);
                queued.pop_front();
            }
            const auto job = jobIdIn(result);
            if (!job) throw RuntimeError("Slurm refused the job: {}", join(result.lines, "; "));
            queued.push_back(*job);
        }
        for (; !queued.empty(); queued.pop_front()) awaitJob(queued.front(), whileWaiting);
    } catch (...) {
        std::vector<std::string> words{slurmProgram("scancel")};
        words.insert(words.end(), queued.begin(), queued.end());
        if (!queued.empty()) runProcess({words});
        throw;
    }
}

}  // namespace descant
