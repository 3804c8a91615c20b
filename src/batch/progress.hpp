#pragma once

#include <chrono>
#include <cstddef>
#include <optional>
#include <string>

namespace situate::batch {

/// "12,345".
std::string with_commas(std::size_t count);

/// "45 s", "12 min 05 s", "3 h 20 min".
std::string describe_duration(double seconds);

/// "[#####-----]  50%  12,000 words  6,000 words/s  2 s left", in at most `columns`. Without `done`, from 0 to 1, it
/// has only the words and the rate.
std::string progress_line(std::optional<double> done, std::size_t words, double seconds, std::size_t columns);

/// Keeps that line on standard error, from the time that a run has proved long enough to want it.
class ProgressBar {
 public:
  explicit ProgressBar(bool enabled) : enabled_(enabled) {}
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar() { clear(); }

  void show(std::optional<double> done, std::size_t words);
  /// Before a message.
  void clear();

 private:
  using Clock = std::chrono::steady_clock;

  bool enabled_;
  bool is_drawn_ = false;
  std::optional<Clock::time_point> start_;  ///< Of the first call, so that loading does not count for the rate.
  Clock::time_point drawn_at_;
};

}  // namespace situate::batch
