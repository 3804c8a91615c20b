#pragma once

// Reading RDF back with Raptor, which shares no code with our writer.

#include <set>
#include <sstream>
#include <string>
#include <vector>

#include "shell.hpp"

namespace situate::test {

/// Terms stand as N-Quads spells them, with all beyond ASCII escaped.
struct Quad {
  std::string subject, predicate, object, graph;
};

/// Throws an Error with rapper's message if it has an error or a warning.
inline std::vector<Quad> read_with_rapper(const std::string& rdf, const std::string& syntax) {
  const Sandbox sandbox;
  sandbox.write("data", rdf);
  const Outcome outcome = sandbox.run("rapper -q -i " + syntax + " -o nquads data");
  if (outcome.status != 0 || !outcome.err.empty()) throw Error("rapper: " + outcome.err);
  std::vector<Quad> quads;
  std::istringstream lines(outcome.out);
  for (Quad quad; lines >> quad.subject >> quad.predicate >> std::ws; quads.push_back(quad)) {
    std::string rest;
    std::getline(lines, rest);
    rest.resize(rest.size() - 2);
    const std::size_t space = rest.find(' ', rest.starts_with('"') ? rest.rfind('"') : 0);
    quad.object = rest.substr(0, space);
    quad.graph = space == std::string::npos ? "" : rest.substr(space + 1);
  }
  return quads;
}

/// Each triple as one line, without its graph.
inline std::set<std::string> triples_of(const std::vector<Quad>& quads) {
  std::set<std::string> triples;
  for (const Quad& quad : quads) triples.insert(quad.subject + ' ' + quad.predicate + ' ' + quad.object);
  return triples;
}

}  // namespace situate::test
