#include "batch/slurm.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <csignal>
#include <fstream>
#include <numeric>
#include <thread>

#include "base/output_file.hpp"
#include "base/rows.hpp"
#include "batch/file_lock.hpp"
#include "batch/progress.hpp"
#include "pipeline/process.hpp"

namespace situate::batch {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;
using Clock = Process::Clock;

/// It is the same for every run. Paths and options come as its arguments, so no shell ever reads them as code.
constexpr std::string_view task_script = R"(#!/bin/sh
program=$1 shards=$2 records=$3
shift 3
exec "$program" annotate "--shard=$SLURM_ARRAY_TASK_ID/$shards" "--summary=$records/$SLURM_ARRAY_TASK_ID" "$@"
)";

volatile std::sig_atomic_t asked_to_stop = 0;

/// While it lives, SIGINT and SIGTERM only set `asked_to_stop`.
class StopRequests {
 public:
  StopRequests() : interrupt_(listen(SIGINT)), terminate_(listen(SIGTERM)) {}
  StopRequests(const StopRequests&) = delete;
  StopRequests& operator=(const StopRequests&) = delete;
  ~StopRequests() {
    std::signal(SIGINT, interrupt_);
    std::signal(SIGTERM, terminate_);
  }

 private:
  using Handler = void (*)(int);

  static Handler listen(int signal) {
    const Handler before = std::signal(signal, [](int) { asked_to_stop = 1; });
    if (before == SIG_IGN) std::signal(signal, SIG_IGN);
    return before;
  }

  Handler interrupt_;
  Handler terminate_;
};

struct Answer {
  bool is_good = false;
  std::string text;  ///< Its output and its errors.
};

Answer call_slurm(std::vector<std::string> command) {
  const Clock::time_point deadline = Clock::now() + 10min;
  Process process(std::move(command), {.reads_errors = true});
  std::string text = process.exchange("", true, deadline, [](std::string_view) { return false; }).text;
  text.erase(text.find_last_not_of(" \n") + 1);
  return {process.wait(deadline) == 0, std::move(text)};
}

void write_whole(const fs::path& path, std::string_view text) {
  OutputFile file(path);
  file.stream() << text;
  file.commit();
}

/// An array, from the line of `sbatch --parsable`: "123", or "123;CLUSTER".
struct JobArray {
  std::string id;
  std::string cluster;

  static std::optional<JobArray> read(std::string_view line) {
    const std::string_view id = line.substr(0, line.find(';'));
    if (id.empty() || id.find_first_not_of("0123456789") != std::string_view::npos) return std::nullopt;
    return JobArray{std::string(id), std::string(line.substr(std::min(id.size() + 1, line.size())))};
  }

  [[nodiscard]] Answer call(std::vector<std::string> command) const {
    if (!cluster.empty()) command.insert(command.begin() + 1, "--clusters=" + cluster);
    return call_slurm(std::move(command));
  }
};

class SlurmSupervisor {
 public:
  explicit SlurmSupervisor(const SlurmRun& run)
      : run_(run), state_(fs::absolute(run.state)), lock_(state_ / "lock", FileLock::Make::yes) {
    if (lock_.is_anothers()) throw Error("another `situate slurm` is at work on this output folder");
    if (state_.native().find('\\') != std::string::npos) {
      throw Error(fmt::format("{}: Slurm cannot write logs to a path with a backslash", state_.string()));
    }
  }

  Record run() {
    wait_for_earlier_run();
    fs::remove_all(state_ / "records");
    fs::create_directories(state_ / "records");
    fs::create_directories(state_ / "logs");
    write_whole(state_ / "task.sh", task_script);

    std::vector<std::size_t> missing(run_.shards);
    std::iota(missing.begin(), missing.end(), 1);
    Record total;
    for (std::size_t attempt = 0; !missing.empty(); ++attempt) {
      if (attempt == run_.attempts) {
        throw Error(
            fmt::format("these shards have failed each time: {}. Once the cause is gone, the same command does "
                        "only what is missing",
                        array_of(missing)));
      }
      const JobArray array = submit(missing);
      run_.report(fmt::format("job {}: submitted {}shards {} of {}", array.id, attempt == 0 ? "" : "again ",
                              array_of(missing), run_.shards));
      wait_for(array);
      std::erase_if(missing, [&](std::size_t shard) { return collect(array, shard, total); });
    }
    return total;
  }

 private:
  [[nodiscard]] fs::path record_of(std::size_t shard) const { return state_ / "records" / std::to_string(shard); }

  /// A command that was killed, or lost its terminal, has left its array to run.
  void wait_for_earlier_run() {
    std::string line;
    std::getline(std::ifstream(state_ / "job"), line);
    if (const std::optional<JobArray> array = JobArray::read(line)) {
      run_.report(fmt::format("job {} of an earlier run may still be at work here; waiting for it", array->id));
      wait_for(*array);
    }
  }

  JobArray submit(const std::vector<std::size_t>& shards) {
    std::string logs;
    for (const char byte : state_.native()) logs.append(byte == '%' ? 2 : 1, byte);
    std::vector<std::string> command{"sbatch", "--ntasks=1", fmt::format("--cpus-per-task={}", run_.threads)};
    command.insert(command.end(), run_.sbatch_options.begin(), run_.sbatch_options.end());
    command.insert(command.end(), {"--parsable", "--job-name=situate", "--array=" + array_of(shards),
                                   "--chdir=" + fs::current_path().string(), "--output=" + logs + "/logs/%A_%a.log",
                                   state_ / "task.sh", run_.program, std::to_string(run_.shards), state_ / "records"});
    command.insert(command.end(), run_.arguments.begin(), run_.arguments.end());
    for (const std::size_t shard : shards) fs::remove(record_of(shard));

    const Answer answer = call_slurm(std::move(command));
    // A site's own notices may stand around the job's line.
    for (const std::string_view line : split_at(answer.text, "\n")) {
      if (const std::optional<JobArray> array = JobArray::read(line); array && answer.is_good) {
        write_whole(state_ / "job", line);
        return *array;
      }
    }
    throw Error("Slurm has not taken the job:\n" + answer.text);
  }

  /// The states of the array's tasks that have not ended. Nothing if Slurm does not answer.
  std::optional<std::vector<std::string>> queued(const JobArray& array) {
    const Answer answer = array.call({"squeue", "--noheader", "--array", "--all", "--name=situate",
                                      "--format=task %T %r", "--states=all", "--jobs=" + array.id});
    std::vector<std::string> states;
    // Slurm forgets a job some minutes after its end.
    if (!answer.is_good && answer.text.find("Invalid job id") != std::string::npos) return states;
    if (!answer.is_good) {
      last_fault_ = answer.text;
      return std::nullopt;
    }
    constexpr std::array ends{"COMPLETED", "CANCELLED", "FAILED",   "TIMEOUT",      "NODE_FAIL",
                              "PREEMPTED", "BOOT_FAIL", "DEADLINE", "OUT_OF_MEMORY"};
    for (const std::string_view line : split_at(answer.text, "\n")) {
      if (!line.starts_with("task ")) continue;
      const std::string_view state = line.substr(5);
      if (std::ranges::none_of(ends, [&](const char* end) { return state.starts_with(end); }))
        states.emplace_back(state);
    }
    return states;
  }

  void wait_for(const JobArray& array) {
    const StopRequests stop_requests;  // Only now, because writing a file sets other handlers.
    const Clock::time_point start = Clock::now();
    Clock::time_point answered = start;
    std::string told;
    for (;;) {
      // A short run should not wait long, and a long one should not burden the controller.
      const Clock::time_point next = Clock::now() + std::clamp<Clock::duration>((Clock::now() - start) / 20, 1s, 60s);
      while (Clock::now() < next && asked_to_stop == 0) std::this_thread::sleep_for(100ms);
      if (asked_to_stop != 0) {
        const Answer answer = array.call({"scancel", "--name=situate", array.id});
        throw Error(answer.is_good ? fmt::format("job {} is cancelled; the same command goes on from here", array.id)
                                   : fmt::format("job {} could not be cancelled:\n{}", array.id, answer.text));
      }
      const std::optional<std::vector<std::string>> states = queued(array);
      if (states && states->empty()) break;
      if (states) {
        answered = Clock::now();
      } else if (Clock::now() - answered > 30min) {
        throw Error(fmt::format("Slurm does not answer, and job {} may still run:\n{}", array.id, last_fault_));
      }
      if (const std::string news = states ? describe(*states) : last_fault_; news != told) {
        told = news;
        run_.report(fmt::format("job {}, after {}: {}", array.id,
                                describe_duration(std::chrono::duration<double>(Clock::now() - start).count()), news));
      }
    }
    fs::remove(state_ / "job");
  }

  static std::string describe(const std::vector<std::string>& states) {
    constexpr std::string_view pending = "PENDING ";
    const auto is_pending = [&](const std::string& state) { return state.starts_with(pending); };
    const auto waiting = static_cast<std::size_t>(std::ranges::count_if(states, is_pending));
    std::string text = fmt::format("{} running, {} waiting", states.size() - waiting, waiting);
    if (waiting > 0) text += fmt::format(" ({})", std::ranges::find_if(states, is_pending)->substr(pending.size()));
    return text;
  }

  /// Whether the shard is done. An input that cannot be read would be no better next time, but a module might.
  bool collect(const JobArray& array, std::size_t shard, Record& total) {
    std::optional<Record> record = Record::read(record_of(shard));
    const bool is_done = record && record->failed == 0;
    if (is_done) total += *record;
    if (is_done && !record->has_faults()) return true;

    constexpr std::size_t most_told = 10;
    if (++logs_told_ > most_told) return is_done;
    const fs::path log = state_ / "logs" / fmt::format("{}_{}.log", array.id, shard);
    std::string lines;
    std::ifstream in(log);
    for (std::string line; lines.size() < 1000 && std::getline(in, line);) lines += "\n  " + line;
    run_.report(
        fmt::format("shard {} {}; see {}{}", shard, is_done ? "has skipped input" : "has failed", log.string(), lines));
    return is_done;
  }

  const SlurmRun& run_;
  fs::path state_;
  FileLock lock_;
  std::string last_fault_;
  std::size_t logs_told_ = 0;
};

}  // namespace

Record run_on_slurm(const SlurmRun& run) { return SlurmSupervisor(run).run(); }

std::string array_of(const std::vector<std::size_t>& numbers) {
  std::string text;
  for (std::size_t first = 0, last = 0; first < numbers.size(); first = ++last) {
    while (last + 1 < numbers.size() && numbers[last + 1] == numbers[last] + 1) ++last;
    text += fmt::format("{}{}", text.empty() ? "" : ",", numbers[first]);
    if (last > first) text += fmt::format("-{}", numbers[last]);
  }
  return text;
}

}  // namespace situate::batch
