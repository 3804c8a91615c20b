#include "generation/translator.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/files.hpp"
#include "base/unicode.hpp"
#include "generation/periphrasis.hpp"
#include "generation/vocabulary.hpp"

namespace situate::generation {
namespace {

/// How many other counterparts are tried, one word at a time, if the first ones give no sentence.
constexpr std::size_t most_retries = 10;

bool has_class(Generator& generator, const std::string& lemma, const std::string& upos) {
  return !generator.vocabulary().words({lemma, upos.empty() ? std::vector<std::string>() : std::vector{upos}}).empty();
}

/// The derivation can change one letter of the base and drop its last: "Bauer" and "Bäuerin", "Kollege" and "Kollegin".
bool is_base_of(std::string_view base, std::string_view derived, std::string_view ending) {
  if (!derived.ends_with(ending)) return false;
  derived.remove_suffix(ending.size());
  std::size_t changed = 0;
  std::size_t at = 0;
  for (std::size_t own = 0; own < derived.size();) {
    if (at == base.size()) return false;
    changed += next_code_point(base, at) == next_code_point(derived, own) ? 0 : 1;
  }
  return changed <= 1 && count_code_points(base.substr(at)) <= 1;
}

}  // namespace

Translator::Translator(Generator& source, Generator& target, const Terms& terms, const TransferRules& rules,
                       const std::filesystem::path& dictionary)
    : source_(&source),
      target_(&target),
      terms_(&terms),
      side_(rules.languages[0] == source.code() ? 0 : 1),
      periphrases_(&rules.periphrases),
      source_wording_(source, terms),
      wording_(target, terms),
      dictionary_(dictionary, rules.dictionary, [this](std::size_t side, const std::string& word) {
        const auto is_adposition = [](const FormAnalysis& one) { return one.upos.text() == "ADP"; };
        return std::ranges::any_of((side == side_ ? source_ : target_)->vocabulary().analyses(word), is_adposition);
      }) {
  pair_labels();
  for (const auto* const list : {&std::as_const(of_labels_), &rules.pairings}) {
    for (const Pairing& pairing : *list) pairings_[pairing.sides.at(side_).predicate].push_back(&pairing);
  }
}

/// The verbs of one property are counterparts.
void Translator::pair_labels() {
  const auto add = [&](Side from, Side to) {
    Pairing pairing{{std::move(from), std::move(to)}, Pairing::Origin::label};
    if (side_ == 1) std::swap(pairing.sides[0], pairing.sides[1]);
    of_labels_.push_back(std::move(pairing));
  };
  for (const OntologyTerm& term : terms_->ontology().terms) {
    if (term.kind != OntologyTerm::Kind::object_property) continue;
    const std::vector<VerbWording> verbs = source_wording_.verbs(term, false);
    for (const VerbWording& to : verbs.empty() ? verbs : wording_.verbs(term, false)) {
      for (const VerbWording& from : verbs) add(from.side, to.side);
    }
  }
}

const OntologyTerm* Translator::term_of(Symbol iri) const {
  const OntologyTerm* const type = terms_->find(iri, OntologyTerm::Kind::owl_class);
  return type != nullptr ? type : terms_->find(iri, OntologyTerm::Kind::individual);
}

/// A term without a label in the target language keeps its words, and goes to the dictionary.
Semantics Translator::fold(const Sentence& sentence, std::vector<std::string>& notes) {
  const Reading& reading = sentence.readings.front();
  Semantics semantics = source_->semantics_of(sentence, reading);
  fold_terms(semantics, reading, [&](const Mention& mention) {
    const auto chosen = std::ranges::find_if(mention.candidates, [&](const Mention::Candidate& candidate) {
      const OntologyTerm* const term = term_of(candidate.iri);
      return term != nullptr && !wording_.noun_phrases(*term, false).empty();
    });
    if (chosen == mention.candidates.end()) return Symbol();
    for (const Mention::Candidate& other : mention.candidates) {
      if (&other == &*chosen) continue;
      notes.push_back(fmt::format("'{}' is taken as <{}>; it can also be <{}>", sentence.words[mention.word].form,
                                  chosen->iri.text(), other.iri.text()));
    }
    return chosen->iri;
  });
  return semantics;
}

Outcome Translator::generate(const Transferred& transferred, bool all) {
  const auto wanted = [&](const Mention& mention) {
    for (const Mention::Candidate& candidate : mention.candidates) {
      if (std::ranges::count(transferred.folded.nodes, candidate.iri.text(), &Node::predicate) > 0)
        return candidate.iri;
    }
    return Symbol();
  };
  const auto says_it = [&](const Sentence& sentence, const Reading& reading) {
    Semantics found = target_->semantics_of(sentence, reading);
    if (matches(transferred.worded, found)) return true;
    fold_terms(found, reading, wanted);
    return matches(transferred.folded, found);
  };
  return target_->generate(transferred.worded, {all, says_it});
}

/// The nouns on one side for an entity of the other: the labels of its term, or else the dictionary's.
std::vector<std::string> Translator::nouns_for(const Node& entity, std::size_t side) {
  std::vector<std::string> nouns;
  if (const OntologyTerm* const term = entity.upos.empty() ? term_of(Symbol(entity.predicate)) : nullptr) {
    for (const NounPhrase& label : (side == side_ ? source_wording_ : wording_).noun_phrases(*term, false)) {
      nouns.push_back(label.semantics.nodes[label.head].predicate);
    }
    return nouns;
  }
  for (const Pairing& pairing : dictionary_.pairings_of(1 - side, entity.predicate, "NOUN")) {
    nouns.push_back(pairing.sides.at(side).predicate);
  }
  return nouns;
}

Translator::Derivations Translator::undo_periphrases(Semantics& semantics, std::vector<std::string>& notes) {
  Derivations derivations;
  std::vector<bool> removed(semantics.nodes.size());
  for (const Periphrasis& periphrasis : *periphrases_) {
    const auto has_it = [&](const std::string& noun) { return is_derived(periphrasis, *target_, noun); };
    for (std::size_t entity = 0; entity < removed.size() && periphrasis.side == side_; ++entity) {
      const std::optional<std::size_t> added = find_periphrasis(periphrasis, semantics, entity);
      if (!added) continue;
      if (periphrasis.ending.empty()) {
        notes.push_back(
            fmt::format("'{}' is taken as {}={}", periphrasis.words.predicate, periphrasis.name, periphrasis.value));
      } else if (std::ranges::any_of(nouns_for(semantics.nodes[entity], 1 - side_), has_it)) {
        derivations.emplace(semantics.nodes[entity].word, &periphrasis);
      } else {
        continue;
      }
      undo_periphrasis(periphrasis, semantics, entity, *added);
      removed[*added] = true;
    }
  }
  semantics.remove(removed);
  return derivations;
}

/// Whether a noun of the target says as much as the entity does, and no more.
bool Translator::fits(const std::string& lemma, const Node& entity, const Derivations& derivations) {
  if (const auto wanted = derivations.find(entity.word); wanted != derivations.end()) {
    return is_derived(*wanted->second, *target_, lemma);
  }
  return std::ranges::none_of(*periphrases_, [&](const Periphrasis& periphrasis) {
    return periphrasis.side == side_ && is_derived(periphrasis, *target_, lemma);
  });
}

/// The entities of `worded` with a property that the source shows and `text` does not. Its words can be empty.
std::vector<std::pair<std::size_t, Periphrasis>> Translator::losses(const Reading& source, const Semantics& semantics,
                                                                    const Semantics& worded, const std::string& text) {
  std::vector<std::pair<std::size_t, Periphrasis>> lost;
  for (const Node& entity : semantics.nodes) {
    if (entity.kind != Node::Kind::entity || entity.upos == "PROPN") continue;
    const auto is_derivation = [&](const Periphrasis& one) {
      return one.side != side_ && is_derived(one, *source_, source.words[entity.word].lemma);
    };
    const auto periphrasis = std::ranges::find_if(*periphrases_, is_derivation);
    const auto noun = std::ranges::find_if(
        worded.nodes, [&](const Node& node) { return node.kind == Node::Kind::entity && node.word == entity.word; });
    if (periphrasis == periphrases_->end() || noun == worded.nodes.end()) continue;
    // Nothing is lost unless the way back can lead to a plain noun: from "teacher" it can, and from "queen" not.
    const bool is_term = entity.upos.empty();
    const auto is_plain = [&](const std::string& lemma) {
      return is_term ? !is_derived(*periphrasis, *source_, lemma)
                     : is_base_of(lemma, entity.predicate, periphrasis->ending);
    };
    if (std::ranges::any_of(nouns_for(is_term ? entity : *noun, side_), is_plain))
      lost.emplace_back(noun - worded.nodes.begin(), *periphrasis);
  }
  const Sentence again = target_->read(text);
  if (again.readings.empty()) return lost;
  for (const std::size_t entity : hidden_numbers(worded, target_->semantics_of(again, again.readings.front()))) {
    const Periphrasis wordless{1 - side_, {}, "Number", std::string(worded.nodes[entity].property("Number"))};
    const auto found = std::ranges::find_if(*periphrases_, [&](const Periphrasis& one) {
      return one.side == wordless.side && one.name == wordless.name && one.value == wordless.value;
    });
    lost.emplace_back(entity, found == periphrases_->end() ? wordless : *found);
  }
  return lost;
}

/// Says again with more words what the plain translation hides, or else notes the loss.
void Translator::add_periphrases(const Reading& source, const Semantics& semantics, Transferred& transferred,
                                 Outcome& outcome, bool all) {
  Semantics fuller = transferred.worded;
  const auto lost = losses(source, semantics, fuller, outcome.results.front().text);
  std::vector<bool> added;
  added.reserve(lost.size());
  for (const auto& [entity, periphrasis] : lost) {
    added.push_back(!periphrasis.words.predicate.empty() &&
                    add_periphrasis(periphrasis, fuller, entity, target_->cues()));
  }
  Outcome second;
  if (std::count(added.begin(), added.end(), true) > 0) second = target_->generate(fuller, {all});
  for (std::size_t index = 0; index < lost.size(); ++index) {
    const auto& [entity, periphrasis] = lost[index];
    const std::string what =
        fmt::format("{}={} of '{}'", periphrasis.name, periphrasis.value, fuller.nodes[entity].predicate);
    transferred.notes.push_back(added[index] && !second.results.empty()
                                    ? fmt::format("{} is said with '{}'", what, periphrasis.words.predicate)
                                    : "not carried over: " + what);
  }
  if (!second.results.empty()) outcome = std::move(second);
}

Translation Translator::translate(const std::string& text, bool all) {
  const Sentence sentence = source_->read(text);
  if (sentence.readings.empty() || !source_->is_well_formed(sentence.readings.front())) {
    return {{}, {}, {"the sentence has no strict reading"}};
  }
  const Reading& reading = sentence.readings.front();
  std::vector<std::string> notes;
  Semantics semantics = fold(sentence, notes);
  if (semantics.nodes.size() > Semantics::max_nodes) return {{}, {}, {"the sentence is too long"}};

  const Derivations derivations = undo_periphrases(semantics, notes);
  std::map<std::size_t, std::vector<NounPhrase>> labels;  // By word.
  const std::vector<const Pairing*> none;
  const Counterparts counterparts{
      side_,
      [&](const std::string& lemma) -> const std::vector<const Pairing*>& {
        const auto found = pairings_.find(lemma);
        return found == pairings_.end() ? none : found->second;
      },
      [&](const Node& node, const std::string& upos) {
        std::vector<Pairing> found = dictionary_.pairings_of(side_, node.predicate, upos);
        std::erase_if(found, [&](const Pairing& pairing) {
          const std::string& lemma = pairing.sides.at(1 - side_).predicate;
          return !has_class(*target_, lemma, upos == "ADV" ? "" : upos) ||
                 (upos == "NOUN" && derivations.contains(node.word) && !fits(lemma, node, derivations));
        });
        return found;
      },
      [&](const Node& node) -> const std::vector<NounPhrase>* {
        const bool is_folded = node.kind == Node::Kind::entity && node.upos.empty();
        const OntologyTerm* const term = is_folded ? term_of(Symbol(node.predicate)) : nullptr;
        if (term == nullptr) return nullptr;
        const auto [place, is_new] = labels.try_emplace(node.word, wording_.noun_phrases(*term, false));
        const auto is_unfit = [&](const NounPhrase& label) {
          return !fits(label.semantics.nodes[label.head].predicate, node, derivations);
        };
        if (is_new && !std::ranges::all_of(place->second, is_unfit)) std::erase_if(place->second, is_unfit);
        return &place->second;
      },
      [&](const Node& clause) {
        return std::ranges::none_of(reading.exceptions, [&](const Exception& exception) {
          return exception.of_ontology && reading.signs[exception.sign].head_word == clause.word;
        });
      },
      &source_->cues(),
      &target_->usage()};

  const Transferred first = transfer(semantics, counterparts, {});
  std::vector<std::map<std::size_t, std::size_t>> attempts(1);
  for (std::size_t option = 1; option < most_retries; ++option) {
    for (const auto& [node, count] : first.options) {
      if (option < count && attempts.size() <= most_retries) attempts.push_back({{node, option}});
    }
  }
  std::vector<std::string> problems;
  for (const auto& choices : attempts) {
    Transferred transferred = choices.empty() ? first : transfer(semantics, counterparts, choices);
    Outcome outcome;
    outcome.problems = transferred.problems;
    if (outcome.problems.empty()) outcome = generate(transferred, all);
    if (problems.empty()) problems = outcome.problems;
    if (outcome.results.empty()) continue;
    add_periphrases(reading, semantics, transferred, outcome, all);
    Translation translation{{}, std::move(notes), {}};
    translation.notes.insert(translation.notes.end(), transferred.notes.begin(), transferred.notes.end());
    if (outcome.ambiguous) translation.notes.emplace_back("the parser prefers another reading of the translation");
    for (Realisation& result : outcome.results) translation.sentences.push_back(std::move(result.text));
    return translation;
  }
  return {{}, {}, std::move(problems)};
}

std::filesystem::path dictionary_of(const LanguageFiles& language) {
  const std::filesystem::path words = language.folder / "words";
  for (const Row& row : read_rows(words / "sources.tsv", 4, 4)) {
    if (row.cell(0) != "ding") continue;
    std::filesystem::path file = words / row.cell(1);
    if (!path_exists(file)) throw row.error(1, fmt::format("no such file; install the package {}", row.cell(3)));
    return file;
  }
  return {};
}

}  // namespace situate::generation
