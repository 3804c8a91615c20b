#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <vector>

#include "document/reading.hpp"
#include "logic/restrictor.hpp"
#include "logic/terminology.hpp"
#include "syntax/mapping.hpp"
#include "syntax/templates.hpp"

namespace situate {

/// An immediate dominance schema in one linear order.
struct Schema {
  Symbol name;
  Concept description;
  std::vector<Role> daughters;      ///< Left to right.
  std::optional<std::size_t> head;  ///< The daughter that supplies the head word.
  bool robust = false;
  Symbol relation;        ///< The universal relation of its other daughters, if a mapping gives one.
  std::string text;       ///< As it was stated.
  std::uint64_t key = 0;  ///< What learned weights know it by, and below, its relation.
  std::uint64_t relation_key = 0;
  Position position;

  /// A binary schema takes its head last: most dependents leave no mark on the mother, so they lead to the same stage.
  [[nodiscard]] bool takes_head_last() const { return daughters.size() == 2 && head; }
  /// The daughter that a parser fills after so many others. Apart from that, it goes from left to right.
  [[nodiscard]] Role daughter_after(std::size_t filled) const {
    return daughters[takes_head_last() && head == 0 ? 1 - filled : filled];
  }
};

/// A sign without words, and the role to the sign that it stands for.
struct EmptySign {
  Concept description;
  Role filler;
};

/// What only the reference parser needs: which signs start a phrase, and as which daughter.
struct Functor {
  Concept description;
  Role daughter;
};

/// A terminology of signs, with the statements that tell a parser how to use it. Threads can share it.
class Grammar {
 public:
  Grammar(const std::filesystem::path& grammar_file, std::span<const std::filesystem::path> mapping_files);
  /// `name` is for errors.
  Grammar(std::vector<Statement> statements, const std::string& name);

  /// A lexical entry's description, completed by the lexical defaults. Throws an Error if it is not a consistent one.
  [[nodiscard]] Concept lexical_description(Symbol entry) const;
  /// The part of speech and the features that an entry has in any sentence.
  [[nodiscard]] WordAnalysis analysis_of(Symbol entry) const;
  [[nodiscard]] std::vector<GrammarTerm> terms() const;
  /// Whether a reading shows this concept, attribute or role.
  [[nodiscard]] bool is_shown(Symbol name) const { return name.id() >= hidden_.size() || !hidden_[name.id()]; }
  [[nodiscard]] const std::vector<bool>& hidden() const { return hidden_; }
  /// How many of the terminology's declarations are the grammar's. An ontology's come after them.
  [[nodiscard]] std::size_t own_names() const { return own_names_; }

  Terminology terminology;
  /// In order, each conclusion is added to an entry that meets the premise, unless it contradicts the entry.
  std::vector<std::pair<Concept, Concept>> lexical_defaults;
  std::vector<Schema> schemata;
  std::vector<Concept> roots;         ///< A strict reading is one of these.
  std::optional<Schema> robust_root;  ///< Makes a reading of any sign.
  std::optional<Schema> glue;         ///< Joins the parts of a sentence that is too long or too hard to parse whole.
  std::vector<EmptySign> empty_signs;
  std::optional<Functor> functor;
  Restrictor restrictor;
  std::optional<Restrictor> approximation_restrictor;  ///< A coarser one, for the context-free approximation.
  Mapping mapping;
  std::vector<Symbol> tag_attributes;  ///< With its word class, these make a word's tag.
  Templates templates;

 private:
  void read(const Expression& call);
  [[nodiscard]] std::vector<Schema> read_schemata(const Expression& call) const;
  void complete(Schema& schema) const;
  void hide(Symbol name);

  std::vector<Role> head_roles_;
  std::vector<bool> hidden_;
  std::size_t own_names_ = 0;
};

}  // namespace situate
