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

/// The answer of a word, where its spelling gives it.
std::string spelled(const Property& property, const Word& word, const std::string& lower) {
  if (property.kind == Property::Kind::shape) return word_shape(word.normal);
  if (property.kind == Property::Kind::suffix) return std::string(last_code_points(lower, property.length));
  return lower;
}

/// The answer of an entry, where its description does not give it.
const std::string& spelled(const Property& property, const LexicalEntry& entry) {
  if (property.kind == Property::Kind::origin) return entry.origin.text();
  return property.kind == Property::Kind::lexeme && !entry.lexeme.empty() ? entry.lexeme : entry.lemma;
}

bool is_spelled_by_entry(const Property& property) {
  return property.of_entry() && property.kind < Property::Kind::tag;
}

void add_reads(const std::vector<TemplateSet::Read>& reads, const std::uint64_t* row, std::uint64_t* features) {
  for (const TemplateSet::Read& read : reads) features[read.family] += row[read.place] * read.factor;
}

}  // namespace

Observations::Observations(std::span<const Word> words, RuleTable& table)
    : words_(words),
      templates_(&table.grammar().templates),
      width_(templates_->properties().size()),
      values_((words.size() + 1) * width_, outside),
      value_bits_(values_.size()),
      outside_(std::max(width_, templates_->columns().size()), outside) {
  first_entries_.reserve(words.size() + 1);
  first_entries_.push_back(0);
  for (const Word& word : words)
    first_entries_.push_back(first_entries_.back() + static_cast<int>(word.entries.size()));
  types_.reserve(first_entries_.back());
  answers_.reserve(first_entries_.back() * width_);
  for (const Word& word : words) {
    for (const LexicalEntry& entry : word.entries) types_.push_back(&table.lexical_type(entry.description));
  }
  for (const LexicalType* const type : types_) {
    answers_.insert(answers_.end(), type->answers.hashes.begin(), type->answers.hashes.end());
  }
  std::vector<int> all;
  for (int word = 0; word < size(); ++word) {
    add_spelling(word);
    all.resize(entries(word));
    std::iota(all.begin(), all.end(), 0);
    summarise(word, all);
  }
  fill_columns(false);
}

void Observations::add_spelling(int position) {
  const Word& word = words_[position];
  const std::string lower = to_lower(word.normal);
  for (std::size_t index = 0; index < width_; ++index) {
    const Property& property = templates_->properties()[index];
    if (property.kind >= Property::Kind::tag) continue;
    std::uint64_t answer = 0;
    if (property.kind == Property::Kind::position) {
      answer = position < 2 ? position + 1 : -std::min(size() - position, 3) % 3;
    } else if (property.kind == Property::Kind::suffix) {
      answer = hash_text(last_code_points(lower, property.length));
    } else if (!property.of_entry()) {
      answer = hash_text(spelled(property, word, lower));
    }
    const std::string* last = nullptr;
    for (int entry = 0; entry < entries(position); ++entry) {
      if (property.of_entry()) {
        const std::string& text = spelled(property, word.entries[entry]);
        if (last != &text && (last == nullptr || *last != text)) answer = hash_text(text);
        last = &text;
      }
      answers_[number(position, entry) * width_ + index] = answer;
    }
  }
}

/// Where entries differ, the word's answer is the sum of their distinct ones.
void Observations::summarise(int word, std::span<const int> entries) {
  for (const int property : templates_->agreeing_properties()) {
    std::uint64_t bits = 0;
    for (const int entry : entries) bits |= type(word, entry).answers.value_bits[property];
    value_bits_[word * width_ + property] = bits;
  }
  if (entries.empty()) return;
  std::uint64_t* const summary = values_.data() + word * width_;
  const std::uint64_t* const first = answers_of(word, entries.front());
  std::copy_n(first, width_, summary);
  for (std::size_t later = 1; later < entries.size(); ++later) {
    const std::uint64_t* const own = answers_of(word, entries[later]);
    for (std::size_t index = 0; index < width_; ++index) {
      if (own[index] == first[index]) continue;
      const auto same = [&](int earlier) { return answers_of(word, earlier)[index] == own[index]; };
      if (templates_->properties()[index].kind == Property::Kind::is) {
        summary[index] = perhaps;
      } else if (std::ranges::none_of(entries.subspan(1, later - 1), same)) {
        summary[index] += own[index];
      }
    }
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
  fill_columns(true);
}

void Observations::fill_columns(bool all) {
  const int none = size();
  const bool counts = all || !templates(Decision::sequence).computed[static_cast<std::size_t>(Side::both)].empty();
  counts_.resize(values_.size());
  for (std::size_t at = width_; counts && at < values_.size(); ++at) {
    counts_[at] = counts_[at - width_] + (values_[at - width_] == 1 ? 1 : 0);
  }
  // Where each route leads from each word.
  const std::vector<Route>& routes = templates_->routes();
  std::vector<int> reached((none + 1) * routes.size(), none);
  std::vector<int> stepped(none + 1, none);
  for (int word = 0; word < none; ++word) reached[word * routes.size()] = word;
  for (std::size_t route = 1; route < routes.size(); ++route) {
    const Step step = routes[route].step;
    for (int passed = 0, nearest = none; passed < none; ++passed) {
      const int word = step.direction < 0 ? passed : none - 1 - passed;
      stepped[word] = nearest;
      if (step.target < 0 || value(step.target, word) != 0) nearest = word;
    }
    for (int word = 0; word < none; ++word) {
      reached[word * routes.size() + route] = stepped[reached[word * routes.size() + routes[route].from]];
    }
  }
  columns_.resize(templates_->columns().size() * words_.size());
  const std::vector<Column>& columns = templates_->columns();
  for (int word = 0; word < none; ++word) {
    const int* const ends = &reached[word * routes.size()];
    std::uint64_t* const row = columns_.data() + word * columns.size();
    const auto fill = [&](std::size_t index) {
      row[index] = value(columns[index].property, ends[columns[index].route]);
    };
    if (all) {
      for (std::size_t index = 0; index < columns.size(); ++index) fill(index);
    } else {
      for (const int index : templates_->tagging_columns()) fill(index);
    }
  }
}

std::uint64_t Observations::read(int column, int word, int entry) const {
  const Column& own = templates_->columns()[column];
  return own.route == 0 ? answers_of(word, entry)[own.property] : columns_of(word)[column];
}

std::uint64_t Observations::count_between(const Site& site, int property, std::uint64_t value) const {
  // The root counts what stands before it.
  std::uint64_t count = 0;
  for (int word = std::min(site.word, site.head) + 1; word < std::max(site.word, site.head) && count < 2; ++word) {
    count += this->value(property, word) == value ? 1 : 0;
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
      const auto before = [&](int word) { return counts_[word * width_ + probe.index]; };
      return std::min(before(std::max(site.word, site.head)) - before(std::min(site.word, site.head) + 1), 2);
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
                          : value_bits_[word * width_ + probe.index];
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

void Observations::add_context_share(Decision decision, Side side, int word, std::uint64_t* features) const {
  const TemplateSet& set = templates(decision);
  if (side == Side::head) std::transform(set.seeds.begin(), set.seeds.end(), features, features, std::plus{});
  add_reads(set.reads[static_cast<std::size_t>(side)], columns_of(word), features);
}

void Observations::add_entry_share(Decision decision, Side side, int word, int entry, std::uint64_t* features) const {
  add_reads(templates(decision).of_entry[static_cast<std::size_t>(side)], answers_of(word, entry), features);
}

void Observations::add_share(Decision decision, Side side, const Site& site, std::uint64_t* features) const {
  using Kind = Probe::Kind;
  const TemplateSet& set = templates(decision);
  const auto reads = [&](Kind kind) -> const auto& { return set.reads[static_cast<std::size_t>(kind)]; };
  const auto add_sign = [&](Kind first, Kind last, Kind sign, int start, int end, const Answers* answers) {
    add_reads(reads(first), columns_of(start < end ? start : -1), features);
    add_reads(reads(last), columns_of(start < end ? end - 1 : -1), features);
    add_reads(reads(sign), answers != nullptr ? answers->hashes.data() : outside_.data(), features);
  };
  if (side == Side::dependent) {
    add_context_share(decision, side, site.word, features);
    add_entry_share(decision, side, site.word, site.entry, features);
    add_sign(Kind::first, Kind::last, Kind::sign, site.start, site.end, site.sign);
  } else if (side == Side::head) {
    add_context_share(decision, side, site.head, features);
    add_entry_share(decision, side, site.head, site.head_entry, features);
    add_sign(Kind::head_first, Kind::head_last, Kind::head_sign, site.head_start, site.head_end, site.head_sign);
  }
  for (const TemplateSet::Question& question : set.computed[static_cast<std::size_t>(side)]) {
    const std::uint64_t value = answer(set.probes[question.probe], site);
    if (value == 0) continue;
    for (const TemplateSet::Use& use : question.uses) features[use.family] += value * use.factor;
  }
}

void Observations::collect(Decision decision, const Site& site, Features& features) const {
  features.assign(templates(decision).seeds.size(), 0);
  for (const Side side : {Side::dependent, Side::head, Side::both}) add_share(decision, side, site, features.data());
}

std::vector<std::string> Observations::describe(Decision decision, const Site& site, Legend legend) const {
  legend.add("(none)");
  for (const Word& word : words_) {
    for (const Property& property : templates_->properties()) {
      if (!property.of_entry()) legend.add(spelled(property, word, to_lower(word.normal)));
      for (const LexicalEntry& entry : word.entries) {
        if (is_spelled_by_entry(property)) legend.add(spelled(property, entry));
      }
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
