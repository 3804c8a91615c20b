#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <vector>

#include "document/document.hpp"
#include "syntax/categories.hpp"
#include "syntax/derivation.hpp"
#include "syntax/grammar.hpp"
#include "syntax/quick_check.hpp"

namespace situate {

/// Asks the logic what a RuleTable needs to know, and numbers the categories and stages that come of it.
class SignReasoner {
 public:
  /// The next stage, or after the last daughter the mother's category, with the exceptions that the step brings, less
  /// those that it removes.
  struct Result {
    std::int32_t value = -1;
    Violations violations;
    explicit operator bool() const { return value >= 0; }
  };
  struct Progress {
    const Schema* schema;
    std::size_t filled;
    QuickCheck::Mask next_daughter;
  };

  SignReasoner(const Grammar& grammar, const Restrictor& restrictor)
      : quick_check(grammar.terminology, restrictor.attributes), grammar_(&grammar), restrictor_(&restrictor) {}
  SignReasoner(const SignReasoner&) = delete;
  SignReasoner& operator=(const SignReasoner&) = delete;
  virtual ~SignReasoner() = default;

  virtual LexicalType lexical_type(Symbol description) = 0;
  virtual Result leaf(const Concept& description) = 0;
  virtual Stage start(const Schema& schema) = 0;
  virtual Result fill(Stage stage, Category daughter) = 0;
  virtual const Concept* root(Category category) = 0;
  virtual const Concept& description(Category category) = 0;
  virtual std::optional<Reading> replay(const Sentence& sentence, const Derivation& derivation,
                                        const Concept& root) = 0;

  QuickCheck quick_check;
  std::vector<Progress> stages;
  std::vector<QuickCheck::Mask> masks;  ///< By category, like the next.
  std::deque<Answers> answers;
  Legend legend;

 protected:
  const Grammar* grammar_;
  const Restrictor* restrictor_;
};

/// Works with situations, and so for any grammar.
std::unique_ptr<SignReasoner> general_reasoner(const Grammar& grammar, const Restrictor& restrictor);
/// Gives the same answers from the compiled logic. Throws NotFinite if the grammar needs more than that can say.
std::unique_ptr<SignReasoner> finite_reasoner(const Grammar& grammar, const Restrictor& restrictor);

}  // namespace situate
