#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "document/document.hpp"
#include "syntax/derivation.hpp"

namespace situate {

/// A derivation's signs in the order of a reading, with their spans and daughters.
class SignLayout {
 public:
  SignLayout(const Derivation& root, std::size_t words);

  std::vector<Sign> signs;
  std::vector<const Derivation*> sources;

 private:
  std::size_t append(Sign sign, const Derivation& source);
  std::size_t add_trace(const Derivation& node, std::size_t position);
  std::size_t add(const Derivation& node, std::size_t& position);
};

/// What a situation that holds a layout's signs entails about each, by its index.
class Entailments {
 public:
  virtual ~Entailments() = default;

  /// Fills the sign's concepts, attributes, links and external classes.
  virtual void describe(std::size_t index, Sign& sign) = 0;
  [[nodiscard]] virtual std::vector<const Default*> exceptions(std::size_t index) const = 0;
  [[nodiscard]] virtual Symbol upos(std::size_t index) const = 0;
  /// In the order of `feature_order`.
  [[nodiscard]] virtual std::vector<Symbol> features(std::size_t index) const = 0;
  [[nodiscard]] virtual Symbol relation(std::size_t index) const = 0;
  /// The signs that a trace stands for.
  [[nodiscard]] virtual std::vector<std::size_t> fillers(std::size_t index) const = 0;
};

/// "w1", "p8" or "t10".
std::string sign_name(Sign::Kind kind, std::size_t index);

/// CoNLL-U's order.
bool feature_order(Symbol left, Symbol right);

Reading reading_of(const Sentence& sentence, SignLayout layout, Entailments& entailed);

}  // namespace situate
