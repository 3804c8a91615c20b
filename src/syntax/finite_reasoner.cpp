#include <algorithm>
#include <string>

#include "logic/resolver.hpp"
#include "syntax/finite_grammar.hpp"
#include "syntax/sign_reasoner.hpp"

namespace situate {
namespace {

using Id = FiniteSituation::Id;
using Equalities = std::vector<FiniteSituation::Equality>;

/// A restrictor in the compiled logic.
class FiniteRestrictor {
 public:
  FiniteRestrictor(const FiniteTerminology& logic, const Restrictor& restrictor) : logic_(&logic) {
    if (!restrictor.roles.empty()) throw NotFinite("a restrictor with roles");
    for (const Symbol name : restrictor.concepts) {
      const FiniteTerminology::Cleared bit = logic.bit_of(name);
      concepts_.push_back({name, bit, logic.effect(Concept::named(name))});
      all_[bit.word] |= bit.bits;
    }
    for (const Symbol attribute : restrictor.attributes) {
      own_cells_.push_back({0, logic.field_number(attribute)});
      const FiniteTerminology::Field& field = logic.fields()[own_cells_.back().field];
      values_[field.word] |= field.all() << field.shift;
      all_[field.word] |= values_[field.word];
    }
    for (std::size_t word = 0; word < all_.size(); ++word) {
      if (all_[word] != 0) words_.push_back(word);
    }
  }

  void add_cells(Id object, std::vector<FiniteSituation::Cell>& cells) const {
    for (const FiniteSituation::Cell cell : own_cells_) cells.push_back({object, cell.field});
  }

  /// Among the first object's attributes.
  [[nodiscard]] Equalities equalities(const FiniteSituation& situation) const {
    return situation.equates_different_attributes() ? situation.equalities(own_cells_) : Equalities();
  }

  /// Keys are equal where what is kept is.
  void add_to_key(const FiniteTerminology::Bits& bits, std::u32string& key) const {
    std::size_t at = key.size();
    key.resize(at + 2 * words_.size());
    for (const std::size_t word : words_) {
      key[at++] = static_cast<char32_t>(bits[word] & all_[word]);
      key[at++] = static_cast<char32_t>((bits[word] & all_[word]) >> 32U);
    }
  }

  static void add_to_key(const Equalities& equalities, std::u32string& key) {
    for (const auto& [left, right] : equalities) {
      for (const FiniteSituation::Cell cell : {left, right})
        key += static_cast<char32_t>(cell.object << 16U | cell.field);
    }
  }

  void tell(FiniteSituation& situation, Id object, const FiniteTerminology::Bits& bits) const {
    situation.tell(object, bits, values_);
    for (const Name& name : concepts_) {
      if (name.holds(bits)) situation.tell(object, name.effect);
    }
  }

  /// As `restricted` would describe the first object.
  [[nodiscard]] Concept describe(const FiniteSituation& situation) const {
    const FiniteTerminology::Bits& bits = situation.bits(0);
    const Equalities equal = equalities(situation);
    std::vector<Concept> parts;
    for (const Name& name : concepts_) {
      if (name.holds(bits)) parts.push_back(Concept::named(name.name));
    }
    for (const FiniteSituation::Cell cell : own_cells_) {
      const FiniteTerminology::Field& field = logic_->fields()[cell.field];
      if (field.in(bits) != field.all() && std::ranges::count(equal, cell, &FiniteSituation::Equality::right) == 0) {
        parts.push_back(Concept::values(field.attribute->name, field.values(field.in(bits))));
      }
    }
    const auto path = [&](FiniteSituation::Cell cell) {
      return Path{{}, logic_->fields()[cell.field].attribute->name};
    };
    for (const auto& [left, right] : equal) parts.push_back(Concept::same(path(left), path(right)));
    return Concept::conjunction(parts);
  }

 private:
  struct Name {
    Symbol name;
    FiniteTerminology::Cleared bit;
    FiniteTerminology::Effect effect;

    [[nodiscard]] bool holds(const FiniteTerminology::Bits& bits) const { return (bits[bit.word] & bit.bits) == 0; }
  };

  const FiniteTerminology* logic_;
  std::vector<Name> concepts_;
  std::vector<FiniteSituation::Cell> own_cells_;
  FiniteTerminology::Bits values_{};
  FiniteTerminology::Bits all_{};
  std::vector<std::size_t> words_;  ///< Those in which a bit is kept.
};

/// In a stage's situation the mother is the first object, and the daughters follow in the order of their filling.
class FiniteReasoner final : public SignReasoner {
 public:
  FiniteReasoner(const Grammar& grammar, const Restrictor& restrictor)
      : SignReasoner(grammar, restrictor),
        compiled_(grammar),
        kept_(logic(), restrictor),
        coarse_(logic(), grammar.approximation_restrictor.value_or(Restrictor{})),
        tag_(logic(), {{}, grammar.tag_attributes, {}}),
        trial_(logic()) {
    for (const auto& [premise, conclusion] : grammar.lexical_defaults) {
      lexical_defaults_.emplace_back(logic().query(premise), logic().effect(conclusion));
    }
    for (const Property& property : grammar.templates.properties()) {
      Question& question = questions_.emplace_back();
      if (property.kind == Property::Kind::is) question.test = logic().query(property.description);
      if (property.kind == Property::Kind::attribute) question.field = &field(property.attribute);
    }
    for (const Default& preference : grammar.terminology.defaults()) {
      weights_.push_back({preference.weight, Violations::key_of(preference)});
    }
  }

  LexicalType lexical_type(Symbol entry) override {
    std::vector<Concept> parts = conjuncts(Resolver(grammar_->terminology).concept_of(entry.text(), "lexicon entry"));
    FiniteTerminology::Effect effect;
    try {
      effect = logic().effect(Concept::conjunction(parts));
    } catch (const NotFinite&) {
      return general_type(entry);
    }
    FiniteSituation word(logic());
    word.tell(word.add_object(), effect);
    // The general logic can say what is wrong, and keep what a word says of other objects.
    if (!word.complete() || word.size() > 1) return general_type(entry);
    for (std::size_t index = 0; index < lexical_defaults_.size(); ++index) {
      if (!word.meets(0, lexical_defaults_[index].first)) continue;
      trial_ = word;
      trial_.tell(0, lexical_defaults_[index].second);
      if (!trial_.complete()) continue;
      std::swap(word, trial_);
      parts.push_back(grammar_->lexical_defaults[index].second);
    }
    const Concept complete = Concept::conjunction(parts);
    const Concept tag = (complete->is_anything() ? complete : conjuncts(complete).front()) & tag_.describe(word);
    LexicalType type{complete, intern(word), violations(word, 0).cost, legend.add(to_string(tag)), {}};
    type.answers.hashes.reserve(questions_.size());
    type.answers.value_bits.reserve(questions_.size());
    for (std::size_t index = 0; index < questions_.size(); ++index) {
      const auto [hash, bits] = answer(word, questions_[index]);
      type.answers.hashes.push_back(grammar_->templates.properties()[index].kind == Property::Kind::tag ? type.tag
                                                                                                        : hash);
      type.answers.value_bits.push_back(bits);
    }
    return type;
  }

  /// What the compiled logic cannot say is dropped, as the restrictor drops other things.
  Result leaf(const Concept& description) override {
    FiniteSituation sign(logic());
    sign.add_object();
    for (const Concept& part : conjuncts(description)) {
      if (const FiniteGrammar::Effect* const effect = compiled_.effect(part)) sign.tell(0, *effect);
    }
    if (!sign.complete()) throw Error("the grammar's sign is inconsistent: " + to_string(description));
    return {intern(sign), violations(sign, 0)};
  }

  Stage start(const Schema& schema) override {
    FiniteSituation phrase(logic());
    phrase.add_object();
    for (std::size_t filled = 0; filled < schema.daughters.size(); ++filled) {
      phrase.link(0, logic().feature(schema.daughter_after(filled)), phrase.add_object());
    }
    phrase.tell(0, *compiled_.effect(schema.description));
    return add_stage(schema, 0, std::move(phrase), static_cast<Stage>(stages.size()));
  }

  Result fill(Stage stage, Category category) override {
    const StageRecord& from = stages_[stage];
    const std::size_t filled = stages[stage].filled + 1;
    const auto daughter = static_cast<Id>(filled);
    trial_ = from.situation;
    trial_.tell(daughter, categories_[category].situation);
    if (!trial_.complete()) return {};
    const Violations brought =
        violations(trial_, 0) - from.violations + violations(trial_, daughter) - categories_[category].violations;
    const Schema& schema = *stages[stage].schema;
    return {filled == schema.daughters.size() ? intern(trial_) : next_stage(schema, filled, from.start), brought};
  }

  const Concept* root(Category category) override {
    for (const Concept& root : grammar_->roots) {
      trial_ = categories_[category].situation;
      trial_.tell(0, *compiled_.effect(root));
      if (trial_.complete()) return &root;
    }
    return nullptr;
  }

  const Concept& description(Category category) override {
    const auto [place, added] = descriptions_.try_emplace(category);
    if (added) place->second = kept_.describe(categories_[category].situation);
    return place->second;
  }

  std::optional<Reading> replay(const Sentence& sentence, const Derivation& derivation, const Concept& root) override {
    return compiled_.replay(sentence, derivation, root);
  }

 private:
  struct CategoryRecord {
    FiniteSituation situation;
    Violations violations;
  };
  struct StageRecord {
    FiniteSituation situation;
    Violations violations;
    Stage start;  ///< Of the same schema, with nothing filled.
  };
  /// A property of the templates. It remembers the hash and the bits for each set of values.
  struct Question {
    FiniteTerminology::Test test{{}, true, {}};
    const FiniteTerminology::Field* field = nullptr;
    std::unordered_map<std::uint64_t, std::pair<std::uint64_t, std::uint64_t>> answers;
  };

  [[nodiscard]] const FiniteTerminology& logic() const { return compiled_.logic; }
  [[nodiscard]] const FiniteTerminology::Field& field(Symbol attribute) const {
    return logic().fields()[logic().field_number(attribute)];
  }

  LexicalType general_type(Symbol entry) {
    if (!general_) general_ = general_reasoner(*grammar_, *restrictor_);
    LexicalType type = general_->lexical_type(entry);
    type.category = leaf(general_->description(type.category)).value;
    legend.add(general_->legend.text(type.tag));
    return type;
  }

  [[nodiscard]] Violations violations(const FiniteSituation& situation, Id sign) const {
    Violations sum;
    for (std::size_t index = 0; index < weights_.size(); ++index) {
      if (compiled_.violates(situation, sign, index)) sum = sum + weights_[index];
    }
    return sum;
  }

  std::pair<std::uint64_t, std::uint64_t> answer(const FiniteSituation& situation, Question& question) {
    if (question.field == nullptr) return {situation.meets(0, question.test) ? 1 : 0, 0};
    const std::uint64_t bits = question.field->in(situation.bits(0));
    if ((bits & question.field->absent()) != 0) return {};
    const auto [place, added] = question.answers.try_emplace(bits);
    if (added) {
      const Declaration& attribute = *question.field->attribute;
      const ValueSet values = question.field->values(bits);
      place->second = {legend.add(attribute.name, values), value_bits(attribute, values)};
    }
    return place->second;
  }

  [[nodiscard]] QuickCheck::Mask mask_of(const FiniteTerminology::Bits& bits) const {
    return quick_check.mask_of([&](const Declaration& attribute) { return field(attribute.name).in(bits); });
  }

  Equalities make_key(const FiniteRestrictor& restrictor, const FiniteSituation& situation) {
    Equalities equalities = restrictor.equalities(situation);
    key_.clear();
    restrictor.add_to_key(situation.bits(0), key_);
    FiniteRestrictor::add_to_key(equalities, key_);
    return equalities;
  }

  Category intern(const FiniteSituation& situation) {
    const Equalities equalities = make_key(kept_, situation);
    const auto [place, added] = category_numbers_.try_emplace(key_, static_cast<Category>(categories_.size()));
    if (!added) return place->second;
    FiniteSituation alone(logic());
    kept_.tell(alone, alone.add_object(), situation.bits(0));
    for (const FiniteSituation::Equality& equality : equalities) alone.tell(equality);
    std::ignore = alone.complete();  // It is part of a consistent situation.

    masks.push_back(mask_of(alone.bits(0)));
    Answers& own = answers.emplace_back();
    own.hashes.reserve(grammar_->templates.sign_properties().size());
    for (const int property : grammar_->templates.sign_properties()) {
      own.hashes.push_back(answer(alone, questions_[property]).first);
    }
    if (grammar_->approximation_restrictor) {
      make_key(coarse_, alone);
      const auto [symbol, is_new] = symbols_.try_emplace(key_);
      if (is_new) symbol->second = hash_text(to_string(coarse_.describe(alone)));
      own.symbol = symbol->second;
    }
    const Violations violated = violations(alone, 0);
    categories_.push_back({std::move(alone), violated});
    return place->second;
  }

  /// What `trial_` knows of the mother and of the daughters that are still to come, beyond what the schema says.
  Stage next_stage(const Schema& schema, std::size_t filled, Stage start) {
    const FiniteSituation& bare = stages_[start].situation;
    const auto for_each_kept = [&](const auto& use) {
      use(0);
      for (std::size_t next = filled; next < schema.daughters.size(); ++next) use(static_cast<Id>(next + 1));
    };
    Equalities equalities;
    if (trial_.links() > bare.links()) {
      std::vector<FiniteSituation::Cell> cells;
      for_each_kept([&](Id object) { kept_.add_cells(object, cells); });
      equalities = trial_.equalities(cells);
      std::erase_if(equalities, [&](const FiniteSituation::Equality& equality) { return bare.knows(equality); });
    }
    key_.assign({static_cast<char32_t>(start), static_cast<char32_t>(filled)});
    for_each_kept([&](Id object) { kept_.add_to_key(trial_.bits(object), key_); });
    FiniteRestrictor::add_to_key(equalities, key_);
    const auto [place, added] = stage_numbers_.try_emplace(key_, 0);
    if (!added) return place->second;

    FiniteSituation phrase = bare;
    for_each_kept([&](Id object) { kept_.tell(phrase, object, trial_.bits(object)); });
    for (const FiniteSituation::Equality& equality : equalities) phrase.tell(equality);
    return place->second = add_stage(schema, filled, std::move(phrase), start);
  }

  Stage add_stage(const Schema& schema, std::size_t filled, FiniteSituation phrase, Stage start) {
    if (!phrase.complete()) throw Error("the grammar's sign is inconsistent: " + schema.text);
    stages.push_back({&schema, filled, mask_of(phrase.bits(static_cast<Id>(filled + 1)))});
    const Violations violated = filled == 0 ? Violations{} : violations(phrase, 0);
    stages_.push_back({std::move(phrase), violated, start});
    return static_cast<Stage>(stages_.size() - 1);
  }

  FiniteGrammar compiled_;
  FiniteRestrictor kept_;
  FiniteRestrictor coarse_;
  FiniteRestrictor tag_;
  std::vector<std::pair<FiniteTerminology::Test, FiniteTerminology::Effect>> lexical_defaults_;
  std::vector<Question> questions_;
  std::vector<Violations> weights_;  ///< Of the written defaults.
  std::unique_ptr<SignReasoner> general_;

  std::deque<CategoryRecord> categories_;
  std::deque<StageRecord> stages_;
  std::unordered_map<std::u32string, Category> category_numbers_;
  std::unordered_map<std::u32string, Stage> stage_numbers_;
  std::unordered_map<std::u32string, std::uint64_t> symbols_;
  std::unordered_map<Category, Concept> descriptions_;
  // Kept for their memory.
  FiniteSituation trial_;
  std::u32string key_;
};

}  // namespace

std::unique_ptr<SignReasoner> finite_reasoner(const Grammar& grammar, const Restrictor& restrictor) {
  return std::make_unique<FiniteReasoner>(grammar, restrictor);
}

}  // namespace situate
