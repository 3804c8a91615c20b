#include "server/limits.hpp"

#include <fmt/core.h>

#include <optional>

namespace situate::server {

struct Gate::Waiter {
  std::condition_variable served;
  std::optional<std::size_t> seat;
};

Gate::Gate(std::size_t seats, std::chrono::milliseconds patience) : patience_(patience) {
  while (seats > 0) free_.push_back(--seats);
}

Gate::Seat::Seat(Gate& gate) : gate_(gate) {
  std::unique_lock lock(gate.mutex_);
  if (!gate.free_.empty()) {
    number_ = gate.free_.back();
    gate.free_.pop_back();
    return;
  }
  Waiter waiter;
  gate.queue_.push_back(&waiter);
  waiter.served.wait_for(lock, gate.patience_, [&] { return waiter.seat.has_value(); });
  std::erase(gate.queue_, &waiter);
  if (!waiter.seat) throw Refusal(Status::busy, "the server is busy; try again");
  number_ = *waiter.seat;
}

Gate::Seat::~Seat() {
  const std::scoped_lock lock(gate_.mutex_);
  for (Waiter* const waiter : gate_.queue_) {
    if (waiter->seat) continue;
    waiter->seat = number_;
    waiter->served.notify_one();
    return;
  }
  gate_.free_.push_back(number_);
}

AnswerBuffer::AnswerBuffer(std::size_t most) : most_(most) { stream_.exceptions(std::ios::badbit); }

void AnswerBuffer::refuse() const {
  throw Refusal(Status::out_of_room,
                fmt::format("the answer has more than {} bytes; ask for less, or see --max-answer", most_));
}

std::string AnswerBuffer::take() {
  if (stream_.bad()) refuse();
  return std::move(text_);
}

std::streamsize AnswerBuffer::xsputn(const char* bytes, std::streamsize count) {
  if (text_.size() + count > most_) refuse();
  text_.append(bytes, count);
  return count;
}

AnswerBuffer::int_type AnswerBuffer::overflow(int_type byte) {
  const char one = traits_type::to_char_type(byte);
  if (byte != traits_type::eof()) xsputn(&one, 1);
  return traits_type::not_eof(byte);
}

}  // namespace situate::server
