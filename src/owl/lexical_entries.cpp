#include "owl/lexical_entries.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <optional>

#include "base/unicode.hpp"
#include "owl/axiom.hpp"
#include "owl/iris.hpp"

namespace situate {
namespace {

using Function = Frame::Argument::Function;
using WordClass = Label::WordClass;

/// The local name of a term of LexInfo, whose namespace changes with each version. Empty for any other IRI.
std::string_view in_lexinfo(Symbol iri) {
  return iri.text().starts_with("http://www.lexinfo.net/ontology/") ? local_name(iri.text()) : std::string_view();
}

class EntryReader {
 public:
  EntryReader(const OntologyGraph& graph, ImportReport& report) : graph_(graph), report_(report) {}

  LexicalEntries read() && {
    const Symbol denotes = symbol(ontolex, "denotes");
    const Symbol is_denoted_by = symbol(ontolex, "isDenotedBy");
    const Symbol evokes = symbol(ontolex, "evokes");
    const Symbol is_evoked_by = symbol(ontolex, "isEvokedBy");
    const Symbol sense = symbol(ontolex, "sense");
    const Symbol is_sense_of = symbol(ontolex, "isSenseOf");
    const Symbol is_reference_of = symbol(ontolex, "isReferenceOf");
    const Symbol onto_mapping = symbol(synsem, "ontoMapping");
    std::multimap<Resource, Resource> entries_of_sense;
    for (const Triple& triple : graph_.triples()) {
      if (triple.predicate == sense) entries_of_sense.emplace(triple.object, triple.subject);
      if (triple.predicate == is_sense_of && !has_link(triple.object, sense, triple.subject)) {
        entries_of_sense.emplace(triple.subject, triple.object);
      }
      if (triple.predicate == onto_mapping) maps_of_sense_.emplace(triple.object, triple.subject);
    }
    for (const Triple& triple : graph_.triples()) {
      const Symbol predicate = triple.predicate;
      if (predicate == denotes || predicate == evokes) add(triple.subject, {}, triple.object, triple);
      if (predicate == is_denoted_by || predicate == is_evoked_by) add(triple.object, {}, triple.subject, triple);
      if (predicate != reference_ && predicate != is_reference_of) continue;
      const auto [own, target] =
          predicate == reference_ ? std::pair(triple.subject, triple.object) : std::pair(triple.object, triple.subject);
      const auto [begin, end] = entries_of_sense.equal_range(own);
      if (begin == end) leave_out("OntoLex sense without an entry of its own", triple);
      for (auto entry = begin; entry != end; ++entry) add(entry->second, own, target, triple);
    }
    return std::move(result_);
  }

 private:
  [[nodiscard]] bool has_link(Resource subject, Symbol predicate, Resource object) const {
    return std::ranges::count(graph_.objects(subject, predicate), object) > 0;
  }

  void leave_out(std::string_view kind, const Triple& triple) {
    const Axiom& noted =
        report_.left_out[std::string(kind)].emplace_back(Axiom{to_string(triple, graph_), graph_.position(triple)});
    // A mapping is written to take effect, so its author should hear of the first of each kind.
    if (report_.left_out[std::string(kind)].size() == 1) {
      report_.warnings.push_back(fmt::format("{}: left out: {}: {}", noted.position.place(), kind, noted.text));
    }
  }

  [[nodiscard]] WordClass word_class_of(Resource entry) const {
    static const std::map<std::string, WordClass, std::less<>> classes{
        {"noun", WordClass::noun},       {"commonnoun", WordClass::noun},
        {"nounphrase", WordClass::noun}, {"propernoun", WordClass::proper_noun},
        {"verb", WordClass::verb},       {"mainverb", WordClass::verb},
        {"verbphrase", WordClass::verb}, {"adjective", WordClass::adjective}};
    for (const Triple& triple : graph_.about(entry)) {
      if (triple.predicate != iris().type && in_lexinfo(triple.predicate) != "partOfSpeech") continue;
      if (const auto found = classes.find(to_lower(in_lexinfo(triple.object.iri))); found != classes.end())
        return found->second;
    }
    return WordClass::unknown;
  }

  /// The canonical form comes first.
  [[nodiscard]] std::vector<Label> forms_of(Resource entry) const {
    if (entry.is_literal()) return {label_of(graph_.literal(entry), Label::Source::preferred)};
    std::vector<Label> labels;
    const auto add = [&](Resource subject, Symbol predicate, Label::Source source) {
      for (const Resource text : graph_.objects(subject, predicate)) {
        if (text.is_literal()) labels.push_back(label_of(graph_.literal(text), source));
      }
    };
    for (const Symbol predicate : {canonical_form_, lexical_form_}) {
      for (const Resource form : graph_.objects(entry, predicate)) add(form, written_rep_, Label::Source::preferred);
    }
    if (labels.empty()) add(entry, iris().label, Label::Source::preferred);
    for (const Resource form : graph_.objects(entry, other_form_)) add(form, written_rep_, Label::Source::alternative);
    return labels;
  }

  void add(Resource entry, Resource sense, Resource target, const Triple& triple) {
    LexicalEntries::Reference reference{target.iri, forms_of(entry), word_class_of(entry), &triple};
    if (target.iri.empty() || reference.labels.empty()) {
      leave_out(target.iri.empty() ? "OntoLex sense of a class without a name" : "OntoLex entry without a written form",
                triple);
      return;
    }
    for (Label& label : reference.labels) label.word_class = reference.word_class;
    if (sense && add_frames(entry, sense, reference)) {
      reference.labels.clear();
      reference.word_class = WordClass::verb;
    }
    result_.references.push_back(std::move(reference));
  }

  /// Whether the sense says which arguments are the property's subject and object.
  bool add_frames(Resource entry, Resource sense, const LexicalEntries::Reference& reference) {
    std::vector<Resource> maps{sense};
    const auto [begin, end] = maps_of_sense_.equal_range(sense);
    for (auto map = begin; map != end; ++map) maps.push_back(map->second);
    const bool is_verb = reference.word_class == WordClass::verb || reference.word_class == WordClass::unknown;
    const std::size_t before = result_.frames.size();
    bool has_arguments = false;
    for (const Resource map : maps) {
      const Resource subject = graph_.object(map, subject_of_property_);
      const Resource object = graph_.object(map, object_of_property_);
      has_arguments |= subject || object;
      for (const Resource frame : graph_.objects(entry, behaviour_)) {
        const std::optional<Frame::Argument> first = argument(frame, subject);
        const std::optional<Frame::Argument> second = argument(frame, object);
        for (Label verb : reference.labels) {
          verb.word_class = WordClass::verb;
          if (is_verb && first && second && verb.source == Label::Source::preferred) {
            result_.frames.push_back({reference.iri, std::move(verb), *first, *second});
          }
        }
      }
    }
    if (has_arguments && result_.frames.size() == before) {
      leave_out("OntoLex frame that is not a verb's with a subject, objects or marked prepositional phrases",
                *reference.triple);
    }
    return has_arguments;
  }

  [[nodiscard]] std::optional<Frame::Argument> argument(Resource frame, Resource wanted) const {
    for (const Triple& triple : graph_.about(frame)) {
      if (triple.object != wanted) continue;
      const std::string_view function = in_lexinfo(triple.predicate);
      if (const std::vector<Label> marker = forms_of(graph_.object(wanted, marker_)); !marker.empty()) {
        return Frame::Argument{Function::prepositional, marker.front().text};
      }
      if (function == "subject") return Frame::Argument{Function::subject, {}};
      if (function == "directObject") return Frame::Argument{Function::direct_object, {}};
      if (function == "indirectObject") return Frame::Argument{Function::indirect_object, {}};
    }
    return std::nullopt;
  }

  const Symbol reference_ = symbol(ontolex, "reference");
  const Symbol canonical_form_ = symbol(ontolex, "canonicalForm");
  const Symbol lexical_form_ = symbol(ontolex, "lexicalForm");
  const Symbol other_form_ = symbol(ontolex, "otherForm");
  const Symbol written_rep_ = symbol(ontolex, "writtenRep");
  const Symbol behaviour_ = symbol(synsem, "synBehavior");
  const Symbol subject_of_property_ = symbol(synsem, "subjOfProp");
  const Symbol object_of_property_ = symbol(synsem, "objOfProp");
  const Symbol marker_ = symbol(synsem, "marker");
  const OntologyGraph& graph_;
  ImportReport& report_;
  std::multimap<Resource, Resource> maps_of_sense_;
  LexicalEntries result_;
};

}  // namespace

Label label_of(const Literal& literal, Label::Source source) {
  Label label{{}, literal.language, source, WordClass::unknown};
  label.text.reserve(literal.text.size());
  bool after_space = false;
  for (std::size_t at = 0; at < literal.text.size();) {
    const char32_t code_point = next_code_point(literal.text, at);
    const bool space = is_space(code_point);
    if (!space && after_space && !label.text.empty()) label.text += ' ';
    if (!space) append_code_point(label.text, code_point);
    after_space = space;
  }
  return label;
}

LexicalEntries read_lexical_entries(const OntologyGraph& graph, ImportReport& report) {
  return EntryReader(graph, report).read();
}

}  // namespace situate
