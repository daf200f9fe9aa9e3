#pragma once

#include "export/farm/farm.h"

namespace descant {

struct ShardCommand {
    std::string text;                   ///< For a shell, with {} for the shard's number.
    std::vector<std::string> settings;  ///< NAME=VALUE, for its environment.
};

/// Slurm or GNU Parallel.
class Scheduler {
public:
    /// Throws Failure if its programs are missing. The farm must outlive it.
    explicit Scheduler(const Farm& farm);

    /// For each shard; 0 for all that it finds.
    [[nodiscard]] int threads() const;
    /// Returns when all have ended, well or not, with the last thing that the scheduler said. It calls `meanwhile`
    /// often, and cancels the jobs if that throws.
    std::string run(const ShardCommand& command, const std::vector<std::string>& shards,
                    const std::function<void()>& meanwhile) const;

private:
    [[nodiscard]] bool hasHosts() const { return !farm_.hosts.empty() || !farm_.hostsFile.empty(); }
    std::string runInParallel(const ShardCommand& command, const std::vector<std::string>& shards,
                              const std::function<void()>& meanwhile) const;

    const Farm& farm_;
};

}  // namespace descant
