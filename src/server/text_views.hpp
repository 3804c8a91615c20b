#pragma once

#include <optional>
#include <string>
#include <vector>

#include "html/glossary.hpp"
#include "pipeline/annotator.hpp"
#include "server/limits.hpp"

namespace situate::server {

/// The routes that parse the text of a request. Threads share it.
class TextViews {
 public:
  /// Loads the first language, so that a broken ontology shows at the start.
  TextViews(const Annotator& annotator, const html::Glossary& glossary, const Limits& limits);

  [[nodiscard]] std::vector<std::string> languages() const;
  /// POST /annotate: NIF, or CoNLL-U.
  Response annotate(const Request& request);
  /// For the page: a few sentences with their readings, pictures and Turtle.
  Response parse(const Request& request);

 private:
  Annotator::Worker& worker(const Gate::Seat& seat);

  const Annotator& annotator_;
  const html::Glossary& glossary_;
  Limits limits_;
  Gate gate_;
  std::vector<std::optional<Annotator::Worker>> workers_;  ///< By seat.
};

}  // namespace situate::server
