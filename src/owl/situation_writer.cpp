#include "owl/situation_writer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "document/conllu_reader.hpp"
#include "owl/vocabulary.hpp"

namespace situate {
namespace {

using NameKind = GrammarTerm::Kind;

/// Made once, because a corpus uses each millions of times.
struct SituationTerms {
  rdf::Term type = rdf::rdf("type"), decimal = rdf::xsd("decimal"), olia_category = nif("oliaCategory");
  rdf::Term situation_class = sit("Situation"), sentence = sit("sentence"), rank = sit("rank"), score = sit("score"),
            strict = sit("strict"), root = sit("root"), exception = sit("exception");
  rdf::Term exception_class = sit("Exception"), learned_exception = sit("LearnedException"), rule = sit("default"),
            weight = sit("weight"), sign = sit("sign");
  rdf::Term word = sit("Word"), phrase = sit("Phrase"), robust_phrase = sit("RobustPhrase"), trace = sit("Trace");
  rdf::Term situation = sit("situation"), string = sit("string"), start = sit("start"), end = sit("end"),
            schema = sit("schema"), daughter = sit("daughter"), head_word = sit("headWord");
  rdf::Term form = sit("form"), lemma = sit("lemma"), lexeme = sit("lexeme"), upos = sit("upos"),
            feature = sit("feature"), head = sit("head"), relation = sit("relation");
};

const SituationTerms& situation_terms() {
  static const SituationTerms made;
  return made;
}

rdf::Term number(std::size_t value) { return rdf::Term::integer(static_cast<std::int64_t>(value)); }

rdf::Term decimal(Cost cost) {
  return rdf::Term::typed(format_cost(cost) + (cost % cost_unit == 0 ? ".0" : ""), situation_terms().decimal);
}

class SituationWriter {
 public:
  SituationWriter(rdf::Writer& writer, GrammarVocabulary& grammar, const SituationPlace& place,
                  const Sentence& sentence, const Reading& reading)
      : writer_(writer),
        grammar_(grammar),
        place_(place),
        sentence_(sentence),
        reading_(reading),
        dependents_(reading.words.size() + 1) {
    signs_.reserve(reading.signs.size());
    for (const Sign& sign : reading.signs) signs_.push_back(place_.part(sign.name));
    for (std::size_t word = 0; word < reading.words.size(); ++word) {
      dependents_.at(reading.words[word].head).push_back(word);
    }
  }

  void write() {
    const rdf::Term& situation = place_.situation;
    writer_.write(situation, t_.type, t_.situation_class);
    writer_.write(situation, t_.sentence, place_.sentence);
    writer_.write(situation, t_.rank, number(place_.rank));
    if (reading_.given) {
      writer_.write(situation, sit("conllu"), rdf::Term::string(sentence_.given->lines));
      writer_.write(situation, sit("conlluNumber"), number(place_.sentence_number));
    } else if (!reading_.shallow) {
      writer_.write(situation, t_.score, decimal(reading_.score));
      writer_.write(situation, t_.strict, rdf::Term::boolean(reading_.strict));
      writer_.write(situation, t_.root, signs_.back());
    }
    write_exceptions();
    for (std::size_t index = 0; index < signs_.size(); ++index) write_sign(index);
  }

 private:
  void write_exceptions() {
    std::vector<std::pair<rdf::Term, const Exception*>> written;
    std::optional<Cost> learned;
    for (const Exception& exception : reading_.exceptions) {
      if (exception.learned) {
        learned = learned.value_or(0) + exception.weight;
      } else {
        written.emplace_back(place_.part(fmt::format("e{}", written.size() + 1)), &exception);
        writer_.write(place_.situation, t_.exception, written.back().first);
      }
    }
    if (learned) {
      const rdf::Term sum = place_.part("learned");
      writer_.write(place_.situation, t_.exception, sum);
      writer_.write(sum, t_.type, t_.exception_class);
      writer_.write(sum, t_.type, t_.learned_exception);
      writer_.write(sum, t_.weight, decimal(*learned));
    }
    for (const auto& [iri, exception] : written) {
      writer_.write(iri, t_.type, t_.exception_class);
      writer_.write(iri, t_.rule, rdf::Term::string(exception->text));
      writer_.write(iri, t_.weight, decimal(exception->weight));
      writer_.write(iri, t_.sign, signs_.at(exception->sign));
    }
  }

  void write_sign(std::size_t index) {
    const Sign& sign = reading_.signs[index];
    const rdf::Term& iri = signs_[index];
    write_classes(iri, sign);
    writer_.write(iri, t_.situation, place_.situation);
    if (sign.start < sign.end) writer_.write(iri, t_.string, place_.string(sign.start, sign.end));
    writer_.write(iri, t_.start, number(sign.start));
    writer_.write(iri, t_.end, number(sign.end));
    if (sign.kind == Sign::Kind::word) write_word(index);
    if (sign.kind == Sign::Kind::phrase) write_phrase(iri, sign);
    for (const Attribute& attribute : sign.attributes) {
      if (attribute.values.size() != 1) continue;
      const rdf::Term& property = grammar_.term(NameKind::attribute, attribute.name);
      writer_.write(iri, property, grammar_.term(NameKind::value, attribute.values.front()));
    }
    write_links(iri, sign.links);
  }

  void write_classes(const rdf::Term& iri, const Sign& sign) {
    const bool is_word = sign.kind == Sign::Kind::word;
    writer_.write(iri, t_.type, sign.kind == Sign::Kind::phrase ? t_.phrase : is_word ? t_.word : t_.trace);
    if (sign.robust) writer_.write(iri, t_.type, t_.robust_phrase);
    for (const Symbol name : sign.concepts) writer_.write(iri, t_.type, grammar_.term(NameKind::concept_name, name));
    for (const Attribute& attribute : sign.attributes) {
      if (attribute.values.size() > 1) writer_.write(iri, t_.type, grammar_.value_set(attribute));
    }
    for (const Symbol external : sign.external_classes) {
      // OLiA's classes include features, and a word is not an instance of "Nominative".
      const bool in_olia = external.text().starts_with("http://purl.org/olia/");
      writer_.write(iri, in_olia ? t_.olia_category : t_.type, rdf::Term::iri(external.text()));
    }
  }

  void write_word(std::size_t index) {
    const rdf::Term& iri = signs_[index];
    writer_.write(iri, t_.form, rdf::Term::string(sentence_.words.at(index).form));
    if (index >= reading_.words.size()) return;
    const WordAnalysis& word = reading_.words[index];
    if (!word.lemma.empty()) writer_.write(iri, t_.lemma, rdf::Term::string(word.lemma));
    if (!word.lexeme.empty()) writer_.write(iri, t_.lexeme, rdf::Term::string(word.lexeme));
    if (!word.upos.empty()) writer_.write(iri, t_.upos, rdf::Term::string(word.upos.text()));
    if (reading_.given && sentence_.given->xpos[index] != "_") {
      writer_.write(iri, sit("xpos"), rdf::Term::string(sentence_.given->xpos[index]));
    }
    for (const Symbol feature : word.features) writer_.write(iri, t_.feature, rdf::Term::string(feature.text()));
    if (word.head != 0) writer_.write(iri, t_.head, signs_[word.head - 1]);
    if (!word.relation.empty()) writer_.write(iri, t_.relation, rdf::Term::string(word.relation.text()));
    for (const std::size_t dependent : dependents_[index + 1]) {
      const Symbol relation = reading_.words[dependent].relation;
      if (!relation.empty()) writer_.write(iri, grammar_.relation(relation), signs_[dependent]);
    }
  }

  void write_phrase(const rdf::Term& iri, const Sign& phrase) {
    if (!phrase.schema.empty()) writer_.write(iri, t_.schema, grammar_.term(NameKind::concept_name, phrase.schema));
    if (phrase.head_word) writer_.write(iri, t_.head_word, signs_.at(*phrase.head_word));
    for (const Link& daughter : phrase.daughters) writer_.write(iri, t_.daughter, signs_.at(daughter.sign));
    write_links(iri, phrase.daughters);
  }

  void write_links(const rdf::Term& iri, std::span<const Link> links) {
    for (const Link& link : links) writer_.write(iri, grammar_.term(NameKind::role, link.role), signs_.at(link.sign));
  }

  const SituationTerms& t_ = situation_terms();
  rdf::Writer& writer_;
  GrammarVocabulary& grammar_;
  const SituationPlace& place_;
  const Sentence& sentence_;
  const Reading& reading_;
  std::vector<rdf::Term> signs_;
  std::vector<std::vector<std::size_t>> dependents_;  ///< Indexed like WordAnalysis::head.
};

}  // namespace

void write_situation(rdf::Writer& writer, GrammarVocabulary& grammar, const SituationPlace& place,
                     const Sentence& sentence, const Reading& reading) {
  SituationWriter(writer, grammar, place, sentence, reading).write();
}

}  // namespace situate
