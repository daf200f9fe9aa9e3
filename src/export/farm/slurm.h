#pragma once

#include "export/farm/schedulers.h"

/// These functions run an export's shards on a Slurm cluster.
namespace descant {

/// Throws RuntimeError if Slurm's programs are not on the PATH.
void checkSlurm();

/// Runs the shards, whose numbers must ascend, as one job array, or as several if the cluster limits array size. Waits
/// until all have succeeded or failed. Calls `whileWaiting` often, and cancels the jobs if that throws.
void runOnSlurm(const Farm& farm, const ShardCommand& command, const std::vector<std::string>& shards,
                const std::function<void()>& whileWaiting);

}  // namespace descant
