#include "patterns/finder.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "logic/concept.hpp"

namespace situate::patterns {
namespace {

Symbol by_tagger() {
  static const Symbol name("tagger");
  return name;
}

Match match_of(const Kind& kind, std::size_t start, std::size_t end, Symbol source) {
  return {.start = start,
          .end = end,
          .type = kind.type,
          .label = kind.label,
          .class_iri = kind.class_iri,
          .source = source,
          .description = kind.description,
          .fields = kind.fields,
          .head = start};
}

bool overlap(const Match& left, const Match& right) { return left.start < right.end && right.start < left.end; }

bool comes_before(const Match& left, const Match& right) {
  return left.start != right.start ? left.start < right.start : left.end > right.end;
}

void set_field(Match& match, Match::Field field) {
  const auto old = std::ranges::find(match.fields, field.name, &Match::Field::name);
  (old == match.fields.end() ? match.fields.emplace_back() : *old) = std::move(field);
}

std::string value_set(Symbol attribute, std::string_view values) {
  std::string list;
  for (const std::string_view value : split_at(values, ","))
    list.append(list.empty() ? "" : ",").append(quoted_text(value));
  return fmt::format(" & {}:{{{}}}", quoted(attribute), list);
}

}  // namespace

void Finder::find(Sentence& sentence, ShortForms& names, bool join_anew) {
  names.next_sentence();
  scan_ = &scanner_.scan(sentence);
  found_.clear();
  if (sentence.matches) {
    for (const Match& match : sentence.matches->all) {
      found_.push_back({match, set_->kind_of(match.type), nullptr, match.source == by_tagger()});
    }
    show_matches();
  }
  find_listed();
  for (const Stage& stage : set_->stages) {
    if (stage.is_tagger) {
      run_tagger(names);
    } else {
      run_patterns(stage);
    }
  }
  if (found_.empty()) return;
  for (Found& found : found_) {
    make_item(found);
    if (found.match.label.empty() || (!join_anew && !found.match.full_name.empty())) continue;
    names.join(found.match, *scan_, set_->shortenings);
  }
  Matches matches;
  matches.all.reserve(found_.size());
  for (Found& found : found_) matches.all.push_back(std::move(found.match));
  sentence.matches = std::make_shared<const Matches>(std::move(matches));
}

void Finder::find_listed() {
  static const Symbol source("gazetteer");
  std::vector<Found> rivals;
  // A name as it is listed goes before one that an ending or a lemma makes of the same words.
  for (const bool altered : {false, true}) {
    for (const Span& span : scan_->spans) {
      if (span.kind->is_clue || !span.has_casing || span.match != nullptr) continue;
      if ((span.is_inflected || span.by_ending) != altered) continue;
      rivals.push_back({match_of(*span.kind, span.start, span.end, source), span.kind});
      rivals.back().match.individual = span.iri;
    }
  }
  settle(std::move(rivals));
}

const std::vector<std::uint32_t>& Finder::patterns_for(std::size_t word) {
  const Form& form = *scan_->forms[word];
  if (form.patterns) return *form.patterns;
  form.patterns.emplace();
  for (std::uint32_t rule = 0; rule < set_->rules.size(); ++rule) {
    if (set_->rules[rule].automaton.can_start_with(scan_->sentence->words[word], form)) form.patterns->push_back(rule);
  }
  return *form.patterns;
}

const std::vector<std::uint32_t>& Finder::patterns_for(const Kind& kind) {
  if (patterns_by_kind_.size() <= kind.number) patterns_by_kind_.resize(kind.number + 1);
  std::optional<std::vector<std::uint32_t>>& known = patterns_by_kind_[kind.number];
  if (known) return *known;
  known.emplace();
  for (std::uint32_t rule = 0; rule < set_->rules.size(); ++rule) {
    if (set_->rules[rule].automaton.can_start_with(kind)) known->push_back(rule);
  }
  return *known;
}

void Finder::run_patterns(const Stage& stage) {
  std::vector<std::pair<std::uint32_t, std::size_t>> attempts;
  const auto attempt = [&](const std::vector<std::uint32_t>& rules, std::size_t start) {
    for (const std::uint32_t rule : rules) {
      if (rule >= stage.first_rule && rule < stage.end_of_rules) attempts.emplace_back(rule, start);
    }
  };
  for (std::size_t word = 0; word < scan_->size(); ++word) attempt(patterns_for(word), word);
  for (const Span& span : scan_->spans) attempt(patterns_for(*span.kind), span.start);
  // Among equal matches the earlier pattern wins, and then the one with more words before the match.
  std::ranges::sort(attempts);
  attempts.erase(std::unique(attempts.begin(), attempts.end()), attempts.end());
  std::vector<Found> rivals;
  for (const auto& [number, start] : attempts) {
    const Rule& rule = set_->rules[number];
    for (const Run& run : matcher_.runs(rule.automaton, *scan_, start)) {
      std::optional<Found> found = output_of(rule, run);
      if (!found) continue;
      rivals.push_back(std::move(*found));
      break;
    }
  }
  settle(std::move(rivals));
}

std::optional<Finder::Found> Finder::output_of(const Rule& rule, const Run& run) const {
  const Extent extent = rule.match ? run.capture(*rule.match) : run.whole;
  if (extent.empty()) return std::nullopt;
  if (rule.kind == nullptr) return Found{{.start = extent.start, .end = extent.end, .type = {}}, nullptr, &rule};
  Match match = match_of(*rule.kind, extent.start, extent.end, rule.name);
  const Formula::Context context{rule.automaton, run, *scan_, set_->vocabulary.numerals};
  std::string agreement;
  for (const auto& [name, formula] : rule.fields) {
    Formula::Value value = formula.value(context);
    if (value.state == Formula::Value::State::failed) return std::nullopt;
    if (value.state == Formula::Value::State::absent) continue;
    if (formula.is_agreement()) agreement += value_set(name, value.text);
    set_field(match, {name, std::move(value.text), value.datatype});
  }
  if (!agreement.empty()) match.description = Symbol(match.description.text() + agreement);
  if (!rule.entry.empty()) {
    std::string entry = rule.entry;
    for (const auto& [name, formula] : rule.entry_variables) entry += value_set(name, formula.value(context).text);
    match.entries.emplace_back(entry);
    const Extent head = rule.head ? run.capture(*rule.head) : Extent();
    if (!head.empty()) match.head = std::clamp(head.start, extent.start, extent.end - 1);
  }
  for (const Span& span : scan_->spans_at(extent.start)) {
    if (span.end == extent.end && span.has_casing && match.individual.empty()) match.individual = span.iri;
  }
  return Found{std::move(match), rule.kind};
}

void Finder::run_tagger(const ShortForms& names) {
  if (!set_->model) return;
  const Lattice& lattice = features_.lattice(*scan_);
  const std::vector<Symbol>& labels = set_->model->labels();
  std::vector<float> scores = set_->model->scores(lattice);
  for (std::size_t index = 0; index < lattice.candidates.size(); ++index) {
    const Lattice::Candidate& candidate = lattice.candidates[index];
    const std::span<float> own = std::span(scores).subspan(index * labels.size(), labels.size());
    names.add_evidence(*scan_, candidate.start, candidate.end, labels, own);
    // What a user's gazetteer or pattern calls a name stays as it is.
    const auto is_taken = [&](const Found& found) {
      return !found.match.label.empty() && found.match.start < candidate.end && candidate.start < found.match.end;
    };
    if (std::ranges::any_of(found_, is_taken)) std::ranges::fill(own, ruled_out);
  }
  to_probabilities(lattice, scores, labels.size());
  std::vector<Found> tagged;
  for (const Tagged& name : likeliest_names(lattice, scores, labels.size())) {
    const Kind& kind = *set_->tagged_kinds[name.label];
    tagged.push_back({match_of(kind, name.start, name.end, by_tagger()), &kind, nullptr, true});
  }
  settle(std::move(tagged));
}

void Finder::settle(std::vector<Found> rivals) {
  if (rivals.empty()) return;
  std::ranges::stable_sort(rivals, comes_before, &Found::match);
  std::size_t free = 0;
  for (Found& rival : rivals) {
    if (rival.match.start < free) continue;
    free = rival.match.end;
    if (rival.kind != nullptr) {
      add(std::move(rival));
    } else {
      withdraw(rival);
    }
  }
  std::ranges::stable_sort(found_, comes_before, &Found::match);
  show_matches();
}

/// Of the matches with the very words of a pattern for `nothing`, the tagger's go, and those of a type that it names.
void Finder::withdraw(const Found& veto) {
  std::erase_if(found_, [&](const Found& old) {
    const auto is_named = [&](const Automaton::State& state) {
      return state.action == Automaton::State::Action::span && !state.negated && old.kind != nullptr &&
             old.kind->is(state.type);
    };
    return old.match.start == veto.match.start && old.match.end == veto.match.end &&
           (old.is_tagged || std::ranges::any_of(veto.rule->automaton.states, is_named));
  });
}

void Finder::add(Found found) {
  Match& match = found.match;
  for (Found& old : found_) {
    if (old.match.start != match.start || old.match.end != match.end) continue;
    const bool is_narrower = old.match.type != match.type && found.kind->is(old.match.type);
    const bool is_wider = old.kind != nullptr && old.kind->is(match.type);
    if (old.match.type != match.type && !is_narrower && !is_wider) continue;
    // The same thing again: the two descriptions add up.
    if (is_narrower) std::swap(old, found);
    for (Match::Field& field : match.fields) {
      if (!is_narrower || old.match.field(field.name.text()) == nullptr) set_field(old.match, std::move(field));
    }
    if (old.match.individual.empty()) old.match.individual = match.individual;
    if (old.match.entries.empty()) {
      old.match.entries = match.entries;
      old.match.head = match.head;
    }
    return;
  }
  // A name gives way to a later one, and to a later match of another kind for the very same words if it was a guess.
  std::erase_if(found_, [&](const Found& old) {
    if (old.match.label.empty() || !overlap(old.match, match)) return false;
    found.is_tagged |= old.is_tagged && old.match.label == match.label;
    return !match.label.empty() || (old.is_tagged && old.match.start == match.start && old.match.end == match.end);
  });
  found_.push_back(std::move(found));
}

void Finder::show_matches() {
  std::vector<Span>& spans = scan_->spans;
  std::erase_if(spans, [](const Span& span) { return span.match != nullptr; });
  for (const Found& found : found_) {
    const Match& match = found.match;
    const Kind* const kind = found.kind;
    if (kind == nullptr) continue;
    spans.insert(std::ranges::upper_bound(spans, match.start, {}, &Span::start),
                 {.start = match.start, .end = match.end, .kind = kind, .iri = match.individual, .match = &match});
  }
}

void Finder::make_item(Found& found) {
  Match& match = found.match;
  const ItemType* item = nullptr;
  for (const ItemType& type : set_->item_types) {
    if (found.kind != nullptr && found.kind->is(type.type)) item = &type;
  }
  if (item == nullptr || !match.entries.empty()) return;
  // The parser weighs the entries of one word better than the tagger of names does.
  if (found.is_tagged && (!item->takes_tagged || match.end == match.start + 1)) return;
  const std::size_t head = item->head_last ? match.end - 1 : match.start;
  std::vector<Symbol> entries;
  for (std::size_t word = match.start; word < match.end; ++word) {
    bool fits = false;
    for (const LexicalEntry& entry : scan_->sentence->words[word].entries) {
      if (matcher_.oracle().passes(item->test, entry.description).none()) continue;
      fits = true;
      // A name inflects at its end, wherever its head is.
      const bool counts = word == head || word + 1 == match.end;
      if (counts && std::ranges::count(entries, entry.description) == 0) entries.push_back(entry.description);
    }
    // The tagger's word is not taken against the lexicon's. The grammar then builds "Catherine the Great" itself.
    if (!fits && found.is_tagged) return;
  }
  match.entries = entries.empty() ? std::vector{item->description} : std::move(entries);
  match.head = head;
}

}  // namespace situate::patterns
