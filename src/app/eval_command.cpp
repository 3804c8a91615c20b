#include <fmt/core.h>

#include <algorithm>

#include "app/environment.hpp"
#include "base/output_file.hpp"
#include "base/source.hpp"
#include "syntax/given_analysis.hpp"
#include "syntax/parser.hpp"
#include "training/evaluation.hpp"
#include "training/training.hpp"

namespace situate {
namespace {

struct EvalCall {
  std::filesystem::path treebank;
  LanguageChoice choice;
  bool gold_words = false;
  bool guided = false;
  std::size_t kinds = 10;
  std::size_t examples = 3;

  void declare(Options& options) {
    options.value("treebank", "FILE", treebank, "A CoNLL-U file").required = true;
    choice.declare(options);
    options.flag("--gold-words", gold_words, "Take the treebank's sentences and words, and not its raw text");
    options.flag("--guided", guided, "Follow the treebank's analysis too, to see what the grammar cannot derive");
    options.count(
        "--confusions", [this](std::size_t count) { kinds = count; }, 10'000, "Kinds of error in a list (default: 10)");
    options.count(
        "--examples", [this](std::size_t count) { examples = count; }, 10'000, "Examples of a kind (default: 3)");
  }

  void list(std::ostream& out, std::string_view title, std::span<const Confusion> confusions) const {
    if (!confusions.empty()) out << fmt::format("\n{}\n", title);
    for (const Confusion& confusion : confusions.first(std::min(confusions.size(), kinds))) {
      out << fmt::format("{:6}  {}\n", confusion.examples.size(), confusion.kind);
      for (const std::string& example :
           std::span(confusion.examples).first(std::min(confusion.examples.size(), examples))) {
        out << fmt::format("          {}\n", example);
      }
    }
  }

  [[nodiscard]] ExitCode run() const {
    Language language(find_language(choice));
    if (guided && language.model.empty()) language.model = untrained_model(language.grammar);
    const std::vector<TreebankSentence> gold = read_conllu(read_source(treebank));
    if (gold.empty()) throw Error(treebank.string() + ": the file holds no sentence");
    const bool from_text = !gold_words && !guided;
    std::vector<Sentence> sentences;
    if (from_text) sentences = language.tokenizer.split(raw_text(gold), Layout::text);
    for (std::size_t index = 0; !from_text && index < gold.size(); ++index) {
      sentences.push_back(language.tokenizer.sentence_of(gold[index].forms));
    }

    Parser parser(language.grammar, language.model);
    AnalysisMatcher matcher(language.grammar);
    std::vector<TreebankSentence> found;
    Confusions robust;
    std::size_t strict = 0;
    for (Sentence& sentence : sentences) {
      const std::size_t index = found.size();
      language.analyse(sentence, [&](const Sentence& words) {
        if (!guided) return parser.parse(words);
        const Preference given = matcher.preference_for(words, gold[index]);
        return parser.parse(words, {.given = &given});
      });
      found.push_back(as_treebank_sentence(sentence));
      if (!from_text) found.back().tokens = gold[index].tokens;
      if (!sentence.readings.empty() && sentence.readings.front().strict) ++strict;
      note_robust_phrases(sentence, robust);
      sentence = {};
    }

    const Evaluation evaluation = evaluate(gold, found);
    OutputFile output("-");
    std::ostream& out = output.stream();
    for (const Figure& figure : evaluation.figures) out << fmt::format("{} {:.2f}  ", figure.name, figure.value);
    out << fmt::format("Strict {:.2f}\n", 100.0 * static_cast<double>(strict) / static_cast<double>(found.size()));
    list(out, "Parts of speech", evaluation.tags.commonest());
    list(out, "Lemmas", evaluation.lemmas.commonest());
    list(out, "Attachments", evaluation.attachments.commonest());
    list(out, "Robust phrases", robust.commonest());
    output.commit();
    return ExitCode::success;
  }
};

const bool offers_eval =
    offer<EvalCall>(110, "eval", "Score the parser against a treebank, and list its commonest errors");

}  // namespace
}  // namespace situate
