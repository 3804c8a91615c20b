#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace situate::rdf {

struct TermView;

/// An IRI, blank node or literal. A term is checked when it is made, so that every syntax can write it: the
/// functions that make one throw an Error on anything else.
class Term {
 public:
  enum class Kind : std::uint8_t { iri, blank, literal };

  /// An absolute IRI.
  static Term iri(std::string text);
  /// The label consists of ASCII letters, digits and underscores.
  static Term blank(std::string label);
  /// Any UTF-8, control characters and NUL included.
  static Term string(std::string text);
  static Term tagged(std::string text, std::string language);
  static Term typed(std::string text, const Term& datatype);
  static Term integer(std::int64_t value);
  static Term boolean(bool value);
  static Term from(const TermView& view);

  [[nodiscard]] Kind kind() const { return kind_; }
  /// The IRI, the label or the lexical form.
  [[nodiscard]] const std::string& text() const { return text_; }
  /// Empty for a string, tagged or not.
  [[nodiscard]] const std::string& datatype() const { return datatype_; }
  [[nodiscard]] const std::string& language() const { return language_; }
  [[nodiscard]] TermView view() const;

  bool operator==(const Term&) const = default;

 private:
  Term(Kind kind, std::string text) : kind_(kind), text_(std::move(text)) {}

  Kind kind_;
  std::string text_;
  std::string datatype_;
  std::string language_;
};

/// A term whose text is kept elsewhere. It is not checked.
struct TermView {
  Term::Kind kind = Term::Kind::iri;
  std::string_view text;
  std::string_view datatype;
  std::string_view language;

  bool operator==(const TermView&) const = default;
};

inline TermView Term::view() const { return {kind_, text_, datatype_, language_}; }

/// A namespace with the prefix that stands for it. Its IRI ends in '#' or '/'.
struct Namespace {
  std::string_view prefix;
  std::string_view iri;

  Term operator()(std::string_view local_name) const { return Term::iri(std::string(iri).append(local_name)); }
};

inline constexpr Namespace rdf{"rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"};
inline constexpr Namespace rdfs{"rdfs", "http://www.w3.org/2000/01/rdf-schema#"};
inline constexpr Namespace owl{"owl", "http://www.w3.org/2002/07/owl#"};
inline constexpr Namespace xsd{"xsd", "http://www.w3.org/2001/XMLSchema#"};

/// Makes any bytes fit for an IRI: all but ASCII letters, digits, underscores and those in `keep` become %XX.
std::string percent_encode(std::string_view bytes, std::string_view keep = {});

/// Whether the text can follow a prefix in every Turtle reader: ASCII letters, digits, '_', and '-' but not first.
bool is_plain_name(std::string_view text);

bool is_utf8(std::string_view text);
bool is_language_tag(std::string_view tag);

}  // namespace situate::rdf
