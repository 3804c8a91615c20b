#include "server/corpus.hpp"

#include <algorithm>
#include <charconv>
#include <set>

#include "base/unicode.hpp"

namespace situate::server {

Id Corpus::find(std::string_view iri) const { return data_.find(store::key_of({rdf::Term::Kind::iri, iri, {}, {}})); }

// A 0 in a pattern would match anything, and here it stands for a term that the data lacks.
std::vector<Id> Corpus::subjects(Id predicate, Id object) const {
  std::vector<Id> found;
  if (predicate == 0 || object == 0) return found;
  data_.match({0, predicate, object}, {}, [&](const store::Triple& triple, Id) {
    found.push_back(triple.subject);
    return true;
  });
  return found;
}

std::vector<Id> Corpus::objects(Id subject, Id predicate) const {
  std::vector<Id> found;
  if (subject == 0 || predicate == 0) return found;
  data_.match({subject, predicate, 0}, {}, [&](const store::Triple& triple, Id) {
    found.push_back(triple.object);
    return true;
  });
  return found;
}

Id Corpus::object(Id subject, Id predicate) const {
  const std::vector<Id> found = objects(subject, predicate);
  return found.empty() ? 0 : found.front();
}

std::size_t Corpus::count(Id predicate, Id object) const {
  return predicate == 0 || object == 0 ? 0 : data_.count({0, predicate, object});
}

bool Corpus::is(Id thing, Id type) const {
  return thing != 0 && type_ != 0 && type != 0 && data_.count({thing, type_, type}) > 0;
}

std::size_t Corpus::number(Id subject, Id predicate) const {
  const std::string_view digits = text(object(subject, predicate));
  std::size_t value = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return value;
}

std::string_view Corpus::name(Id thing) const {
  for (const Id property : {name_, label_}) {
    if (const Id found = object(thing, property); found != 0) return text(found);
  }
  return text(thing);
}

std::string_view Corpus::language(Id document) const {
  const std::string_view grammar = text(object(document, grammar_));
  return grammar.substr(grammar.rfind('/') + 1);
}

Id Corpus::first_sentence(Id context) const {
  Id first = 0;
  if (context_ == 0) return 0;
  data_.match({0, context_, context}, {}, [&](const store::Triple& triple, Id) {
    if (is(triple.subject, sentence_class_)) first = triple.subject;
    return first == 0;
  });
  for (auto earlier = subjects(next_sentence_, first);
       !earlier.empty() && number(earlier.front(), begin_) < number(first, begin_);
       earlier = subjects(next_sentence_, first)) {
    first = earlier.front();
  }
  return first;
}

std::vector<Id> Corpus::sentences(Id document) const {
  std::vector<Id> contexts = subjects(document_, document);
  std::ranges::sort(contexts, {}, [&](Id context) { return number(context, source_offset_); });
  std::vector<Id> all;
  for (const Id context : contexts) {
    for (Id sentence = first_sentence(context); sentence != 0;) {
      all.push_back(sentence);
      const Id next = object(sentence, next_sentence_);
      sentence = number(next, begin_) > number(sentence, begin_) ? next : 0;  // Foreign data may run in a circle.
    }
  }
  return all;
}

Mark Corpus::mark(Id string, Id sentence, std::string_view kind) const {
  const std::size_t origin = number(sentence, begin_);
  const auto offset = [&](Id property) { return std::max(number(string, property), origin) - origin; };
  return {offset(begin_), offset(end_), kind};
}

void Corpus::add_marks(Line& line, Id string) const {
  const auto add = [&](std::string_view kind, std::vector<Id> things) {
    line.marks.emplace_back(mark(string, line.sentence, kind)).things = std::move(things);
  };
  std::set<Id> characters;
  for (const Id owner : subjects(string_, string)) {
    if (number(object(owner, situation_), rank_) > 1) continue;
    if (is(owner, mention_class_) && object(owner, term_) != 0) add("term", objects(owner, term_));
    if (is(owner, match_class_)) add("name", objects(owner, term_));
    // Noun phrases nest and can be long, so a character is marked on the word that heads one.
    for (const Id reference : subjects(sign_, owner)) {
      if (const Id entity = object(reference, referent_); is(entity, character_class_)) characters.insert(entity);
    }
  }
  for (const Id character : characters) add("character", {character});
}

Line Corpus::line(Id sentence) const {
  Line made{sentence, object(object(sentence, context_), document_), text(object(sentence, anchor_)), false, {}};
  add_marks(made, sentence);
  for (const Id string : subjects(in_sentence_, sentence)) add_marks(made, string);
  return made;
}

std::vector<Line> Corpus::passage(std::span<const Id> sentences) const {
  std::vector<Line> lines;
  Id context = 0;
  std::string_view rest;
  std::size_t position = 0;
  const auto read_up_to = [&](std::size_t end) {
    const std::string_view piece = first_code_points(rest, std::max(end, position) - position);
    rest.remove_prefix(piece.size());
    position = std::max(end, position);
    return piece;
  };
  // In text that is not wrapped, a single line break ends a paragraph.
  const bool is_wrapped = std::ranges::any_of(
      sentences, [&](Id sentence) { return text(object(sentence, anchor_)).find('\n') != std::string_view::npos; });
  for (const Id sentence : sentences) {
    const bool is_first = object(sentence, context_) != context;
    if (is_first) {
      context = object(sentence, context_);
      rest = text(object(context, is_string_));
      position = 0;
    }
    const std::string_view gap = read_up_to(number(sentence, begin_));
    read_up_to(number(sentence, end_));
    lines.emplace_back(line(sentence)).opens_paragraph =
        is_first || std::ranges::count(gap, '\n') > (is_wrapped ? 1 : 0);
  }
  return lines;
}

Id Corpus::string_of(Id resource) const {
  if (object(resource, context_) != 0) return resource;
  const Id own = object(resource, string_);
  return own != 0 ? own : object(object(resource, sign_), string_);
}

std::vector<Line> Corpus::lines_of(std::span<const Id> resources) const {
  std::vector<Line> lines;
  std::set<Id> marked;
  for (const Id resource : resources) {
    const Id string = string_of(resource);
    Id sentence = is(string, sentence_class_) ? string : object(string, in_sentence_);
    if (sentence == 0) sentence = object(resource, sentence_);
    if (sentence == 0) continue;
    if (std::ranges::count(lines, sentence, &Line::sentence) == 0) lines.push_back(line(sentence));
    if (string == 0 || string == sentence || !marked.insert(string).second) continue;
    std::ranges::find(lines, sentence, &Line::sentence)->marks.push_back(mark(string, sentence, "hit"));
  }
  return lines;
}

std::vector<Corpus::Link> Corpus::term_links() const {
  std::vector<Link> links;
  for (const Id property : {class_reference_, identity_reference_}) {
    if (property == 0) continue;
    data_.match({0, property, 0}, {}, [&](const store::Triple& triple, Id) {
      // A string also refers to the entities that the text itself brings up, and they are no terms.
      if (property == class_reference_ || count(term_, triple.object) > 0)
        links.push_back({triple.subject, triple.object});
      return true;
    });
  }
  std::ranges::sort(links);
  return links;
}

void Corpus::sort_as_in_text(std::vector<Id>& strings) const {
  std::vector<std::tuple<Id, std::size_t, std::size_t, Id>> places;
  places.reserve(strings.size());
  for (const Id string : strings) {
    const Id context = object(string, context_);
    places.emplace_back(object(context, document_), number(context, source_offset_), number(string, begin_), string);
  }
  std::ranges::sort(places);
  std::ranges::transform(places, strings.begin(), [](const auto& place) { return std::get<3>(place); });
}

}  // namespace situate::server
