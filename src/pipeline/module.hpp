#pragma once

// What a module of a pipeline is. It comes to life in three steps, so that each thing is done as seldom as it can be:
//
//     ModuleType::configure   once, when the pipeline is read     checks the settings
//     ModuleLoader            once for each language in use       reads files, and gives a Module
//     Module::start           once for each thread                gives the ModuleStep that works on sentences

#include <cstddef>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <typeindex>
#include <vector>

#include "document/document.hpp"
#include "pipeline/settings.hpp"

namespace situate {

class Analyser;
class AnalyserWorker;
struct DomainFiles;
struct Installation;
struct LanguageFiles;

/// The layers that the built-in modules need and give. A module may also name layers of its own.
namespace layer {
inline constexpr const char* tokens = "tokens";          ///< Sentence::tokens and words.
inline constexpr const char* entries = "entries";        ///< Word::entries.
inline constexpr const char* analysis = "analysis";      ///< Sentence::given.
inline constexpr const char* matches = "matches";        ///< Sentence::matches.
inline constexpr const char* tags = "tags";              ///< Sentence::readings, with lemmas and tags.
inline constexpr const char* tree = "tree";              ///< The readings' heads and relations.
inline constexpr const char* terms = "terms";            ///< The readings' mentions of the ontology's terms.
inline constexpr const char* meaning = "meaning";        ///< The readings' predications and facts.
inline constexpr const char* references = "references";  ///< Sentence::references.
}  // namespace layer

/// Holds at most one value of each type.
class Shelf {
 public:
  /// The first call for a type makes its value from the arguments.
  template <class Value, class... Arguments>
  Value& get(Arguments&&... arguments) {
    std::shared_ptr<void>& held = values_[typeid(Value)];
    if (!held) held = std::make_shared<Value>(std::forward<Arguments>(arguments)...);
    return *static_cast<Value*>(held.get());
  }

 private:
  std::map<std::type_index, std::shared_ptr<void>> values_;
};

/// What the caller asks of readings.
struct ReadingOptions {
  std::size_t readings = 1;
  bool seek_strict = false;  ///< As in ParseOptions.
  bool reasons = false;      ///< Choices are to be explained.
};

/// Some hundred words of whole sentences that follow each other: the unit of work.
///
/// A long text is cut into sections, and those into stretches, at places that depend on the text and the pipeline
/// alone. Nothing is remembered from one section to the next, so that shards can divide a text between them.
struct Stretch {
  const Document* document = nullptr;  ///< The chunk, with its name and text but without sentences.
  std::vector<Sentence> sentences;     ///< Never empty. A module adds layers, and leaves the words as they are.
  std::size_t section = 0;             ///< Counts from 0 in the chunk.
  std::size_t first_sentence = 0;      ///< Its index among the chunk's sentences.
  bool opens_section = true;
  bool closes_section = true;
  std::size_t round = 0;  ///< Of the innermost iteration, from 0.
  ReadingOptions options = {};
  /// Only for a module with a `memory`: what is kept from the section's earlier stretches. It starts empty.
  Shelf* memory = nullptr;
};

/// Works on a stretch, and says whether it has changed anything: an iteration ends with a round that has not.
/// One thread calls it at a time. Its result must not depend on the stretches that it has seen, but through
/// `Stretch::memory`, or the output would depend on the number of threads.
using ModuleStep = std::function<bool(Stretch&)>;

/// A module that is ready for one language. Threads share it.
class Module {
 public:
  virtual ~Module() = default;
  /// `worker` is the thread's parser and interpreter, and outlives the step.
  [[nodiscard]] virtual ModuleStep start(AnalyserWorker& worker) const = 0;
};

/// What a module is loaded with. All that it refers to outlives the module.
struct ModuleContext {
  const Analyser& analyser;    ///< The language and the ontologies.
  const LanguageFiles* files;  ///< Null without a grammar.
  const Installation& installation;
  const DomainFiles& domain;  ///< The user's ontologies and the pipeline's.
  const std::function<void(const std::string&)>& warn;
  Shelf& shared;  ///< For what several modules load alike. There is one for each language.
};

using ModuleLoader = std::function<std::unique_ptr<Module>(const ModuleContext&)>;

struct ModuleType {
  std::string name;
  std::vector<std::string> needs;
  std::vector<std::string> gives;
  /// Empty for a module that has no work of its own.
  std::function<ModuleLoader(ModuleSettings&)> configure;
  std::vector<std::string> discards = {};  ///< Layers that are gone after it.
  /// A module that names a memory gets the stretches of a section in order, though not always in one thread. Modules
  /// that name the same one share `Stretch::memory`, and all of them are done with a stretch before the next comes.
  std::string memory = {};
  /// If so, it is passed over for an analysis that is kept in a language without a grammar.
  bool needs_grammar = true;
  std::size_t stretch_words = 0;  ///< Asks for longer stretches than the usual ones.
};

/// The modules that a pipeline file can name.
class Registry {
 public:
  /// Those that come with Situate.
  static Registry built_in();

  /// Throws an Error if the name is taken.
  void add(ModuleType type);
  /// Null if there is none.
  [[nodiscard]] const ModuleType* find(std::string_view name) const;
  [[nodiscard]] const std::vector<ModuleType>& types() const { return types_; }

 private:
  std::vector<ModuleType> types_;
};

/// For a module that loads nothing.
ModuleLoader loader_of(std::function<ModuleStep(AnalyserWorker&)> start);

/// A step that takes the sentences one by one. `change` says whether it has changed one.
ModuleStep for_each_sentence(std::function<bool(Sentence&)> change);

/// The simplest module: no settings, and a function that several threads call at once.
ModuleType sentence_module(std::string name, std::vector<std::string> needs, std::vector<std::string> gives,
                           std::function<bool(Sentence&)> change);

}  // namespace situate
