#pragma once

#include <chrono>
#include <cstddef>
#include <ctime>
#include <map>
#include <string>

namespace situate {

/// CPU time by the name of a module, or of another part of the work.
using CpuTimes = std::map<std::string, std::chrono::nanoseconds>;

/// Adds the CPU time that its thread spends while it lives to a sum.
class CpuTimer {
 public:
  explicit CpuTimer(std::chrono::nanoseconds& sum) : sum_(sum) { sum_ -= now(); }
  CpuTimer(const CpuTimer&) = delete;
  CpuTimer& operator=(const CpuTimer&) = delete;
  ~CpuTimer() { sum_ += now(); }

 private:
  static std::chrono::nanoseconds now() {
    timespec time{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
  }

  std::chrono::nanoseconds& sum_;
};

}  // namespace situate
