#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "batch/record.hpp"

namespace situate::batch {

/// A corpus as a job array on Slurm, with one task for each shard.
struct SlurmRun {
  std::filesystem::path program;       ///< As the nodes see it, like all paths here.
  std::vector<std::string> arguments;  ///< For `annotate`, less --shard and --summary.
  std::filesystem::path state;         ///< A folder for the task's script, the logs and the shards' records.
  std::size_t shards = 1;
  std::size_t threads = 1;
  std::size_t attempts = 3;  ///< How often a shard is submitted at most.
  std::vector<std::string> sbatch_options;
  Warn report;
};

/// Submits the shards, waits, and submits again those that did not run to their end. Gives the sum of their records.
/// Throws an Error if some still fail, or after it has cancelled the array on SIGINT or SIGTERM.
Record run_on_slurm(const SlurmRun& run);

/// "1-3,7" for sbatch's --array. The numbers are in rising order.
std::string array_of(const std::vector<std::size_t>& numbers);

}  // namespace situate::batch
