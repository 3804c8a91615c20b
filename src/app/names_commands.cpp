#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "app/environment.hpp"
#include "base/output_file.hpp"
#include "base/source.hpp"
#include "patterns/finder.hpp"
#include "patterns/labelled_text.hpp"
#include "pipeline/name_modules.hpp"

namespace situate {
namespace {

using patterns::LabelledName;
using patterns::LabelledSentence;

/// The options that both commands have.
struct LabelledFiles {
  std::vector<std::filesystem::path> files;
  LanguageChoice choice;
  std::vector<std::filesystem::path> gazetteers;
  std::vector<std::filesystem::path> pattern_files;

  void declare(Options& options) {
    options.paths("files", files, "Text with labelled names, one token a line").required = true;
    options.value("--lang", "CODE", choice.code, "The language of the text").required = true;
    options.paths("--gazetteer", gazetteers, "As the setting `gazetteer` of the module `names`");
    options.paths("--patterns", pattern_files, "As its setting `file`");
  }

  [[nodiscard]] patterns::PatternFiles pattern_files_for(const LanguageFiles& language) const {
    patterns::PatternFiles result = built_in_patterns(find_installation(), language, true);
    result.patterns.insert(result.patterns.end(), pattern_files.begin(), pattern_files.end());
    result.gazetteers = gazetteers;
    return result;
  }

  template <class Use>
  void for_each(const Language& language, const Use& use) const {
    for (const std::filesystem::path& file : files) {
      std::vector<LabelledSentence> sentences = patterns::read_labelled(read_source(file));
      if (std::ranges::all_of(sentences, [](const LabelledSentence& one) { return one.names.empty(); })) {
        throw Error(file.string() + ": the file holds no labelled name");
      }
      sentences.front().opens_document = true;
      for (const LabelledSentence& labelled : sentences) {
        Sentence sentence = patterns::sentence_of(labelled, language.tokenizer);
        language.lexicon.look_up(sentence);
        use(labelled, sentence);
      }
    }
  }
};

/// Names need nothing that the parser has learned.
LanguageFiles without_weights(LanguageFiles files) {
  files.weights.clear();
  return files;
}

/// The words that a labelled name touches.
patterns::Extent words_of_name(const LabelledName& name, const std::vector<std::size_t>& positions) {
  const auto start = std::ranges::upper_bound(positions, name.begin) - positions.begin() - 1;
  const auto end = std::ranges::lower_bound(positions, name.end) - positions.begin();
  return {static_cast<std::size_t>(start), std::min(static_cast<std::size_t>(end), positions.size() - 1)};
}

struct TrainNamesCall {
  LabelledFiles input;
  std::filesystem::path output;

  void declare(Options& options) {
    input.declare(options);
    options.value("-o,--output", "FILE", output, "Where to write the weights").required = true;
  }

  [[nodiscard]] ExitCode run() const {
    const LanguageFiles language_files = without_weights(find_language(input.choice));
    const Language language(language_files);
    patterns::PatternFiles files = input.pattern_files_for(language_files);
    files.untrained = true;
    const patterns::PatternSet set(files, language.grammar);
    patterns::Finder finder(set);
    std::vector<patterns::NameExample> examples;
    std::vector<Symbol> labels;
    std::size_t names = 0;
    input.for_each(language, [&](const LabelledSentence& labelled, const Sentence& sentence) {
      patterns::NameExample& example = examples.emplace_back(patterns::NameExample{finder.lattice(sentence), {}});
      const std::vector<std::size_t> positions = patterns::character_positions(sentence);
      for (const LabelledName& name : labelled.names) {
        const auto [start, end] = words_of_name(name, positions);
        if (!example.names.empty() && start < example.names.back().end) continue;
        if (std::ranges::count(labels, name.label) == 0) labels.push_back(name.label);
        example.names.push_back(
            {start, end, static_cast<std::size_t>(std::ranges::find(labels, name.label) - labels.begin())});
        ++names;
      }
    });
    report(fmt::format("learning from {} in {}", counted(names, "name"), counted(examples.size(), "sentence")));
    patterns::train_names(std::move(examples), std::move(labels)).save(output);
    return ExitCode::success;
  }
};

struct EvalNamesCall {
  LabelledFiles input;
  std::filesystem::path weights;
  bool errors = false;

  struct Counts {
    double labelled = 0;
    double found = 0;
    double right = 0;

    [[nodiscard]] std::string line(std::string_view label) const {
      return fmt::format("{:8} F1 {:5.2f}  precision {:5.2f}  recall {:5.2f}  names {}\n", label,
                         200 * right / std::max(labelled + found, 1.0), 100 * right / std::max(found, 1.0),
                         100 * right / std::max(labelled, 1.0), labelled);
    }
  };

  void declare(Options& options) {
    input.declare(options);
    options.value("--weights", "FILE", weights, "Weights from `train-names`, in place of the language's own");
    options.flag("--errors", errors, "List each name that is missed or wrong");
  }

  static std::string in_context(const Sentence& sentence, patterns::Extent name) {
    std::string text;
    for (std::size_t word = name.start - std::min<std::size_t>(name.start, 3);
         word < std::min(name.end + 3, sentence.words.size()); ++word) {
      text += fmt::format(" {}{}{}", word == name.start ? "[" : "", sentence.words[word].form,
                          word + 1 == name.end ? "]" : "");
    }
    return text;
  }

  [[nodiscard]] ExitCode run() const {
    const LanguageFiles language_files = without_weights(find_language(input.choice));
    const Language language(language_files);
    patterns::PatternFiles files = input.pattern_files_for(language_files);
    files.weights = weights;
    const patterns::PatternSet set(files, language.grammar);
    patterns::Finder finder(set);
    patterns::ShortForms short_forms;
    std::map<std::string, Counts> by_label;
    OutputFile output("-");
    input.for_each(language, [&](const LabelledSentence& labelled, Sentence& sentence) {
      if (labelled.opens_document) short_forms = {};
      finder.find(sentence, short_forms);
      const std::vector<std::size_t> positions = patterns::character_positions(sentence);
      std::vector<LabelledName> found;
      for (const Match& match : sentence.matches ? std::span(sentence.matches->all) : std::span<const Match>()) {
        if (!match.label.empty()) found.push_back({positions[match.start], positions[match.end], match.label});
      }
      const auto agrees = [&](const LabelledName& name, const std::vector<LabelledName>& others,
                              std::string_view fault) {
        if (std::ranges::count(others, name) > 0) return true;
        if (errors) {
          output.stream() << fmt::format("{} {}{}\n", fault, name.label.text(),
                                         in_context(sentence, words_of_name(name, positions)));
        }
        return false;
      };
      for (const LabelledName& name : labelled.names) {
        ++by_label[name.label.text()].labelled;
        by_label[name.label.text()].right += agrees(name, found, "missed") ? 1 : 0;
      }
      for (const LabelledName& name : found) {
        ++by_label[name.label.text()].found;
        agrees(name, labelled.names, "wrong ");
      }
    });
    Counts all;
    for (const auto& [label, counts] : by_label) {
      output.stream() << counts.line(label);
      all = {all.labelled + counts.labelled, all.found + counts.found, all.right + counts.right};
    }
    output.stream() << all.line("all");
    output.commit();
    return ExitCode::success;
  }
};

const bool offers_train_names =
    offer<TrainNamesCall>(112, "train-names", "Learn the name tagger's weights from labelled text");
const bool offers_eval_names =
    offer<EvalNamesCall>(114, "eval-names", "Score the names that are found against labelled text");

}  // namespace
}  // namespace situate
