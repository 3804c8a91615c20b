#pragma once

#include <filesystem>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace situate::html {

/// What a reader is told of a class, concept, individual or property.
struct Entry {
  struct Text {
    std::string text;
    std::string language;  ///< The tag's first part, or empty.
  };

  std::string iri;
  bool is_class = false;  ///< A class or a SKOS concept: a place in the hierarchy even with nothing above or below.
  bool is_property = false;
  std::vector<Text> labels;  ///< The preferred ones first.
  std::vector<Text> comments;
  std::vector<const Entry*> broader;  ///< Superclasses, broader concepts, or an individual's classes.
  std::vector<const Entry*> narrower;
  std::vector<std::string> see_also;  ///< Only http and https.

  /// In that language if there is one, else in any, else the IRI's last part.
  [[nodiscard]] std::string label(std::string_view language) const;
  [[nodiscard]] std::string comment(std::string_view language) const;
};

/// The named terms of a user's ontologies with their stated hierarchy, which may have cycles.
class Glossary {
 public:
  Glossary() = default;
  /// Reads the files and what they import. Throws an Error if one is broken.
  explicit Glossary(std::span<const std::filesystem::path> ontologies);
  Glossary(Glossary&&) = default;
  Glossary& operator=(Glossary&&) = default;

  /// Null if the ontologies do not have it.
  [[nodiscard]] const Entry* find(std::string_view iri) const;
  /// Makes a bare entry if there is none. Entries never move.
  Entry& add(std::string_view iri);
  /// Also for an IRI without an entry.
  [[nodiscard]] std::string label(std::string_view iri, std::string_view language) const;
  [[nodiscard]] const std::map<std::string, Entry, std::less<>>& entries() const { return entries_; }

 private:
  std::map<std::string, Entry, std::less<>> entries_;
};

}  // namespace situate::html
