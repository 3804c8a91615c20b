#include <fmt/core.h>

#include <algorithm>
#include <chrono>

#include "app/environment.hpp"
#include "base/output_file.hpp"
#include "base/source.hpp"
#include "base/unicode.hpp"
#include "input/reader.hpp"
#include "training/production_learning.hpp"
#include "training/training.hpp"

namespace situate {
namespace {

struct TrainCall {
  std::vector<std::filesystem::path> treebanks;
  LanguageChoice choice;
  std::size_t threads = 1;
  bool unsupervised = false;
  bool capitals = false;
  std::filesystem::path output;

  void declare(Options& options) {
    options.paths("treebank", treebanks, "CoNLL-U files, or with --unsupervised, one sentence a line").required = true;
    choice.declare(options);
    options.flag("--unsupervised", unsupervised, "Add probabilities for the context-free approximation to the weights");
    options.flag("--capitals", capitals, "Add a tagger for sentences in capitals to the weights");
    declare_threads(options, threads);
    options.value("-o,--output", "FILE", output, "The weights to write").required = true;
  }

  [[nodiscard]] ExitCode run() const {
    if (unsupervised && capitals)
      throw UsageError("give --unsupervised and --capitals in two runs, one after the other");
    const auto start = std::chrono::steady_clock::now();
    const auto progress = [&](const std::string& message) {
      const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
      report(fmt::format("{:.0f} s: {}", time.count(), message));
    };
    LanguageFiles files = find_language(choice);
    if (!unsupervised && !capitals) files.weights.clear();
    OutputFile file(output);
    const Language language(files);
    if (capitals && language.model.empty())
      throw UsageError("--capitals adds to weights: train without it first, and give those with --weights");
    const Model model = unsupervised ? from_text(language, progress) : from_treebanks(language, progress);
    file.stream() << model.to_bytes();
    file.commit();
    return ExitCode::success;
  }

  [[nodiscard]] Model from_text(const Language& language, const Progress& progress) const {
    ProductionLearner learner(language.grammar, language.model);
    for (const std::filesystem::path& path : treebanks) {
      input::Reader reader(path, path.string(), {}, {report, {}});
      while (const std::optional<Document> chunk = reader.next()) {
        for (Sentence& sentence : language.tokenizer.split(chunk->text, Layout::lines)) {
          language.lexicon.look_up(sentence);
          learner.add(sentence);
          sentence = {};
        }
      }
    }
    return learner.learn(progress);
  }

  [[nodiscard]] Model from_treebanks(const Language& language, const Progress& progress) const {
    std::vector<TreebankSentence> treebank;
    std::vector<Sentence> sentences;
    for (const std::filesystem::path& path : treebanks) {
      for (TreebankSentence& sentence : read_conllu(read_source(path))) {
        if (capitals) std::ranges::transform(sentence.forms, sentence.forms.begin(), to_upper);
        language.lexicon.look_up(sentences.emplace_back(language.tokenizer.sentence_of(sentence.forms)));
        treebank.push_back(std::move(sentence));
      }
    }
    if (!capitals) return train(language.grammar, sentences, treebank, threads, progress);
    Model model = language.model;
    model.entries_in_capitals = train_tagger(language.grammar, sentences, treebank, progress);
    return model;
  }
};

const bool offers_train = offer<TrainCall>(100, "train", "Learn a grammar's weights from a treebank");

}  // namespace
}  // namespace situate
