#include "dialogue/vocabulary.hpp"

#include "base/unicode.hpp"
#include "dialogue/vocabulary_reader.hpp"
#include "owl/iris.hpp"
#include "owl/terms.hpp"
#include "owl/vocabulary.hpp"

namespace situate::dialogue {
namespace {

template <class Map>
std::span<const typename Map::mapped_type::value_type> listed(const Map& map, std::string_view key) {
  const auto found = map.find(key);
  if (found == map.end()) return {};
  return found->second;
}

}  // namespace

std::string key_of(std::string_view text) {
  constexpr std::u32string_view dropped = U"-‐‑–_.,:!?'’\"„“”«»()";
  const std::string lower = to_lower(normalize_spelling(text));
  std::string key;
  for (std::size_t at = 0; at < lower.size();) {
    const char32_t letter = next_code_point(lower, at);
    if (!is_space(letter) && dropped.find(letter) == std::u32string_view::npos) append_code_point(key, letter);
  }
  return key;
}

Vocabulary::Vocabulary(const Schema& data_schema, const QuestionWords& question_words, std::string language_code,
                       const LabelLanguage& language)
    : schema(data_schema), words(question_words), code_(std::move(language_code)) {
  Reader(*this, language).read();
}

std::span<const Sense> Vocabulary::senses(std::string_view key) const { return listed(senses_, key); }
std::span<const Wording> Vocabulary::wordings(std::string_view key) const { return listed(wordings_, key); }
std::span<const Scale> Vocabulary::scales(std::string_view key) const { return listed(scales_, key); }

bool Vocabulary::continues(std::string_view key) const {
  const auto next = senses_.upper_bound(key);
  return next != senses_.end() && next->first.starts_with(key);
}

bool Vocabulary::says(Step step, const std::string& preposition) const {
  return contains(listed(prepositions_, preposition), step);
}

void Vocabulary::add_sense(const std::string& key, const Sense& sense) {
  if (key.empty()) return;
  std::vector<Sense>& known = senses_[key];
  for (Sense& old : known) {
    if (old.kind != sense.kind) continue;
    const bool are_alternatives = sense.kind == Sense::Kind::names || sense.kind == Sense::Kind::words;
    if (are_alternatives && old.cost == sense.cost && old.is_part == sense.is_part) {
      add_once(old.terms, sense.terms.front());
      old.is_capitalized &= sense.is_capitalized;
      return;
    }
    if (!are_alternatives && old.terms == sense.terms && old.step == sense.step) {
      old.cost = std::min(old.cost, sense.cost);
      return;
    }
  }
  known.push_back(sense);
}

Category Vocabulary::category(const Sort& sort) const {
  if (sort.kinds == Sort::date) return Category::time;
  for (const Id a_class : sort.classes) {
    for (const Id above : schema.ancestors(a_class)) {
      if (const auto found = categories_.find(above); found != categories_.end()) return found->second;
    }
  }
  return Category::other;
}

Category Vocabulary::category(Step step) const {
  const Sort& sort = schema.end(step);
  if (const Category own = category(sort); own != Category::other || step.inverse) return own;
  const auto found = categories_.find(step.property);
  if (found != categories_.end() && (found->second == Category::time || sort.kinds != Sort::number))
    return found->second;
  return Category::other;
}

const QuestionWords::Line* Vocabulary::unit(Id property) const {
  const auto found = units_.find(property);
  return found == units_.end() ? nullptr : found->second;
}

std::vector<Vocabulary::Label> Vocabulary::labels(Id term) const {
  std::vector<Label> found;
  for (const Id property : label_properties_) {
    for (const Id label : schema.objects(term, property)) {
      const rdf::TermView view = schema.data.term(label);
      if (view.kind == rdf::Term::Kind::literal && !view.text.empty())
        found.push_back({std::string(view.text), std::string(view.language.substr(0, view.language.find('-')))});
    }
  }
  return found;
}

Strings Vocabulary::own_labels(Id term) const {
  const std::string local = percent_decode(local_name(schema.data.term(term).text));
  Strings texts;
  for (const Label& label : labels(term)) {
    if (label.language.empty() || label.language == code_)
      texts.push_back(label.text == local ? split_local_name(local) : label.text);
  }
  if (texts.empty()) texts.push_back(split_local_name(local));
  return texts;
}

std::string Vocabulary::name(Id term) const {
  const rdf::TermView view = schema.data.term(term);
  if (view.kind == rdf::Term::Kind::literal) {
    if (schema.sort_of({term}).kinds != Sort::truth) return std::string(view.text);
    return words.text(view.text == "true" || view.text == "1" ? Use::say_yes : Use::say_no);
  }
  const std::vector<Label> all = labels(term);
  for (const std::string& language : {code_, std::string()}) {
    const auto found = std::ranges::find(all, language, &Label::language);
    if (found != all.end()) return found->text;
  }
  if (!all.empty()) return all.front().text;
  if (view.kind == rdf::Term::Kind::blank || schema.is_from_text(term)) {
    const Ids mentions = schema.subjects(schema.id(sit, "referent"), term, 1);
    const Id string = schema.object(mentions.empty() ? 0 : mentions.front(), schema.id(sit, "string"));
    if (const Id anchor = schema.object(string, schema.id(nif, "anchorOf")); anchor != 0) return name(anchor);
    for (const Id predication : schema.subjects(schema.id(sit, "arg0"), term)) {
      const Id lemma = schema.object(predication, schema.id(sit, "predicate"));
      if (lemma != 0 && schema.object(predication, schema.id(sit, "restriction")) == 0) return name(lemma);
    }
    const Ids types = schema.types(term);
    return types.empty() ? std::string(view.text) : name(types.front());
  }
  // An address that the data says nothing of is a value, such as a homepage.
  if (schema.data.count({term, 0, 0}) == 0 && !schema.is_class(term) && !schema.properties.contains(term) &&
      view.text.find('#') == std::string_view::npos) {
    return std::string(view.text);
  }
  const std::string local = percent_decode(local_name(view.text));
  const std::string split = split_local_name(local);
  return split.empty() ? std::string(view.text) : split;
}

}  // namespace situate::dialogue
