#pragma once

#include "dialogue/vocabulary.hpp"
#include "meaning/label_words.hpp"

namespace situate::dialogue {

/// Fills a vocabulary from labels.
class Vocabulary::Reader {
 public:
  Reader(Vocabulary& vocabulary, const LabelLanguage& language)
      : vocabulary_(vocabulary), schema_(vocabulary.schema), words_(vocabulary.words), labels_(&language) {}

  void read();

 private:
  using LabelWords = std::vector<const LabelWord*>;

  /// A label, taken apart: "is" "located" "in" "country".
  struct Parts {
    LabelWords helpers;
    LabelWords content;
    std::string preposition;
    LabelWords rest;
  };

  // In vocabulary_reader.cpp.
  void find_label_properties();
  void read_class(Id a_class, const std::string& label);
  void read_individuals();
  /// An entity of a text is known by its label's `literal`, which many others share.
  void read_individual(Id thing, const std::string& label, Id literal = 0);
  void read_literals(Id property);
  void read_frames();
  void read_related_words();
  [[nodiscard]] Category category_of(const LabelWords& noun) const;
  /// As it is written, and by its lemmas.
  static Strings keys_of(const LabelWords& phrase);

  // In property_labels.cpp.
  [[nodiscard]] Parts take_apart(const LabelWords& label) const;
  LabelWords without_unit(Id property, const std::string& label);
  void read_property(Id property, const std::string& label);
  void read_noun(Id property, const LabelWords& noun, bool inverse, int cost);
  bool read_verb(Id property, const Parts& parts);
  void read_adjective(Id property, const Parts& parts);
  void add_wording(const std::string& key, const Wording& wording);
  /// With the other words of the label as companions, and as one word where the other is its particle.
  void add_verb(const Parts& parts, const LabelWord& verb, Wording wording);
  void add_valued(const std::string& key, Id property, int cost);
  [[nodiscard]] static const LabelWord* verb_of(const Parts& parts);

  Vocabulary& vocabulary_;
  const Schema& schema_;
  const QuestionWords& words_;
  LabelReader labels_;
  std::size_t inflected_names_ = 0;
  StringMap<Ids> properties_by_key_;
};

}  // namespace situate::dialogue
