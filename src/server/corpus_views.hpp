#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "server/endpoint.hpp"
#include "server/hierarchy.hpp"

namespace situate::server {

/// What the page asks about the corpus and the ontology, answered in JSON. Threads share it.
class CorpusViews {
 public:
  /// `cookbook` is a folder of queries, which is read now.
  CorpusViews(const Endpoint& endpoint, html::Glossary glossary, const std::filesystem::path& cookbook);

  [[nodiscard]] const html::Glossary& glossary() const { return hierarchy_.glossary(); }

  /// The size of the corpus, the prefixes and the cookbook.
  [[nodiscard]] Response overview(const std::vector<std::string>& languages) const;
  [[nodiscard]] Response documents(const Request& request) const;
  /// A page of a document's sentences.
  [[nodiscard]] Response passage(const Request& request) const;
  /// The roots, the terms below one, or those that a search finds.
  [[nodiscard]] Response terms(const Request& request) const;
  /// An entry, and a page of its hits.
  [[nodiscard]] Response term(const Request& request) const;
  /// A page of a query's rows, with their sentences.
  Response query(Request& request) const;

 private:
  [[nodiscard]] const html::Entry& entry(const std::string& iri) const;

  const Endpoint& endpoint_;
  Corpus corpus_;
  Hierarchy hierarchy_;
  std::vector<Id> documents_;
  Fields cookbook_;
};

}  // namespace situate::server
