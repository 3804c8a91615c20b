#include "owl/situation_writer.hpp"

#include <algorithm>
#include <utility>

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
            feature = sit("feature"), head = sit("head"), relation = sit("relation"), xpos = sit("xpos");
  rdf::Term conllu = sit("conllu"), conllu_number = sit("conlluNumber"), yes = rdf::Term::boolean(true),
            no = rdf::Term::boolean(false);
};

const SituationTerms& situation_terms() {
  static const SituationTerms made;
  return made;
}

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
        situation_(writer.node(place.situation)),
        first_dependents_(reading.words.size() + 1, no_word),
        next_dependents_(reading.words.size()) {
    signs_.reserve(reading.signs.size());
    const rdf::Node stem = situation_.extended("_");
    for (const Sign& sign : reading.signs) signs_.push_back(stem.extended(sign.name));
    for (std::size_t word = reading.words.size(); word-- > 0;) {
      next_dependents_[word] = std::exchange(first_dependents_.at(reading.words[word].head), word);
    }
  }

  void write() {
    writer_.state(situation_, t_.type, t_.situation_class);
    writer_.state(situation_, t_.sentence, writer_.node(place_.sentence));
    writer_.state(situation_, t_.rank, writer_.number(place_.rank));
    if (reading_.given) {
      writer_.state(situation_, t_.conllu, rdf::Writer::string(sentence_.given->lines));
      writer_.state(situation_, t_.conllu_number, writer_.number(place_.sentence_number));
    } else if (!reading_.shallow) {
      writer_.state(situation_, t_.score, writer_.node(decimal(reading_.score)));
      writer_.state(situation_, t_.strict, reading_.strict ? t_.yes : t_.no);
      writer_.state(situation_, t_.root, signs_.back());
    }
    write_exceptions();
    for (std::size_t index = 0; index < signs_.size(); ++index) write_sign(index);
  }

 private:
  static constexpr std::size_t no_word = SIZE_MAX;

  void write_exceptions() {
    std::vector<std::pair<rdf::Node, const Exception*>> written;
    std::optional<Cost> learned;
    for (const Exception& exception : reading_.exceptions) {
      if (exception.learned) {
        learned = learned.value_or(0) + exception.weight;
      } else {
        written.emplace_back(situation_.extended("_e", written.size() + 1), &exception);
        writer_.state(situation_, t_.exception, written.back().first);
      }
    }
    if (learned) {
      const rdf::Node sum = situation_.extended("_learned");
      writer_.state(situation_, t_.exception, sum);
      writer_.state(sum, t_.type, t_.exception_class);
      writer_.state(sum, t_.type, t_.learned_exception);
      writer_.state(sum, t_.weight, writer_.node(decimal(*learned)));
    }
    for (const auto& [iri, exception] : written) {
      writer_.state(iri, t_.type, t_.exception_class);
      writer_.state(iri, t_.rule, rdf::Writer::string(exception->text));
      writer_.state(iri, t_.weight, writer_.node(decimal(exception->weight)));
      writer_.state(iri, t_.sign, signs_.at(exception->sign));
    }
  }

  void write_sign(std::size_t index) {
    const Sign& sign = reading_.signs[index];
    const rdf::Node& iri = signs_[index];
    write_classes(iri, sign);
    writer_.state(iri, t_.situation, situation_);
    if (sign.start < sign.end) writer_.state(iri, t_.string, place_.string_node(sign.start, sign.end));
    writer_.state(iri, t_.start, writer_.number(sign.start));
    writer_.state(iri, t_.end, writer_.number(sign.end));
    if (sign.kind == Sign::Kind::word) write_word(index);
    if (sign.kind == Sign::Kind::phrase) write_phrase(iri, sign);
    for (const Attribute& attribute : sign.attributes) {
      if (attribute.values.size() != 1) continue;
      const rdf::Term& property = grammar_.term(NameKind::attribute, attribute.name);
      writer_.state(iri, property, grammar_.term(NameKind::value, attribute.values.front()));
    }
    write_links(iri, sign.links);
  }

  void write_classes(const rdf::Node& iri, const Sign& sign) {
    const bool is_word = sign.kind == Sign::Kind::word;
    writer_.state(iri, t_.type, sign.kind == Sign::Kind::phrase ? t_.phrase : is_word ? t_.word : t_.trace);
    if (sign.robust) writer_.state(iri, t_.type, t_.robust_phrase);
    for (const Symbol name : sign.concepts) writer_.state(iri, t_.type, grammar_.term(NameKind::concept_name, name));
    for (const Attribute& attribute : sign.attributes) {
      if (attribute.values.size() > 1) writer_.state(iri, t_.type, grammar_.value_set(attribute));
    }
    for (const Symbol external : sign.external_classes) {
      // OLiA's classes include features, and a word is not an instance of "Nominative".
      const bool in_olia = external.text().starts_with("http://purl.org/olia/");
      writer_.state(iri, in_olia ? t_.olia_category : t_.type, grammar_.external_class(external));
    }
  }

  void write_word(std::size_t index) {
    const rdf::Node& iri = signs_[index];
    writer_.state(iri, t_.form, rdf::Writer::string(sentence_.words.at(index).form));
    if (index >= reading_.words.size()) return;
    const WordAnalysis& word = reading_.words[index];
    if (!word.lemma.empty()) writer_.state(iri, t_.lemma, rdf::Writer::string(word.lemma));
    if (!word.lexeme.empty()) writer_.state(iri, t_.lexeme, rdf::Writer::string(word.lexeme));
    if (!word.upos.empty()) writer_.state(iri, t_.upos, rdf::Writer::string(word.upos.text()));
    if (reading_.given && sentence_.given->xpos[index] != "_") {
      writer_.state(iri, t_.xpos, rdf::Writer::string(sentence_.given->xpos[index]));
    }
    for (const Symbol feature : word.features) writer_.state(iri, t_.feature, rdf::Writer::string(feature.text()));
    if (word.head != 0) writer_.state(iri, t_.head, signs_[word.head - 1]);
    if (!word.relation.empty()) writer_.state(iri, t_.relation, rdf::Writer::string(word.relation.text()));
    for (std::size_t dependent = first_dependents_[index + 1]; dependent != no_word;
         dependent = next_dependents_[dependent]) {
      const Symbol relation = reading_.words[dependent].relation;
      if (!relation.empty()) writer_.state(iri, grammar_.relation(relation), signs_[dependent]);
    }
  }

  void write_phrase(const rdf::Node& iri, const Sign& phrase) {
    if (!phrase.schema.empty()) writer_.state(iri, t_.schema, grammar_.term(NameKind::concept_name, phrase.schema));
    if (phrase.head_word) writer_.state(iri, t_.head_word, signs_.at(*phrase.head_word));
    for (const Link& daughter : phrase.daughters) writer_.state(iri, t_.daughter, signs_.at(daughter.sign));
    write_links(iri, phrase.daughters);
  }

  void write_links(const rdf::Node& iri, std::span<const Link> links) {
    for (const Link& link : links) writer_.state(iri, grammar_.term(NameKind::role, link.role), signs_.at(link.sign));
  }

  const SituationTerms& t_ = situation_terms();
  rdf::Writer& writer_;
  GrammarVocabulary& grammar_;
  const SituationPlace& place_;
  const Sentence& sentence_;
  const Reading& reading_;
  rdf::Node situation_;
  std::vector<rdf::Node> signs_;
  std::vector<std::size_t> first_dependents_;  ///< Indexed like WordAnalysis::head.
  std::vector<std::size_t> next_dependents_;   ///< Of the same head, by word.
};

}  // namespace

void write_situation(rdf::Writer& writer, GrammarVocabulary& grammar, const SituationPlace& place,
                     const Sentence& sentence, const Reading& reading) {
  SituationWriter(writer, grammar, place, sentence, reading).write();
}

}  // namespace situate
