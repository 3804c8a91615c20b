#pragma once

#include <sys/types.h>

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/function_ref.hpp"

namespace situate {

/// Another program, with pipes to its standard input and output. No shell comes between.
class Process {
 public:
  using Clock = std::chrono::steady_clock;

  struct Options {
    std::filesystem::path folder = {};  ///< To run in. Empty for our own.
    bool reads_errors = false;          ///< Its standard error joins its output, and is not ours.
  };

  struct Reply {
    enum class End : std::uint8_t { enough, closed, late };

    End end = End::enough;
    std::string text;
  };

  /// The first word is looked for on the PATH unless it has a slash. Throws an Error if it cannot be started.
  Process(std::vector<std::string> command, const Options& options);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  /// Kills it, with the processes that it has started, unless it has ended.
  ~Process();

  /// Writes and reads at once, since either pipe may fill up. It ends when `is_enough` says so of what was read, when
  /// the program closes its output, or at the deadline. With `last`, the program's input ends after this.
  Reply exchange(std::string_view input, bool last, Clock::time_point deadline,
                 FunctionRef<bool(std::string_view)> is_enough);

  /// Ends its input, and gives the status as `waitpid` does. Nothing if it still runs at the deadline.
  std::optional<int> wait(Clock::time_point deadline);

 private:
  class Pipe {
   public:
    Pipe();
    Pipe(const Pipe&) = delete;
    Pipe& operator=(const Pipe&) = delete;
    ~Pipe();

    void close_writing();

    int reading = -1;
    int writing = -1;
  };

  /// We keep its reading end open too, so that writing to a program that has died raises no SIGPIPE.
  Pipe input_;
  Pipe output_;
  pid_t id_ = 0;
  std::optional<int> status_;
};

/// "exited with status 3", "was killed by signal 9 (Killed)".
std::string describe_end(int status);

/// Whether a Process that runs in `folder` would find the program.
bool can_start(const std::string& program, const std::filesystem::path& folder);

}  // namespace situate
