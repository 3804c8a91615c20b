#pragma once

#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <mutex>
#include <ostream>
#include <streambuf>
#include <string>
#include <vector>

#include "server/request.hpp"

namespace situate::server {

using Deadline = std::chrono::steady_clock::time_point;

/// What one request may take, and how many may be at work.
struct Limits {
  std::chrono::milliseconds time = std::chrono::seconds(30);
  std::chrono::milliseconds waiting = std::chrono::seconds(10);  ///< For a turn.
  std::size_t answer_bytes = std::size_t{64} << 20U;
  std::size_t query_memory = std::size_t{256} << 20U;
  std::size_t queries = 32;
  std::size_t parsers = 2;

  [[nodiscard]] Deadline deadline() const { return std::chrono::steady_clock::now() + time; }
};

/// Lets so many requests work at once. Each gets a seat's number, under which it can keep what is costly to make.
class Gate {
 public:
  Gate(std::size_t seats, std::chrono::milliseconds patience);

  class Seat {
   public:
    /// Waits for its turn. Throws a Refusal if that takes too long.
    explicit Seat(Gate& gate);
    Seat(const Seat&) = delete;
    Seat& operator=(const Seat&) = delete;
    ~Seat();

    [[nodiscard]] std::size_t number() const { return number_; }

   private:
    Gate& gate_;
    std::size_t number_ = 0;
  };

 private:
  struct Waiter;

  std::chrono::milliseconds patience_;
  std::mutex mutex_;
  std::vector<std::size_t> free_;
  std::vector<Waiter*> queue_;  ///< First come, first served.
};

/// An answer is held until it is whole, so that its status can tell of a failure. Writing too much throws a Refusal.
class AnswerBuffer : private std::streambuf {
 public:
  explicit AnswerBuffer(std::size_t most);

  std::ostream& stream() { return stream_; }
  /// Throws that Refusal if a writer has caught it.
  std::string take();

 private:
  std::streamsize xsputn(const char* bytes, std::streamsize count) override;
  int_type overflow(int_type byte) override;
  [[noreturn]] void refuse() const;

  std::size_t most_;
  std::string text_;
  std::ostream stream_{this};
};

}  // namespace situate::server
