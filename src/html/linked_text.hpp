#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <memory>
#include <ostream>
#include <string>
#include <vector>

#include "document/document.hpp"
#include "document/references.hpp"
#include "html/glossary.hpp"

namespace situate::html {

/// Streams documents as one HTML file without a script, in which each term links to its entry. The entries follow the
/// text, and only they are held in memory.
class LinkedText {
 public:
  LinkedText(std::ostream& out, std::shared_ptr<const Glossary> glossary) : out_(out), glossary_(std::move(glossary)) {}

  /// `language` is the text's code, or empty.
  void begin(const Document& document, const std::string& language);
  void write(const Sentence& sentence);
  void finish();

 private:
  /// An element around whole tokens.
  struct Mark {
    std::size_t begin = 0;  ///< Code points, as in a token.
    std::size_t end = 0;
    std::string opening = {};
    std::string_view closing = {};
  };
  /// The terms that a link leads to: several where a label is ambiguous.
  using Terms = std::vector<std::string>;
  struct Card {
    std::size_t number = 0;
    std::size_t mentions = 0;
    std::vector<std::size_t> first_mentions;
  };
  struct Character {
    std::size_t number = 0;
    std::string label;
    std::size_t mentions = 0;
    bool is_character = false;
  };

  void open_page(const std::string& title);
  void close_block();
  void close_document();
  const Entry& entry_of(const std::string& iri);
  Card& card(const Terms& terms);
  std::vector<Mark> marks_of(const Sentence& sentence);
  Mark term_mark(const Mention& mention);
  Character& character(const EntityId& entity);
  void add_references(const Sentence& sentence, std::vector<Mark>& marks);
  void write_characters();
  void write_entry(const Entry& entry);
  void write_neighbours(std::string_view title, std::vector<const Entry*> entries);
  void write_card(const Terms& terms, const Card& card);

  std::ostream& out_;
  std::shared_ptr<const Glossary> glossary_;
  Glossary unlisted_;           ///< Terms that the glossary lacks.
  std::string language_;        ///< Of the current document.
  std::string label_language_;  ///< Of the first.
  std::size_t documents_ = 0;
  std::size_t mentions_ = 0;
  std::string_view block_;  ///< The element that is open: "p", "h3" or none.
  bool needs_space_ = false;
  std::map<Terms, Card> cards_;
  std::map<std::array<std::size_t, 3>, Character> entities_;  ///< Of the current document, by their first places.
};

}  // namespace situate::html
