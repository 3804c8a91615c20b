#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "dialogue/question_words.hpp"
#include "dialogue/schema.hpp"

namespace situate {
struct LabelLanguage;
struct LabelWord;
}  // namespace situate

namespace situate::dialogue {

/// What "where", "when" and "who" ask for.
enum class Category : std::uint8_t { other, place, time, person };

/// What a noun phrase can stand for.
struct Sense {
  enum class Kind : std::uint8_t { a_class, names, words, value };

  Kind kind = Kind::a_class;
  Ids terms;       ///< One class; all individuals or literals that are so called; or what a text calls its entities.
  Step step = {};  ///< For a value, as in "the homepage of": from its owner.
  int cost = 0;
  bool is_capitalized = false;
  bool is_part = false;  ///< Only a first or last name.
};

/// The place of an argument in a clause.
struct Slot {
  enum class Kind : std::uint8_t { subject, object, dative, oblique, none };

  Kind kind = Kind::none;
  std::string preposition = {};  ///< Empty for an oblique that is any place, time or amount.

  bool operator==(const Slot&) const = default;
};

/// How a verb or an adjective says a property, or a class of events.
struct Wording {
  Id term = 0;
  Slot from = {};
  Slot to = {};       ///< None where the value is "true".
  Strings with = {};  ///< Further words that the clause must have, such as a particle.
  int cost = 0;
};

/// A property that an adjective measures.
struct Scale {
  Id property = 0;
  bool rises = true;
  bool only_compares = false;  ///< The oldest has the earliest date, but "how old" is not "when".
};

/// The words of one language for the classes, properties and individuals of some data. Keys are in lower case, without
/// spaces, hyphens and full stops, so that the ways of writing a compound fall together.
class Vocabulary {
 public:
  Vocabulary(const Schema& data_schema, const QuestionWords& question_words, std::string language_code,
             const LabelLanguage& language);

  const Schema& schema;
  const QuestionWords& words;

  [[nodiscard]] std::span<const Sense> senses(std::string_view key) const;
  /// Whether a longer key starts so.
  [[nodiscard]] bool continues(std::string_view key) const;
  [[nodiscard]] std::span<const Wording> wordings(std::string_view key) const;
  [[nodiscard]] std::span<const Scale> scales(std::string_view key) const;
  /// Whether some wording needs this word beside its verb.
  [[nodiscard]] bool is_companion(std::string_view key) const { return companions_.contains(key); }

  /// Whether a label has the preposition before the step's end. With none: whether the step is one of owning.
  [[nodiscard]] bool says(Step step, const std::string& preposition) const;
  /// Whether the property says no more than where or when something is.
  [[nodiscard]] bool is_plain(Id property) const { return contains(plain_, property); }
  /// The plain ones that lead to a place which is a thing.
  [[nodiscard]] const Ids& containments() const { return containments_; }
  [[nodiscard]] bool is_event(Id a_class) const { return contains(events_, a_class); }
  [[nodiscard]] Category category(const Sort& sort) const;
  /// Of the step's end.
  [[nodiscard]] Category category(Step step) const;
  /// The line of the unit that the property's labels or comment name, or null.
  [[nodiscard]] const QuestionWords::Line* unit(Id property) const;

  /// What to call any term in an answer.
  [[nodiscard]] std::string name(Id term) const;

 private:
  struct Label;
  class Reader;

  [[nodiscard]] std::vector<Label> labels(Id term) const;
  [[nodiscard]] Strings own_labels(Id term) const;
  void add_sense(const std::string& key, const Sense& sense);

  std::string code_;
  Ids label_properties_;  ///< The preferred first.
  std::map<std::string, std::vector<Sense>, std::less<>> senses_;
  StringMap<std::vector<Wording>> wordings_;
  StringMap<std::vector<Scale>> scales_;
  StringSet companions_;
  StringMap<std::vector<Step>> prepositions_;
  Ids plain_;
  Ids containments_;
  Ids events_;
  std::unordered_map<Id, Category> categories_;
  std::unordered_map<Id, const QuestionWords::Line*> units_;
};

struct Vocabulary::Label {
  std::string text;
  std::string language;  ///< The tag's first part.
};

/// Text as a vocabulary's key.
std::string key_of(std::string_view text);

}  // namespace situate::dialogue
