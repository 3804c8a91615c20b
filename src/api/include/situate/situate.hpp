#pragma once

// Situate as a library: annotate, parse and query. This is the only public header, and needs C++17.
// All text is UTF-8. Bad input throws a std::runtime_error whose message names the place and the cause.

#include <cstddef>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The CMake target defines both.
#ifndef SITUATE_API_DATA
#define SITUATE_API_DATA ""
#define SITUATE_API_LEXICONS ""
#endif

namespace situate::api {

/// "0.1.0".
std::string version();

/// A word in the terms of Universal Dependencies.
struct Word {
  std::string lemma;
  std::string upos;
  std::vector<std::string> features;  ///< Such as "Case=Nom".
  std::size_t head = 0;               ///< The head's index plus one, or 0 for the root.
  std::string relation;
};

/// A violated default.
struct Exception {
  std::string text;
  double weight = 0;
};

/// Words that stand for something: a term of the ontology, a name, a date, or what a module has found.
struct Span {
  std::size_t start = 0;  ///< Positions between the sentence's words, from 0.
  std::size_t end = 0;
  std::string iri;  ///< Of the class, or of the ontology's individual.
};

/// Subject and object are an individual's IRI, or else a variable that is numbered after its word: "x2".
struct Fact {
  std::string subject;
  std::string property;
  std::string object;
};

struct Reading {
  double score = 0;  ///< The sum of the exceptions' weights. Lower is better.
  bool strict = true;
  std::vector<Word> words;
  std::vector<Exception> exceptions;
  std::vector<Span> terms;
  std::vector<Fact> facts;
};

struct Sentence {
  std::string text;
  std::size_t begin = 0;  ///< In code points of the document.
  std::vector<std::string> forms;
  std::vector<Reading> readings;  ///< Cheapest first.
  std::vector<Span> matches;
};

/// A step of your own, which a pipeline can then name. What it finds joins the sentence's matches.
struct Module {
  std::string name;
  std::vector<std::string> needs;  ///< The layers that must come before it, such as "tags" or "tree".
  std::function<std::vector<Span>(const Sentence&)> find;
};

struct Options {
  std::string language;  ///< A code, or a grammar's folder. Empty: detected for each text.
  std::vector<std::filesystem::path> ontologies;
  std::vector<std::filesystem::path> mappings;
  std::string pipeline = "default";  ///< An installed one, or a file.
  std::string pipeline_text;         ///< If not empty, it is the pipeline.
  std::vector<Module> modules;
  std::function<void(const std::string&)> warn;  ///< Without it, warnings go to standard error.

  /// The grammars and the compiled words. They start as those of the package that the program was built with.
  std::filesystem::path data = SITUATE_API_DATA;
  std::filesystem::path lexicons = SITUATE_API_LEXICONS;
};

struct Output {
  std::string format = "turtle";  ///< As for `situate annotate --to`.
  std::string name = "-";         ///< The document's.
  std::string base;               ///< Starts its IRI. Empty for the usual one.
  std::size_t readings = 1;
};

/// It is slow to make and quick to use again. One thread uses it at a time; a copy shares the grammars and ontologies,
/// and can work in another thread.
class Annotator {
 public:
  explicit Annotator(const Options& options = {});
  Annotator(const Annotator& other);
  Annotator& operator=(const Annotator& other);
  ~Annotator();

  /// Running text as RDF, CoNLL-U or HTML.
  std::string annotate(std::string_view text, const Output& output = {});
  /// The sentences of a text, each with at most so many readings.
  std::vector<Sentence> parse(std::string_view text, std::size_t readings = 1);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

struct Value {
  enum class Kind { iri, blank, literal };

  Kind kind = Kind::iri;
  std::string text;
  std::string datatype;
  std::string language;
};

/// A graph has the columns subject, predicate and object.
struct Results {
  std::vector<std::string> columns;
  std::vector<std::vector<std::optional<Value>>> rows;  ///< None where a variable is unbound.
  bool truth = false;                                   ///< The answer to ASK.
};

/// RDF that does not change. Copies are cheap, and threads can share one.
class Corpus {
 public:
  /// Files or folders of RDF, or an index, and ontologies to query with them.
  static Corpus open(const std::vector<std::filesystem::path>& data,
                     const std::vector<std::filesystem::path>& ontologies = {});
  /// Such as `Annotator::annotate` gives.
  static Corpus of_rdf(std::string_view rdf);

  /// SPARQL 1.1, with the prefixes that `situate query` declares. `infer` applies the hierarchies.
  [[nodiscard]] Results query(std::string_view sparql, bool infer = false) const;

 private:
  struct State;
  explicit Corpus(std::shared_ptr<const State> state) : state_(std::move(state)) {}

  std::shared_ptr<const State> state_;
};

}  // namespace situate::api
