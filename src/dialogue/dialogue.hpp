#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "dialogue/answer.hpp"

namespace situate {
struct LanguageFiles;
namespace store {
class Dataset;
}
}  // namespace situate

namespace situate::dialogue {

/// Data, and the words for it. Threads can share it. A language is loaded when a question first needs it.
class Knowledge {
 public:
  /// The dataset holds the data with its ontologies and OntoLex mappings, and must outlive this. The first language is
  /// the default. Throws an Error if none of them has question words.
  Knowledge(const store::Dataset& data, std::vector<LanguageFiles> languages);

 private:
  friend class Dialogue;
  struct Parts;
  std::shared_ptr<Parts> parts_;
};

struct Limits {
  std::optional<std::chrono::steady_clock::time_point> deadline;
  const std::atomic<bool>* cancel = nullptr;
  std::size_t items = 100;
  std::size_t support = 3;  ///< For each item.
};

/// One user's questions, each understood after those before it. It is a small value: copy it to keep a state, or
/// rebuild it by asking the earlier questions again. It remembers the last ten.
class Dialogue {
 public:
  explicit Dialogue(Knowledge knowledge);

  /// A question that is not understood gives a fault, and leaves the state as it was. So does sparql::Stopped, which is
  /// thrown at the deadline or on cancellation.
  Answer ask(std::string_view question, const Limits& limits = {});

 private:
  struct State;
  Knowledge knowledge_;
  std::shared_ptr<const State> state_;
};

}  // namespace situate::dialogue
