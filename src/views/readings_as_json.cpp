#include "views/readings_as_json.hpp"

#include <nlohmann/json.hpp>

#include "document/matches.hpp"
#include "views/meaning_as_text.hpp"

namespace situate {
namespace {

using Json = nlohmann::ordered_json;

Json number(Cost cost) {
  return cost % cost_unit == 0 ? Json(cost / cost_unit) : Json(static_cast<double>(cost) / cost_unit);
}

Json names(const std::vector<Symbol>& symbols) {
  Json list = Json::array();
  for (const Symbol symbol : symbols) list.push_back(symbol.text());
  return list;
}

void add_analysis(Json& node, const Reading& reading, const WordAnalysis& word) {
  node["lemma"] = word.lemma;
  if (!word.lexeme.empty()) node["lexeme"] = word.lexeme;
  if (word.upos.empty()) return;
  node["upos"] = word.upos.text();
  node["features"] = names(word.features);
  node["head"] = word.head == 0 ? Json() : Json(reading.signs.at(word.head - 1).name);
  node["relation"] = word.relation.text();
}

Json tree(const Sentence& sentence, const Reading& reading, const Link& link) {
  const Sign& sign = reading.signs.at(link.sign);
  Json node;
  node["name"] = sign.name;
  node["kind"] = sign.kind == Sign::Kind::word ? "word" : sign.kind == Sign::Kind::phrase ? "phrase" : "trace";
  if (!link.role.empty()) node["role"] = link.role.text();
  node["start"] = sign.start;
  node["end"] = sign.end;
  if (sign.kind == Sign::Kind::word) {
    node["form"] = sentence.words.at(link.sign).form;
    if (link.sign < reading.words.size()) add_analysis(node, reading, reading.words[link.sign]);
  } else if (sign.kind == Sign::Kind::phrase) {
    node["schema"] = sign.schema.text();
    node["robust"] = sign.robust;
  }
  node["concepts"] = names(sign.concepts);
  node["attributes"] = Json::object();
  for (const Attribute& attribute : sign.attributes)
    node["attributes"][attribute.name.text()] = names(attribute.values);
  node["links"] = Json::object();
  for (const Link& other : sign.links) node["links"][other.role.text()].push_back(reading.signs.at(other.sign).name);
  for (const Link& daughter : sign.daughters) node["daughters"].push_back(tree(sentence, reading, daughter));
  return node;
}

Json exceptions(const Reading& reading) {
  Json list = Json::array();
  for (const Exception& exception : reading.exceptions) {
    Json& item = list.emplace_back();
    item["default"] = exception.text;
    item["weight"] = number(exception.weight);
    item["object"] = reading.signs.at(exception.sign).name;
    if (exception.learned) item["learned"] = true;
    for (const std::string& reason : exception.reasons) item["reasons"].push_back(reason);
  }
  return list;
}

void add_meaning(Json& item, const Sentence& sentence, const Meaning& meaning) {
  for (const char* const list : {"predications", "scope", "terms", "facts"}) item[list] = Json::array();
  for (const Predication& predication : meaning.predications) {
    Json& entry = item["predications"].emplace_back();
    entry = {{"predicate", predication.predicate}, {"label", predication.label.name()}, {"word", predication.word + 1}};
    for (const auto& [role, variable] : predication.arguments)
      entry[std::string(role_name(role))].push_back(variable.name());
    if (!predication.tense.empty()) entry["tense"] = predication.tense.text();
  }
  for (const auto& [hole, label] : meaning.constraints)
    item["scope"].push_back({{"hole", hole.name()}, {"label", label.name()}});
  for (const Mention& mention : meaning.mentions) {
    Json& entry = item["terms"].emplace_back();
    entry = {{"text", text_of(sentence, mention)},
             {"start", mention.start},
             {"end", mention.end},
             {"word", mention.word + 1},
             {"by_head", mention.by_head}};
    for (const Mention::Candidate& candidate : mention.candidates) entry["iris"].push_back(candidate.iri.text());
  }
  for (const Fact& fact : meaning.facts) {
    item["facts"].push_back({{"subject", name_of(fact.subject)},
                             {"property", fact.property.text()},
                             {"object", name_of(fact.object)},
                             {"inferred", fact.inferred}});
  }
  if (!meaning.deciding_axioms.empty()) item["decided_by"] = meaning.deciding_axioms;
}

Json match_json(const Sentence& sentence, const Match& match) {
  Json item{{"text", text_of(sentence, match.start, match.end)},
            {"start", match.start},
            {"end", match.end},
            {"type", match.type.text()},
            {"source", match.source.text()},
            {"fields", Json::object()}};
  for (const Match::Field& field : match.fields) item["fields"][field.name.text()] = field.text;
  return item;
}

}  // namespace

std::string readings_as_json(const Sentence& sentence) {
  Json line;
  line["text"] = sentence.text;
  line["readings"] = Json::array();
  for (const Reading& reading : sentence.readings) {
    Json& item = line["readings"].emplace_back();
    item["score"] = number(reading.score);
    item["strict"] = reading.strict;
    item["tree"] = tree(sentence, reading, {Symbol(), reading.signs.size() - 1});
    item["exceptions"] = exceptions(reading);
    add_meaning(item, sentence, reading.meaning);
  }
  for (const Word& word : sentence.words) {
    if (word.entries.empty()) line["unknown"].push_back(word.form);
  }
  if (sentence.matches) {
    for (const Match& match : sentence.matches->all) line["matches"].push_back(match_json(sentence, match));
  }
  return line.dump();
}

}  // namespace situate
