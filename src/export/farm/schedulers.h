#pragma once

#include "export/farm/farm.h"

namespace descant {

/// The shell command that renders one shard, which is one process's share of an export.
struct ShardCommand {
    std::string text;                      ///< The command line, with {} for the shard's number.
    std::vector<std::string> environment;  ///< Environment variables, as NAME=VALUE.
};

/// The job scheduler that runs a farm's shards: Slurm or GNU Parallel.
class Scheduler {
public:
    /// Throws RuntimeError if the scheduler's programs are missing. `farm` must outlive this object.
    explicit Scheduler(const Farm& farm);

    /// The threads per shard: `Farm::threads`, unless that is 0 and the shards all run on this machine, in which case
    /// they share its threads equally. A result of 0 lets each shard use all the cores that it finds.
    [[nodiscard]] int threads() const;
    /// Runs the shards, given as ascending numbers, until all have succeeded or failed. Returns GNU Parallel's last
    /// line of output, or "" for Slurm. Calls `whileWaiting` often, and cancels the jobs if that throws.
    std::string run(const ShardCommand& command, const std::vector<std::string>& shards,
                    const std::function<void()>& whileWaiting) const;

private:
    [[nodiscard]] bool hasHosts() const { return !farm_.hosts.empty() || !farm_.hostsFile.empty(); }
    std::string runInParallel(const ShardCommand& command, const std::vector<std::string>& shards,
                              const std::function<void()>& whileWaiting) const;

    const Farm& farm_;
};

}  // namespace descant
