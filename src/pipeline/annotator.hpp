#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string_view>

#include "input/options.hpp"
#include "pipeline/cpu_times.hpp"
#include "pipeline/pipeline.hpp"

namespace situate {

class Analysers;
struct Language;

/// A pipeline with the languages and ontologies that it runs on. It loads a language and its modules when a text first
/// needs them. Threads share it, and each makes its own Worker.
class Annotator {
 public:
  /// The pipeline's modules for one language.
  struct Loaded {
    const Analyser* analyser = nullptr;
    const Language* language = nullptr;  ///< Null for an analysis that is kept in a language without a grammar.
    Shelf shared;
    std::vector<std::unique_ptr<Module>> modules;  ///< By instance. Null for one that has no work.
  };

  /// Adds the pipeline's ontologies and mappings to the analysers', which must not have loaded any yet.
  Annotator(Pipeline pipeline, Analysers analysers, const Installation& installation);
  Annotator(Annotator&&) noexcept;
  Annotator& operator=(Annotator&&) noexcept;
  ~Annotator();

  /// The place among the analysers' languages for a text: the one that it seems to be in, or else `fallback`.
  [[nodiscard]] std::size_t detect(std::string_view text, std::size_t fallback = 0) const;
  [[nodiscard]] const Loaded& load(std::size_t place) const;

  [[nodiscard]] const Pipeline& pipeline() const;
  [[nodiscard]] const Analysers& analysers() const;

  /// One thread's steps, with the parser's tables, which are slow to fill: keep it for many texts. The annotator must
  /// outlive it.
  class Worker {
   public:
    explicit Worker(const Annotator& annotator);
    Worker(Worker&&) noexcept;
    Worker& operator=(Worker&&) noexcept;
    ~Worker();

    /// Fills the sentences of a document that has its text, and returns its language. `place` overrules detection.
    const Language* annotate(Document& document, input::Format format = input::Format::text,
                             const ReadingOptions& options = {}, std::optional<std::size_t> place = {});

    /// The same, but hands over the sentences as they are done, and keeps none.
    void stream(const Loaded& loaded, Document& document, input::Format format, const ReadingOptions& options,
                const std::function<void(Sentence&)>& take);

    /// Runs one stage. A module's failure becomes an Error that names its line of the pipeline.
    void run(const Loaded& loaded, std::size_t stage, Stretch& stretch);
    void add_times_to(CpuTimes& times) const;

   private:
    class Steps;

    const Annotator* annotator_;
    std::map<const Loaded*, std::unique_ptr<Steps>> steps_;
  };

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace situate
