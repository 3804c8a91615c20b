#include "syntax/observations.hpp"

#include <algorithm>
#include <numeric>

#include "base/hash.hpp"
#include "base/unicode.hpp"

namespace situate {
namespace {

constexpr std::uint64_t outside = hash_text("(none)");
/// The answer to `is` of a word whose entries differ on it.
constexpr std::uint64_t perhaps = 2;

/// Exact up to 4, then ever coarser.
std::int64_t bucket(int number) {
  const int size = std::abs(number);
  int rounded = size;
  for (const int bound : {5, 7, 10, 15, 25}) {
    if (size >= bound) rounded = bound;
  }
  return number < 0 ? -rounded : rounded;
}

/// The answer of a word or its entry, unless it comes from the entry's description.
std::string spelled(const Property& property, const Word& word, const std::string& lower, const LexicalEntry& entry) {
  switch (property.kind) {
    case Property::Kind::form:
      return lower;
    case Property::Kind::shape:
      return word_shape(word.normal);
    case Property::Kind::suffix:
      return std::string(last_code_points(lower, property.length));
    case Property::Kind::lemma:
      return entry.lemma;
    case Property::Kind::lexeme:
      return entry.lexeme.empty() ? entry.lemma : entry.lexeme;
    case Property::Kind::origin:
      return entry.origin.text();
    default:
      return {};
  }
}

}  // namespace

Observations::Observations(std::span<const Word> words, RuleTable& table)
    : words_(words), templates_(&table.grammar().templates), entries_(words.size()) {
  const std::vector<Property>& properties = templates_->properties();
  values_.resize(properties.size() * words.size());
  value_bits_.resize(values_.size());
  for (int position = 0; position < size(); ++position) {
    const Word& word = words[position];
    const std::string lower = to_lower(word.normal);
    for (const LexicalEntry& lexical : word.entries) {
      const LexicalType& type = table.lexical_type(lexical.description);
      Entry entry{&type, type.answers.hashes};
      for (std::size_t index = 0; index < properties.size(); ++index) {
        const Property& property = properties[index];
        if (property.kind == Property::Kind::tag) {
          entry.answers[index] = type.tag;
        } else if (property.kind == Property::Kind::position) {
          entry.answers[index] = position < 2 ? position + 1 : -std::min(size() - position, 3) % 3;
        } else if (!property.of_entry() && !entries_[position].empty()) {
          entry.answers[index] = entries_[position].front().answers[index];
        } else if (property.kind < Property::Kind::tag) {
          entry.answers[index] = hash_text(spelled(property, word, lower, lexical));
        }
      }
      entries_[position].push_back(std::move(entry));
    }
    std::vector<int> all(word.entries.size());
    std::iota(all.begin(), all.end(), 0);
    summarise(position, all);
  }
  fill_columns();
}

void Observations::summarise(int word, const std::vector<int>& entries) {
  const std::vector<Property>& properties = templates_->properties();
  std::vector<std::uint64_t> distinct;
  for (std::size_t index = 0; index < properties.size(); ++index) {
    distinct.clear();
    std::uint64_t bits = 0;
    for (const int entry : entries) {
      const Entry& source = entries_[word][entry];
      if (std::ranges::count(distinct, source.answers[index]) == 0) distinct.push_back(source.answers[index]);
      bits |= source.type->answers.value_bits[index];
    }
    const bool mixed = properties[index].kind == Property::Kind::is && distinct.size() > 1;
    values_[index * words_.size() + word] = mixed ? perhaps : std::reduce(distinct.begin(), distinct.end());
    value_bits_[index * words_.size() + word] = bits;
  }
}

void Observations::choose(const std::vector<int>& entries) {
  std::vector<int> alike;
  for (int word = 0; word < size(); ++word) {
    alike.clear();
    for (int entry = 0; entry < this->entries(word); ++entry) {
      if (type(word, entry).tag == type(word, entries[word]).tag &&
          words_[word].entries[entry].lemma == words_[word].entries[entries[word]].lemma) {
        alike.push_back(entry);
      }
    }
    summarise(word, alike);
  }
  fill_columns();
}

int Observations::follow(int word, const Step& step) const {
  do {
    word += step.direction;
    if (word < 0 || word >= size()) return -1;
  } while (step.target >= 0 && value(step.target, word) == 0);
  return word;
}

void Observations::fill_columns() {
  counts_.resize(values_.size());
  for (std::size_t row = 0; row < values_.size(); row += words_.size()) {
    for (std::size_t at = row + 1; at < row + words_.size(); ++at)
      counts_[at] = counts_[at - 1] + (values_[at - 1] == 1 ? 1 : 0);
  }
  columns_.clear();
  columns_.reserve(templates_->columns().size() * words_.size());
  for (const Column& column : templates_->columns()) {
    for (int word = 0; word < size(); ++word) {
      int reached = word;
      for (const Step& step : column.steps) reached = reached < 0 ? reached : follow(reached, step);
      columns_.push_back(reached < 0 ? outside : value(column.property, reached));
    }
  }
}

std::uint64_t Observations::read(int column, int word, int entry) const {
  if (word < 0) return outside;
  if (entry >= 0) {
    const Column& own = templates_->columns()[column];
    if (own.steps.empty()) return entries_[word][entry].answers[own.property];
  }
  return columns_[column * words_.size() + word];
}

std::uint64_t Observations::count_between(const Site& site, int property, std::uint64_t value) const {
  // The root counts what stands before it.
  const std::uint64_t* const row = &values_[property * words_.size()];
  std::uint64_t count = 0;
  for (int word = std::min(site.word, site.head) + 1; word < std::max(site.word, site.head) && count < 2; ++word) {
    count += row[word] == value ? 1 : 0;
  }
  return count;
}

std::uint64_t Observations::answer(const Probe& probe, const Site& site) const {
  using Kind = Probe::Kind;
  const bool pair = site.word >= 0 && site.head >= 0;
  switch (probe.kind) {
    case Kind::word:
      return read(probe.index, site.word, site.entry);
    case Kind::head:
      return read(probe.index, site.head, site.head_entry);
    case Kind::first:
      return read(probe.index, site.start < site.end ? site.start : -1, -1);
    case Kind::last:
      return read(probe.index, site.start < site.end ? site.end - 1 : -1, -1);
    case Kind::head_first:
      return read(probe.index, site.head_start < site.head_end ? site.head_start : -1, -1);
    case Kind::head_last:
      return read(probe.index, site.head_start < site.head_end ? site.head_end - 1 : -1, -1);
    case Kind::sign:
      return site.sign != nullptr ? site.sign->hashes[probe.index] : outside;
    case Kind::head_sign:
      return site.head_sign != nullptr ? site.head_sign->hashes[probe.index] : outside;
    case Kind::distance:
      return pair ? bucket(site.head - site.word) : 0;
    case Kind::direction:
      return pair ? std::clamp(site.head - site.word, -1, 1) : 0;
    case Kind::length:
      return bucket(site.end - site.start);
    case Kind::between: {
      if (site.word < 0) return outside;
      const std::uint16_t* const before = &counts_[probe.index * words_.size()];
      return std::min(before[std::max(site.word, site.head)] - before[std::min(site.word, site.head) + 1], 2);
    }
    case Kind::like_head:
      return pair ? count_between(site, probe.index, value(probe.index, site.head)) : outside;
    case Kind::like_word:
      return site.word < 0 ? outside : count_between(site, probe.index, value(probe.index, site.word));
    case Kind::equal:
      return pair && value(probe.index, site.word) == value(probe.index, site.head) ? 1 : 0;
    case Kind::agree: {
      if (!pair) return outside;
      const auto bits = [&](int word, int entry) {
        return entry >= 0 ? type(word, entry).answers.value_bits[probe.index]
                          : value_bits_[probe.index * words_.size() + word];
      };
      const std::uint64_t ours = bits(site.word, site.entry);
      const std::uint64_t theirs = bits(site.head, site.head_entry);
      if (ours == 0 || theirs == 0) return outside;
      return (ours & theirs) != 0 ? 1 : 0;
    }
    case Kind::schema:
      return site.schema;
    case Kind::relation:
      return site.relation;
    case Kind::violated:
      return site.violated;
  }
  return outside;
}

void Observations::add_share(const TemplateSet& set, Side side, const Site& site, Features& features) const {
  for (const TemplateSet::Question& question : set.by_side[static_cast<std::size_t>(side)]) {
    const std::uint64_t value = answer(set.probes[question.probe], site);
    if (value == 0) continue;
    for (const TemplateSet::Use& use : question.uses) features[use.family] += value * use.factor;
  }
}

Features Observations::share(Decision decision, Side side, const Site& site) const {
  const TemplateSet& set = (*templates_)[decision];
  Features features(set.templates.size());
  if (side == Side::head) std::ranges::transform(set.templates, features.begin(), &Template::seed);
  add_share(set, side, site, features);
  return features;
}

void Observations::collect(Decision decision, const Site& site, Features& features) const {
  const TemplateSet& set = (*templates_)[decision];
  features.resize(set.templates.size());
  std::ranges::transform(set.templates, features.begin(), &Template::seed);
  for (const Side side : {Side::dependent, Side::head, Side::both}) add_share(set, side, site, features);
}

void Observations::collect(Decision decision, const Site& site, const Features& dependent, const Features& head,
                           Features& features) const {
  features.resize(head.size());
  std::ranges::transform(dependent, head, features.begin(), std::plus{});
  add_share((*templates_)[decision], Side::both, site, features);
}

AttachmentFeatures::AttachmentFeatures(const Observations& observations) : observations_(&observations) {
  for (int word = 0; word < observations.size(); ++word) {
    dependents_.push_back(observations.share(Decision::attachment, Side::dependent, {.word = word}));
    heads_.push_back(observations.share(Decision::attachment, Side::head, {.head = word}));
  }
  heads_.push_back(observations.share(Decision::attachment, Side::head, {}));
}

void AttachmentFeatures::collect(int word, int head, Features& features) const {
  observations_->collect(Decision::attachment, site(word, head), dependents_[word],
                         head == word ? heads_.back() : heads_[head], features);
}

std::vector<std::string> Observations::describe(Decision decision, const Site& site, Legend legend) const {
  legend.add("(none)");
  for (const Word& word : words_) {
    for (const LexicalEntry& entry : word.entries) {
      for (const Property& property : templates_->properties())
        legend.add(spelled(property, word, to_lower(word.normal), entry));
    }
  }
  const TemplateSet& set = (*templates_)[decision];
  std::vector<std::string> premises;
  for (const Template& family : set.templates) {
    std::string text;
    for (const std::size_t index : family.probes) {
      const Probe& probe = set.probes[index];
      text += (text.empty() ? "" : " & ") + probe.text + ":" + quoted_text(legend.text(answer(probe, site)));
    }
    premises.push_back(std::move(text));
  }
  return premises;
}

}  // namespace situate
