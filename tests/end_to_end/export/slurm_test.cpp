#include "export/farm/slurm.h"

#include <fmt/core.h>

#include <cstdlib>

#include "base/text.h"
#include "support/catch.h"
#include "support/program/exports.h"

// Installing Slurm starts daemons, so these tests have stand-ins for its programs. scripts/systems runs the real ones.
namespace descant::test {
namespace {

/// Puts the stand-ins first on the PATH. Its sbatch refuses what Slurm's would, and runs the tasks before it returns.
class StandInCluster {
public:
    StandInCluster(int maxArraySize, int maxTasks, int maxQueued) {
        scriptFile(folder_, "scontrol",
                   fmt::format(
                       "echo 'MaxArraySize            = {}'\necho 'SchedulerParameters     = defer,max_array_tasks={}'",
                       maxArraySize, maxTasks));
        scriptFile(folder_, "squeue", R"(rm -f "${0%/*}/queued-${3#--jobs=}")");
        scriptFile(folder_, "scancel", "");
        scriptFile(folder_, "sbatch",
                   fmt::format("size={} most=$(({})) room={}", maxArraySize, maxTasks, maxQueued) + R"sh(
for word; do case $word in --array=*) list=${word#*=} ;; --wrap=*) command=${word#*=} ;; esac; done
refuse() { echo "sbatch: error: Batch job submission failed: $1"; exit 1; }
tasks=$(echo "$list" | tr , '\n' | awk -F- '{ for (task = $1; task <= $NF; ++task) print task }')
[ "${#list}" -le 4096 ] || refuse "Pathname of a file, directory or other parameter too long"
[ "$(echo "$tasks" | tail -n 1)" -lt "$size" ] && [ "$(echo "$tasks" | wc -l)" -le "$most" ] || refuse "Invalid job array specification"
[ "$(ls "${0%/*}" | grep -c queued)" -lt "$room" ] || refuse QOSMaxSubmitJobPerUserLimit
for SLURM_ARRAY_TASK_ID in $tasks; do eval "$command"; done >>"${0%/*}/ran"
touch "${0%/*}/queued-$$"
echo $$)sh");
        setenv("PATH", (folder_.path().string() + ":" + path_).c_str(), 1);
    }
    StandInCluster(const StandInCluster&) = delete;
    StandInCluster& operator=(const StandInCluster&) = delete;
    ~StandInCluster() { setenv("PATH", path_.c_str(), 1); }

    /// The numbers that the tasks were given, in order.
    [[nodiscard]] std::string run(const Strings& shards) const {
        runOnSlurm({.via = Farm::Via::Slurm}, {.text = "echo {}"}, shards, [] {});
        return std::string(trim(readFile(folder_ / "ran")));
    }

private:
    TempFolder folder_;
    std::string path_ = std::getenv("PATH");
};

}  // namespace

TEST_CASE("slurm: every shard runs once, within the cluster's limits") {
    const auto [maxArraySize, maxTasks, maxQueued, jobs, stride] = GENERATE(table<int, int, int, int, int>({
        {1001, 1001, 100, 5000, 1},
        {1001, 1001, 2, 5000, 7},
        {100'000, 100'000, 100, 10'000, 3},
        {100'000, 400, 100, 1000, 1},
        {1, 1, 100, 3, 1},
    }));
    Strings shards;
    for (int shard = 1; shard <= jobs; shard += stride) {
        if (shard % 500 != 4) shards.push_back(std::to_string(shard));
    }
    CAPTURE(maxArraySize, maxTasks, maxQueued, jobs, stride);
    CHECK(StandInCluster(maxArraySize, maxTasks, maxQueued).run(shards) == join(shards, "\n"));
}

TEST_CASE("slurm: a limit that leaves no way is named") {
    CHECK_THROWS_WITH(StandInCluster(0, 0, 1).run({"1"}), Contains("MaxArraySize"));
    CHECK_THROWS_WITH(StandInCluster(1001, 1001, 0).run({"1"}), Contains("QOSMaxSubmitJobPerUserLimit"));
}

}  // namespace descant::test
