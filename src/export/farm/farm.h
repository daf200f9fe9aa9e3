#pragma once

#include "export/job/settings.h"

namespace descant {

/// The settings for dividing an export among several processes, called shards, through Slurm or GNU Parallel. All
/// machines must share a file system, and have this program at the same path.
struct Farm {
    enum class Via : std::uint8_t { Slurm, Parallel };

    Via via = Via::Parallel;
    int jobs = 1;                           ///< The number of shards.
    int threads = 0;                        ///< Threads per shard; 0 for its share of its machine's cores.
    int retries = 2;                        ///< How many times a failed shard is run again.
    std::string hosts;                      ///< The value of GNU Parallel's --sshlogin.
    Path hostsFile;                         ///< The value of GNU Parallel's --sshloginfile.
    std::vector<std::string> extraOptions;  ///< Options that go to sbatch or parallel unchanged.

    /// Runs the unfinished shards, retries those that fail, and assembles the output. Blocks. Throws RuntimeError.
    void run(const ExportSettings& settings, const ProgressCallbacks& callbacks) const;
};

}  // namespace descant
