#pragma once

#include <condition_variable>
#include <cstddef>
#include <deque>
#include <exception>
#include <functional>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

namespace situate {

/// Takes jobs from a source through stages to a sink, which gets them in the source's order.
///
/// Each thread does whatever can be done next, so N threads keep N cores busy and no more. Calls of the source never
/// overlap, nor do those of the sink.
template <class Job>
class Conveyor {
 public:
  struct Plan {
    std::size_t threads = 1;     ///< The caller's is one of them.
    std::size_t most_jobs = 1;   ///< Between source and sink.
    std::vector<bool> in_order;  ///< For each stage.
    std::function<std::optional<Job>()> source;
    /// Whether the job must wait, at a stage that is in order, for the one before it to leave that stage.
    std::function<bool(const Job&)> follows;
    std::function<void(std::size_t thread, std::size_t stage, Job&)> work;
    std::function<void(Job&)> sink;
  };

  /// The first exception from any of the plan's functions stops all threads, and is thrown from here.
  static void run(const Plan& plan) {
    Conveyor conveyor(plan);
    {
      std::vector<std::jthread> others;
      for (std::size_t thread = 1; thread < plan.threads; ++thread) {
        others.emplace_back([&conveyor, thread] { conveyor.serve(thread); });
      }
      conveyor.serve(0);
    }
    if (conveyor.error_) std::rethrow_exception(conveyor.error_);
  }

 private:
  struct Slot {
    Job job;
    bool follows = false;
    std::size_t stage = 0;
    bool busy = false;
  };
  using Lock = std::unique_lock<std::mutex>;

  explicit Conveyor(const Plan& plan) : plan_(plan) {}

  void serve(std::size_t thread) {
    Lock lock(mutex_);
    while (!error_ && !(drained_ && slots_.empty())) {
      // Finished jobs hold the most memory, and fresh ones little.
      if (deliver(lock) || fetch(lock) || work(lock, thread)) {
        changed_.notify_all();
      } else {
        changed_.wait(lock);
      }
    }
  }

  template <class Action>
  void unlocked(Lock& lock, bool& busy, const Action& action) {
    busy = true;
    lock.unlock();
    std::exception_ptr error;
    try {
      action();
    } catch (...) {
      error = std::current_exception();
    }
    lock.lock();
    busy = false;
    if (!error_) error_ = error;
  }

  bool deliver(Lock& lock) {
    if (slots_.empty() || slots_.front().busy || slots_.front().stage < plan_.in_order.size()) return false;
    Slot& slot = slots_.front();  // A deque keeps it in place while its ends change.
    unlocked(lock, slot.busy, [&] {
      Job job = std::move(slot.job);
      plan_.sink(job);
    });
    slots_.pop_front();
    return true;
  }

  bool fetch(Lock& lock) {
    if (fetching_ || drained_ || slots_.size() >= plan_.most_jobs) return false;
    std::optional<Job> job;
    unlocked(lock, fetching_, [&] { job = plan_.source(); });
    drained_ = !job;
    if (job) {
      const bool follows = plan_.follows(*job);
      slots_.push_back({std::move(*job), follows});
    }
    return true;
  }

  bool work(Lock& lock, std::size_t thread) {
    const Slot* before = nullptr;
    for (Slot& slot : slots_) {
      if (!slot.busy && slot.stage < plan_.in_order.size() &&
          !(plan_.in_order[slot.stage] && slot.follows && before != nullptr && before->stage <= slot.stage)) {
        unlocked(lock, slot.busy, [&] { plan_.work(thread, slot.stage, slot.job); });
        ++slot.stage;
        return true;
      }
      before = &slot;
    }
    return false;
  }

  const Plan& plan_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Slot> slots_;
  bool fetching_ = false;
  bool drained_ = false;
  std::exception_ptr error_;
};

}  // namespace situate
