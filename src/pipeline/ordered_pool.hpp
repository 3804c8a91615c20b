#pragma once

#include <condition_variable>
#include <cstddef>
#include <deque>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace situate {

/// Works on jobs in several threads, and hands them back in the order in which they came. Only a bounded number wait.
/// A job's exception is thrown from `add` or `finish` when that job's turn comes.
template <class Job>
class OrderedPool {
 public:
  /// Gets the number of the worker, from 0. No two calls with one number overlap.
  using Work = std::function<void(std::size_t worker, Job&)>;
  /// Runs in the caller's thread.
  using Deliver = std::function<void(Job&)>;

  /// A single worker is the caller's own thread.
  OrderedPool(std::size_t workers, Work work, Deliver deliver) : work_(std::move(work)), deliver_(std::move(deliver)) {
    for (std::size_t worker = 0; workers > 1 && worker < workers; ++worker) {
      threads_.emplace_back([this, worker](const std::stop_token& stop) { serve(worker, stop); });
    }
  }

  void add(Job job) {
    if (threads_.empty()) {
      work_(0, job);
      deliver_(job);
      return;
    }
    {
      const std::scoped_lock lock(mutex_);
      slots_.push_back({std::move(job), false, nullptr});
      ++unclaimed_;
    }
    added_.notify_one();
    deliver_until(jobs_per_worker * threads_.size());
  }

  void finish() { deliver_until(0); }

 private:
  /// Enough for the other workers to go on while one has a long job.
  static constexpr std::size_t jobs_per_worker = 64;

  struct Slot {
    Job job;
    bool done;
    std::exception_ptr error;
  };

  void serve(std::size_t worker, const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    while (added_.wait(lock, stop, [this] { return unclaimed_ > 0; }) && !stop.stop_requested()) {
      Slot& slot = slots_[slots_.size() - unclaimed_--];  // A deque keeps it in place while its ends change.
      lock.unlock();
      try {
        work_(worker, slot.job);
      } catch (...) {
        slot.error = std::current_exception();
      }
      lock.lock();
      slot.done = true;
      done_.notify_one();
    }
  }

  void deliver_until(std::size_t waiting) {
    std::unique_lock lock(mutex_);
    while (slots_.size() > waiting) {
      done_.wait(lock, [this] { return slots_.front().done; });
      Slot slot = std::move(slots_.front());
      slots_.pop_front();
      lock.unlock();
      if (slot.error) std::rethrow_exception(slot.error);
      deliver_(slot.job);
      lock.lock();
    }
  }

  Work work_;
  Deliver deliver_;
  std::mutex mutex_;
  std::condition_variable_any added_;
  std::condition_variable done_;
  std::deque<Slot> slots_;
  std::size_t unclaimed_ = 0;          ///< So many of the last slots have no worker yet.
  std::vector<std::jthread> threads_;  ///< Last, so that they are stopped and joined first.
};

}  // namespace situate
