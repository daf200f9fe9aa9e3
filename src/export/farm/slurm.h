#pragma once

#include "export/farm/schedulers.h"

/// These functions run an export's shards (the shares of its work) on a Slurm cluster. A failed shard is not reported.
namespace descant {

/// Throws RuntimeError if Slurm's programs are not on the PATH.
void checkSlurm();

/// Runs the shards, whose numbers must ascend, in as many job arrays as the cluster needs, until all have ended. Calls
/// `whileWaiting` often, and cancels the jobs if that throws. Throws RuntimeError if Slurm refuses them.
void runOnSlurm(const Farm& farm, const ShardCommand& command, const std::vector<std::string>& shards,
                const std::function<void()>& whileWaiting);

}  // namespace descant
