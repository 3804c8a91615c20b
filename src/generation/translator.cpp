#include "generation/translator.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/unicode.hpp"
#include "generation/vocabulary.hpp"

namespace situate::generation {
namespace {

/// How many other counterparts are tried, one word at a time, if the first ones give no sentence.
constexpr std::size_t most_retries = 10;

bool has_class(Generator& generator, const std::string& lemma, const std::string& upos) {
  return !generator.vocabulary().words({lemma, upos.empty() ? std::vector<std::string>() : std::vector{upos}}).empty();
}

}  // namespace

Translator::Translator(Generator& source, Generator& target, const Terms& terms, const TransferRules& rules,
                       const std::filesystem::path& dictionary)
    : source_(&source),
      target_(&target),
      terms_(&terms),
      side_(rules.languages[0] == source.code() ? 0 : 1),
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
  Wording source_wording(*source_, *terms_);
  const auto add = [&](Side from, Side to) {
    Pairing pairing{{std::move(from), std::move(to)}, Pairing::Origin::label};
    if (side_ == 1) std::swap(pairing.sides[0], pairing.sides[1]);
    of_labels_.push_back(std::move(pairing));
  };
  for (const OntologyTerm& term : terms_->ontology().terms) {
    if (term.kind != OntologyTerm::Kind::object_property) continue;
    const std::vector<VerbWording> verbs = source_wording.verbs(term, false);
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

Translation Translator::translate(const std::string& text, bool all) {
  const Sentence sentence = source_->read(text);
  if (sentence.readings.empty() || !source_->is_well_formed(sentence.readings.front())) {
    return {{}, {}, {"the sentence has no strict reading"}};
  }
  const Reading& reading = sentence.readings.front();
  std::vector<std::string> notes;
  const Semantics semantics = fold(sentence, notes);
  if (semantics.nodes.size() > Semantics::max_nodes) return {{}, {}, {"the sentence is too long"}};

  const std::vector<const Pairing*> none;
  const Counterparts counterparts{
      side_,
      [&](const std::string& lemma) -> const std::vector<const Pairing*>& {
        const auto found = pairings_.find(lemma);
        return found == pairings_.end() ? none : found->second;
      },
      [&](const std::string& lemma, const std::string& upos) {
        std::vector<Pairing> found = dictionary_.pairings_of(side_, lemma, upos);
        std::erase_if(found, [&](const Pairing& pairing) {
          return !has_class(*target_, pairing.sides.at(1 - side_).predicate, upos == "ADV" ? "" : upos);
        });
        return found;
      },
      [&](const Node& node) -> const std::vector<NounPhrase>* {
        const bool is_folded = node.kind == Node::Kind::entity && node.upos.empty();
        const OntologyTerm* const term = is_folded ? term_of(Symbol(node.predicate)) : nullptr;
        return term != nullptr ? &wording_.noun_phrases(*term, false) : nullptr;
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
    const Transferred transferred = choices.empty() ? first : transfer(semantics, counterparts, choices);
    Outcome outcome;
    outcome.problems = transferred.problems;
    if (outcome.problems.empty()) outcome = generate(transferred, all);
    if (problems.empty()) problems = outcome.problems;
    if (outcome.results.empty()) continue;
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
    if (!std::filesystem::exists(file))
      throw row.error(1, fmt::format("no such file; install the package {}", row.cell(3)));
    return file;
  }
  return {};
}

}  // namespace situate::generation
