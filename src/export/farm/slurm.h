#pragma once

#include "export/farm/schedulers.h"

namespace descant {

/// Throws Failure if Slurm's programs are not on the PATH.
void checkSlurm();

/// Runs the shards, which are in rising order, as one job array, or as several if the cluster limits their size.
/// Returns when all have ended, well or not. It calls `meanwhile` often, and cancels the jobs if that throws.
void runOnSlurm(const Farm& farm, const ShardCommand& command, const std::vector<std::string>& shards,
                const std::function<void()>& meanwhile);

}  // namespace descant
