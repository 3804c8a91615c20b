#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "owl/vocabulary.hpp"
#include "store/dataset.hpp"

namespace situate::server {

using store::Id;

/// A stretch of a sentence, in code points from its start.
struct Mark {
  std::size_t begin = 0;
  std::size_t end = 0;
  std::string_view kind;  ///< "term", "name", "character" or "hit".
  std::vector<Id> things = {};
};

/// A sentence of the corpus as the page shows it.
struct Line {
  Id sentence = 0;
  Id document = 0;
  std::string_view text;
  bool opens_paragraph = false;
  std::vector<Mark> marks;
};

/// Reads documents, sentences and what is marked in them back from annotated RDF. Threads share it.
class Corpus {
 public:
  /// The data must outlive it.
  explicit Corpus(const store::Dataset& data) : data_(data) {}

  /// 0 if the data does not have it.
  [[nodiscard]] Id find(std::string_view iri) const;
  /// An IRI or a literal's text. Empty for 0.
  [[nodiscard]] std::string_view text(Id id) const { return id == 0 ? "" : data_.term(id).text; }

  [[nodiscard]] std::vector<Id> documents() const { return subjects(type_, document_class_); }
  [[nodiscard]] std::size_t sentence_count() const { return count(type_, sentence_class_); }
  [[nodiscard]] std::size_t word_count() const { return count(type_, word_class_); }
  /// A document's name or an entity's label, and else its IRI.
  [[nodiscard]] std::string_view name(Id thing) const;
  /// The name of the document's grammar.
  [[nodiscard]] std::string_view language(Id document) const;

  /// In the order of the text.
  [[nodiscard]] std::vector<Id> sentences(Id document) const;
  /// Neighbouring sentences, with their paragraphs.
  [[nodiscard]] std::vector<Line> passage(std::span<const Id> sentences) const;
  /// The sentences that these strings, signs, mentions, facts or situations stand in, with the strings as hits.
  [[nodiscard]] std::vector<Line> lines_of(std::span<const Id> resources) const;

  struct Link {
    Id string = 0;
    Id term = 0;
    auto operator<=>(const Link&) const = default;
  };
  /// Each string with each class or named individual that it stands for, sorted.
  [[nodiscard]] std::vector<Link> term_links() const;
  /// Sorts strings by document and place.
  void sort_as_in_text(std::vector<Id>& strings) const;

 private:
  [[nodiscard]] std::vector<Id> subjects(Id predicate, Id object) const;
  [[nodiscard]] std::vector<Id> objects(Id subject, Id predicate) const;
  [[nodiscard]] Id object(Id subject, Id predicate) const;
  [[nodiscard]] std::size_t count(Id predicate, Id object) const;
  [[nodiscard]] bool is(Id thing, Id type) const;
  [[nodiscard]] std::size_t number(Id subject, Id predicate) const;
  [[nodiscard]] Id string_of(Id resource) const;
  [[nodiscard]] Id first_sentence(Id context) const;
  [[nodiscard]] Line line(Id sentence) const;
  [[nodiscard]] Mark mark(Id string, Id sentence, std::string_view kind) const;
  void add_marks(Line& line, Id string) const;

  const store::Dataset& data_;
  // Each is 0 if the data does not use it.
  Id type_ = data_.find(rdf::rdf("type"));
  Id label_ = data_.find(rdf::rdfs("label"));
  Id sentence_class_ = data_.find(nif("Sentence"));
  Id word_class_ = data_.find(nif("Word"));
  Id context_ = data_.find(nif("referenceContext"));
  Id is_string_ = data_.find(nif("isString"));
  Id anchor_ = data_.find(nif("anchorOf"));
  Id begin_ = data_.find(nif("beginIndex"));
  Id end_ = data_.find(nif("endIndex"));
  Id in_sentence_ = data_.find(nif("sentence"));
  Id next_sentence_ = data_.find(nif("nextSentence"));
  Id class_reference_ = data_.find(itsrdf("taClassRef"));
  Id identity_reference_ = data_.find(itsrdf("taIdentRef"));
  Id document_class_ = data_.find(sit("Document"));
  Id document_ = data_.find(sit("document"));
  Id name_ = data_.find(sit("name"));
  Id grammar_ = data_.find(sit("grammar"));
  Id source_offset_ = data_.find(sit("sourceOffset"));
  Id string_ = data_.find(sit("string"));
  Id sign_ = data_.find(sit("sign"));
  Id sentence_ = data_.find(sit("sentence"));
  Id situation_ = data_.find(sit("situation"));
  Id rank_ = data_.find(sit("rank"));
  Id term_ = data_.find(sit("term"));
  Id referent_ = data_.find(sit("referent"));
  Id mention_class_ = data_.find(sit("Mention"));
  Id match_class_ = data_.find(sit("Match"));
  Id character_class_ = data_.find(sit("Character"));
};

}  // namespace situate::server
