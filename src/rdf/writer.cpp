// The four syntaxes are written directly. Through serd, writing took more time than tagging and looking up words.

#include "rdf/writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstring>
#include <tuple>
#include <utility>

#include "base/error.hpp"

namespace situate::rdf {
namespace {

constexpr std::size_t buffer_size = 65536;

bool is_digits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, [](char c) { return c >= '0' && c <= '9'; });
}

/// Whether Turtle reads the bare lexical form back as this literal.
bool can_stand_bare(const Term& literal) {
  const std::string_view type = literal.datatype();
  if (!type.starts_with(xsd.iri)) return false;
  const std::string_view name = type.substr(xsd.iri.size());
  std::string_view text = literal.text();
  if (name == "boolean") return text == "true" || text == "false";
  if (text.starts_with('-')) text.remove_prefix(1);
  if (name == "integer") return is_digits(text);
  const std::size_t point = text.find('.');
  return name == "decimal" && point != std::string_view::npos && is_digits(text.substr(0, point)) &&
         is_digits(text.substr(point + 1));
}

void append_quoted(std::string_view literal, std::string& text) {
  const auto needs_escape = [](unsigned char c) { return c < ' ' || c == '"' || c == '\\' || c == 0x7FU; };
  text.reserve(text.size() + literal.size() + literal.size() / 16 + 2);
  text += '"';
  for (const auto* at = literal.begin(); at != literal.end(); ++at) {
    const auto* const special = std::find_if(at, literal.end(), needs_escape);
    text.append(at, special);
    if ((at = special) == literal.end()) break;
    const std::size_t known = std::string_view("\"\\\n\r\t").find(*at);
    if (known == std::string_view::npos) {
      text += fmt::format("\\u{:04X}", static_cast<unsigned>(*at));
    } else {
      text.append(1, '\\') += "\"\\nrt"[known];
    }
  }
  text += '"';
}

class Digits {
 public:
  explicit Digits(std::size_t number)
      : size_(std::to_chars(digits_.begin(), digits_.end(), number).ptr - digits_.begin()) {}
  [[nodiscard]] std::string_view text() const { return {digits_.data(), size_}; }

 private:
  std::array<char, 20> digits_{};
  std::size_t size_;
};

std::string joined(std::initializer_list<std::string_view> parts) {
  std::size_t size = 0;
  for (const std::string_view part : parts) size += part.size();
  std::string text(size, ' ');
  char* end = text.data();
  for (const std::string_view part : parts) end = std::copy(part.begin(), part.end(), end);
  return text;
}

std::string extended_iri(std::string_view spelled, std::string_view first, std::string_view second) {
  const std::size_t end = spelled.size() - (spelled.ends_with('>') ? 1 : 0);
  return joined({spelled.substr(0, end), first, second, spelled.substr(end)});
}

}  // namespace

Node Node::extended(std::string_view suffix) const {
  Node longer;
  longer.text_ = extended_iri(text_, suffix, "");
  return longer;
}

Node Node::extended(std::string_view infix, std::size_t number) const {
  Node longer;
  longer.text_ = extended_iri(text_, infix, Digits(number).text());
  return longer;
}

Writer::Writer(std::ostream& out, Syntax syntax)
    : out_(out),
      has_prefixes_(syntax == Syntax::turtle || syntax == Syntax::trig),
      has_graphs_(syntax == Syntax::trig || syntax == Syntax::nquads),
      constants_(64),
      buffer_(buffer_size) {
  declare(xsd);
}

void Writer::declare(const Namespace& names) {
  if (!has_prefixes_) return;
  Prefix prefix{std::string(names.prefix), names("").text()};
  if (!is_plain_name(prefix.name) || prefix.name.front() == '_' || is_digits(prefix.name.substr(0, 1)) ||
      (names.prefix == xsd.prefix && names.iri != xsd.iri)) {
    throw Error(fmt::format("'{}' cannot be the prefix of {}", prefix.name, prefix.iri));
  }
  end_graph();
  append(fmt::format("@prefix {}: <{}> .\n", prefix.name, prefix.iri));
  if (std::erase_if(prefixes_, [&](const Prefix& other) { return other.name == prefix.name; }) > 0) {
    // Constants are spelled anew only if one has the prefix as it was.
    const auto has_it = [name = prefix.name + ':'](const Constant& known) {
      return known.text.find(name) != std::string::npos;
    };
    if (std::ranges::any_of(constants_, has_it)) {
      std::ranges::fill(constants_, Constant{});
      constant_count_ = 0;
    }
  }
  prefixes_.push_back(std::move(prefix));
}

void Writer::enter_graph(const Term& graph) {
  if (graph.kind() == Term::Kind::literal) throw Error("a literal cannot name a graph");
  if (!has_graphs_ || graph_ == graph) return;
  end_graph();
  graph_ = graph;
}

void Writer::write(const Term& subject, const Term& predicate, const Term& object) {
  if (subject.kind() == Term::Kind::literal) throw Error("a literal cannot be a subject");
  if (predicate.kind() != Term::Kind::iri) throw Error("only an IRI can be a predicate");
  spell(subject, spelled_.subject);
  spell_predicate(predicate, spelled_.predicate);
  spell(object, spelled_.object);
  put(spelled_.subject, spelled_.predicate, spelled_.object);
}

void Writer::state(const Node& subject, const Term& predicate, const Term& object) {
  // Adding one constant can move the others, so both are there before either is used.
  const std::size_t known = constant_count_;
  const Constant* first = &constant(predicate);
  const Constant& second = constant(object);
  if (constant_count_ != known) first = &constant(predicate);
  put(subject.text_, first->predicate, second.text);
}

void Writer::finish() {
  end_graph();
  pass_on();
}

Node Writer::node(const Term& term) const {
  Node spelled;
  spell(term, spelled.text_);
  return spelled;
}

Node Writer::string(std::string_view text) {
  Node spelled;
  if (!is_utf8(text)) std::ignore = Term::string(std::string(text));  // It throws the error.
  append_quoted(text, spelled.text_);
  return spelled;
}

Node Writer::number(std::size_t value) {
  static const Term integer = xsd("integer");
  if (!has_prefixes_) return number(value, integer);
  Node spelled;
  spelled.text_ = Digits(value).text();
  return spelled;
}

Node Writer::number(std::size_t value, const Term& datatype) {
  Node spelled;
  spelled.text_ = joined({"\"", Digits(value).text(), "\"^^", constant(datatype).text});
  return spelled;
}

void Writer::spell(const Term& term, std::string& text) const {
  text.clear();
  if (term.kind() == Term::Kind::iri) {
    spell_iri(term.text(), text);
  } else if (term.kind() == Term::Kind::blank) {
    text.append("_:").append(term.text());
  } else if (has_prefixes_ && can_stand_bare(term)) {
    text = term.text();
  } else {
    append_quoted(term.text(), text);
    if (!term.language().empty()) text.append(1, '@').append(term.language());
    if (!term.datatype().empty()) spell_iri(term.datatype(), text.append("^^"));
  }
}

/// Abbreviates only to names that every reader takes.
void Writer::spell_iri(std::string_view iri, std::string& text) const {
  for (const Prefix& prefix : prefixes_) {
    if (iri.size() <= prefix.iri.size() || iri[prefix.iri.size() - 1] != prefix.iri.back()) continue;
    const std::string_view local = iri.substr(prefix.iri.size());
    if (iri.starts_with(prefix.iri) && is_plain_name(local)) {
      text.append(prefix.name).append(1, ':').append(local);
      return;
    }
  }
  text.append(1, '<').append(iri).append(1, '>');
}

void Writer::spell_predicate(const Term& predicate, std::string& text) const {
  static const Term type = rdf("type");
  if (has_prefixes_ && predicate.text() == type.text()) {
    text.assign(1, 'a');
  } else {
    spell(predicate, text);
  }
}

Writer::Constant& Writer::place_of(const Term* term) {
  const std::size_t mask = constants_.size() - 1;
  std::size_t index = (reinterpret_cast<std::uintptr_t>(term) * 0x9E3779B97F4A7C15ULL) >> 40U & mask;
  while (constants_[index].term != term && constants_[index].term != nullptr) index = (index + 1) & mask;
  return constants_[index];
}

const Writer::Constant& Writer::constant(const Term& term) {
  if (const Constant& known = place_of(&term); known.term != nullptr) return known;
  if (++constant_count_ * 4 > constants_.size()) {
    for (Constant& old : std::exchange(constants_, std::vector<Constant>(constants_.size() * 2))) {
      if (old.term != nullptr) place_of(old.term) = std::move(old);
    }
  }
  Constant& added = place_of(&term);
  added.term = &term;
  spell(term, added.text);
  spell_predicate(term, added.predicate);
  return added;
}

inline void Writer::append(std::string_view text) {
  if (used_ + text.size() > buffer_.size()) {
    pass_on();
    for (; text.size() > buffer_.size(); text.remove_prefix(buffer_.size())) {
      used_ = text.copy(buffer_.data(), buffer_.size());
      pass_on();
    }
  }
  std::memcpy(buffer_.data() + used_, text.data(), text.size());
  used_ += text.size();
}

void Writer::put(std::string_view subject, std::string_view predicate, std::string_view object) {
  if (graph_text_.empty() && graph_.kind() != Term::Kind::literal) {
    spell(graph_, graph_text_);
    if (has_prefixes_) append(joined({"\n", graph_text_, " {"}));
  }
  if (!has_prefixes_) {
    for (const std::string_view term : {subject, predicate, object, std::string_view(graph_text_)}) {
      append(term);
      if (!term.empty()) append(" ");
    }
    append(".\n");
    return;
  }
  if (subject != subject_) {
    end_statement();
    append("\n");
    append(subject_ = subject);
    append("\n\t");
  } else if (predicate != predicate_) {
    append(" ;\n\t");
  } else {
    append(" ,\n\t\t");
    append(object);
    return;
  }
  append(predicate_ = predicate);
  append(" ");
  append(object);
}

void Writer::end_statement() {
  if (!subject_.empty()) append(" .\n");
  subject_.clear();
}

void Writer::end_graph() {
  end_statement();
  if (has_prefixes_ && !graph_text_.empty()) append("}\n");
  graph_text_.clear();
}

void Writer::pass_on() {
  if (!out_.write(buffer_.data(), static_cast<std::streamsize>(std::exchange(used_, 0))))
    throw Error("cannot write RDF");
}

}  // namespace situate::rdf
