#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <unordered_map>
#include <vector>

#include "patterns/automaton.hpp"
#include "patterns/name_model.hpp"
#include "patterns/operators.hpp"
#include "patterns/short_forms.hpp"

namespace situate::patterns {

/// What a PatternSet is read from.
struct PatternFiles {
  std::vector<std::filesystem::path> patterns;
  std::vector<std::filesystem::path> gazetteers = {};
  std::filesystem::path compiled_gazetteer = {};  ///< Empty for none.
  std::filesystem::path weights = {};             ///< They take the place of those that `tagger` names.
  bool untrained = false;                         ///< Reads no weights, as training needs it.
  /// Reads a gazetteer that is no table: adds an ontology's classes to the terminology, and lists its labels.
  std::function<std::vector<Listing>(const std::filesystem::path&, Terminology&)> read_ontology = {};
};

/// A pattern with an output.
struct Rule {
  struct Field {
    Symbol name;
    Formula formula;
  };

  Symbol name;
  Automaton automaton;
  const Kind* kind = nullptr;  ///< None for the output `nothing`.
  std::vector<Field> fields = {};
  std::optional<std::size_t> match = {};  ///< The captures of these names.
  std::optional<std::size_t> head = {};
  std::string entry = {};  ///< Of its lexical item, less the attributes that variables give.
  std::vector<Field> entry_variables = {};
};

/// How the matches of a type enter the chart.
struct ItemType {
  Symbol type;
  WordTest test;
  Symbol description;
  bool head_last = false;
  bool takes_tagged = true;  ///< Whether the names that the tagger finds are items too.
};

/// Patterns that compete for words, or the name tagger. A stage sees the matches of those before it.
struct Stage {
  std::size_t first_rule = 0;
  std::size_t end_of_rules = 0;
  bool is_tagger = false;
};

/// Pattern files and gazetteers, ready to run. Threads share it, and each makes its own Finder.
class PatternSet {
 public:
  /// Throws an Error with the place of a mistake. The grammar must outlive it.
  PatternSet(const PatternFiles& files, const Grammar& grammar);

  [[nodiscard]] const Grammar& grammar() const { return *alphabet_.grammar; }
  /// Null for a type that these files do not know.
  [[nodiscard]] const Kind* kind_of(Symbol type) const;

  Vocabulary vocabulary;
  std::vector<Rule> rules;
  std::vector<Stage> stages;
  std::vector<ItemType> item_types;
  std::vector<Shortening> shortenings;
  std::vector<std::string> tagger_attributes;
  std::optional<NameModel> model;
  std::vector<const Kind*> tagged_kinds;  ///< By the model's labels.

 private:
  void add_gazetteer(const std::filesystem::path& file, const PatternFiles& files);
  void define_types(const std::vector<PatternStatement>& statements);
  void add_rule(const WrittenPattern& pattern);
  void add_entry(const Expression& entry, Rule& rule) const;
  void add_directive(const Expression& call, const PatternFiles& files);
  void add_tagger(const Expression& call, const PatternFiles& files);
  void add_item_type(const Expression& call);
  void add_shortening(const Expression& call);
  void begin_stage() { stages.push_back({rules.size(), rules.size()}); }

  Types types_;
  Automaton::Alphabet alphabet_;
  std::unordered_map<Symbol, const Kind*> bare_kinds_;
  bool has_ontology_ = false;
};

}  // namespace situate::patterns
