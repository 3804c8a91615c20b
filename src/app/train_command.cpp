#include <fmt/core.h>

#include <chrono>

#include "app/environment.hpp"
#include "base/output_file.hpp"
#include "base/source.hpp"
#include "training/training.hpp"

namespace situate {
namespace {

struct TrainCall {
  std::vector<std::filesystem::path> treebanks;
  LanguageChoice choice;
  std::size_t threads = 1;
  std::filesystem::path output;

  void declare(Options& options) {
    options.paths("treebank", treebanks, "CoNLL-U files").required = true;
    choice.declare(options);
    declare_threads(options, threads);
    options.value("-o,--output", "FILE", output, "The weights to write").required = true;
  }

  [[nodiscard]] ExitCode run() const {
    const auto start = std::chrono::steady_clock::now();
    const auto progress = [&](const std::string& message) {
      const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
      report(fmt::format("{:.0f} s: {}", time.count(), message));
    };
    LanguageFiles files = find_language(choice);
    files.weights.clear();
    OutputFile file(output);
    const Language language(files);
    std::vector<TreebankSentence> treebank;
    std::vector<Sentence> sentences;
    for (const std::filesystem::path& path : treebanks) {
      for (TreebankSentence& sentence : read_conllu(read_source(path))) {
        language.lexicon.look_up(sentences.emplace_back(language.tokenizer.sentence_of(sentence.forms)));
        treebank.push_back(std::move(sentence));
      }
    }
    file.stream() << train(language.grammar, sentences, treebank, threads, progress).to_bytes();
    file.commit();
    return ExitCode::success;
  }
};

const bool offered = offer<TrainCall>(100, "train", "Learn a grammar's weights from a treebank");

}  // namespace
}  // namespace situate
