#include "pipeline/process.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <thread>
#include <utility>

#include "base/error.hpp"
#include "base/rows.hpp"

namespace situate {
namespace {

Error system_failure(std::string_view action, int number = errno) {
  return Error(fmt::format("cannot {}: {}", action, std::generic_category().message(number)));
}

/// The program stays in our process group, where Ctrl-C reaches it. So its descendants are found one by one.
void kill_with_descendants(pid_t id) {
  kill(id, SIGSTOP);
  std::error_code gone;
  for (std::filesystem::directory_iterator thread(fmt::format("/proc/{}/task", id), gone), end; thread != end;
       thread.increment(gone)) {
    std::ifstream children(thread->path() / "children");
    for (pid_t child = 0; children >> child;) kill_with_descendants(child);
  }
  kill(id, SIGKILL);
}

}  // namespace

Process::Pipe::Pipe() {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throw system_failure("open a pipe");
  reading = ends[0];
  writing = ends[1];
}

Process::Pipe::~Pipe() {
  close(reading);
  close_writing();
}

void Process::Pipe::close_writing() {
  if (writing >= 0) close(std::exchange(writing, -1));
}

Process::Process(std::vector<std::string> command, const Options& options) {
  std::vector<char*> arguments;
  arguments.reserve(command.size() + 1);
  for (std::string& word : command) arguments.push_back(word.data());
  arguments.push_back(nullptr);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  const std::unique_ptr<posix_spawn_file_actions_t, int (*)(posix_spawn_file_actions_t*)> owner(
      &actions, posix_spawn_file_actions_destroy);
  posix_spawn_file_actions_adddup2(&actions, input_.reading, STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, output_.writing, STDOUT_FILENO);
  if (options.reads_errors) posix_spawn_file_actions_adddup2(&actions, output_.writing, STDERR_FILENO);
  if (!options.folder.empty()) posix_spawn_file_actions_addchdir_np(&actions, options.folder.c_str());
  if (const int fault = posix_spawnp(&id_, arguments[0], &actions, nullptr, arguments.data(), environ); fault != 0) {
    throw system_failure("start " + command.front(), fault);
  }
  output_.close_writing();
  fcntl(input_.writing, F_SETFL, O_NONBLOCK);
}

Process::~Process() {
  if (status_) return;
  kill_with_descendants(id_);
  while (waitpid(id_, nullptr, 0) < 0 && errno == EINTR) {
  }
}

Process::Reply Process::exchange(std::string_view input, bool last, Clock::time_point deadline,
                                 FunctionRef<bool(std::string_view)> is_enough) {
  std::string text;
  std::array<char, 65536> block{};
  for (;;) {
    if (input.empty() && last) input_.close_writing();
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now()).count();
    if (left <= 0) return {Reply::End::late, std::move(text)};
    std::array<pollfd, 2> pipes{{{input.empty() ? -1 : input_.writing, POLLOUT, 0}, {output_.reading, POLLIN, 0}}};
    if (poll(pipes.data(), pipes.size(), static_cast<int>(std::min<std::int64_t>(left, 60'000))) < 0 &&
        errno != EINTR) {
      throw system_failure("wait for a program");
    }
    if (pipes[0].revents != 0) {
      input.remove_prefix(std::max<ssize_t>(write(input_.writing, input.data(), input.size()), 0));
    }
    if (pipes[1].revents == 0) continue;
    const ssize_t count = read(output_.reading, block.data(), block.size());
    if (count == 0) return {Reply::End::closed, std::move(text)};
    if (count < 0 && errno != EINTR) throw system_failure("read from a program");
    if (count > 0 && is_enough(text.append(block.data(), count))) {
      // What is left is the mark of the batch's end, which a program may have had no need of.
      if (!input.empty()) std::ignore = write(input_.writing, input.data(), input.size());
      return {Reply::End::enough, std::move(text)};
    }
  }
}

std::optional<int> Process::wait(Clock::time_point deadline) {
  using namespace std::chrono_literals;
  input_.close_writing();
  for (auto pause = 100us; !status_; pause = std::min(2 * pause, 50'000us)) {
    int status = 0;
    const pid_t ended = waitpid(id_, &status, WNOHANG);
    // Where the caller ignores SIGCHLD, the system keeps no status.
    if (ended == id_ || (ended < 0 && errno == ECHILD)) return status_ = status;
    if (Clock::now() >= deadline) break;
    std::this_thread::sleep_for(pause);
  }
  return status_;
}

std::string describe_end(int status) {
  if (WIFSIGNALED(status))
    return fmt::format("was killed by signal {} ({})", WTERMSIG(status), strsignal(WTERMSIG(status)));
  return fmt::format("exited with status {}", WEXITSTATUS(status));
}

bool can_start(const std::string& program, const std::filesystem::path& folder) {
  const auto runs_from = [&](std::string_view place) {
    const std::filesystem::path file = folder / place / program;
    std::error_code absent;
    return std::filesystem::is_regular_file(file, absent) && access(file.c_str(), X_OK) == 0;
  };
  if (program.find('/') != std::string::npos) return runs_from("");
  const char* path = std::getenv("PATH");
  return std::ranges::any_of(split_at(path != nullptr ? path : "/bin:/usr/bin", ":"), runs_from);
}

}  // namespace situate
