#pragma once

#include "export/job/settings.h"

namespace descant {

/// How to spread a job's shards over machines that share a file system, with this program at the same path on each.
struct Farm {
    enum class Via : std::uint8_t { Slurm, Parallel };

    Via via = Via::Parallel;
    int jobs = 1;
    int threads = 0;  ///< For each shard; 0 for all the cores that it is given.
    int retries = 2;
    std::string hosts;                ///< GNU Parallel's --sshlogin,
    Path hostsFile;                   ///< and its --sshloginfile.
    std::vector<std::string> passed;  ///< More options for sbatch or parallel.

    /// Runs the shards that are not done yet, runs those that fail again, and assembles the result. Throws Failure.
    void run(const ExportSettings& order, const ProgressCallbacks& watcher) const;
};

}  // namespace descant
