#include "batch/progress.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <utility>

namespace situate::batch {

std::string with_commas(std::size_t count) {
  std::string digits = std::to_string(count);
  for (std::size_t at = digits.size(); at > 3;) digits.insert(at -= 3, 1, ',');
  return digits;
}

std::string describe_duration(double seconds) {
  const auto whole = static_cast<std::size_t>(std::ceil(seconds));
  if (whole < 60) return fmt::format("{} s", whole);
  if (whole < 3600) return fmt::format("{} min {:02} s", whole / 60, whole % 60);
  return fmt::format("{} h {:02} min", whole / 3600, whole / 60 % 60);
}

std::string progress_line(std::optional<double> done, std::size_t words, double seconds, std::size_t columns) {
  std::string line = fmt::format("{} words  {} words/s", with_commas(words),
                                 with_commas(static_cast<std::size_t>(static_cast<double>(words) / seconds)));
  if (done) {
    const double share = std::clamp(*done, 0.0, 1.0);
    line = fmt::format("{:3.0f}%  {}", std::floor(100 * share), line);
    if (share > 0) line += fmt::format("  {} left", describe_duration(seconds * (1 - share) / share));
    // The bar's width is fixed by the terminal's, so that it does not jump with the numbers.
    constexpr std::size_t beside_bar = 66;
    if (const std::size_t width = columns > beside_bar ? std::min<std::size_t>(columns - beside_bar, 40) : 0;
        width >= 5) {
      const auto filled = static_cast<std::size_t>(share * static_cast<double>(width));
      line = fmt::format("[{}{}] {}", std::string(filled, '#'), std::string(width - filled, '-'), line);
    }
  }
  return line.substr(0, columns);
}

void ProgressBar::show(std::optional<double> done, std::size_t words) {
  using namespace std::chrono_literals;
  if (!enabled_) return;
  const Clock::time_point now = Clock::now();
  if (!start_) start_ = drawn_at_ = now;
  if (now - drawn_at_ < 250ms) return;
  drawn_at_ = now;
  winsize terminal{};
  const std::size_t columns =
      ioctl(STDERR_FILENO, TIOCGWINSZ, &terminal) == 0 && terminal.ws_col > 0 ? terminal.ws_col : 80;
  const std::string line =
      progress_line(done, words, std::chrono::duration<double>(now - *start_).count(), columns - 1);
  std::fputs(fmt::format("\r{}\x1B[K", line).c_str(), stderr);
  is_drawn_ = true;
}

void ProgressBar::clear() {
  if (std::exchange(is_drawn_, false)) std::fputs("\r\x1B[K", stderr);
}

}  // namespace situate::batch
