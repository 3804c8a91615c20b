#include <fmt/core.h>
#include <unistd.h>

#include <iostream>
#include <utility>

#include "app/environment.hpp"
#include "base/lines.hpp"
#include "base/output_file.hpp"
#include "base/unicode.hpp"
#include "pipeline/annotator.hpp"
#include "views/readings_as_json.hpp"
#include "views/readings_as_svg.hpp"
#include "views/readings_as_trees.hpp"

namespace situate {
namespace {

/// How many readings `--all` lists, unless `--readings` says otherwise.
constexpr std::size_t default_reading_limit = 100;

struct ParseCall {
  std::optional<std::string> sentence;
  LanguageChoice language;
  DomainFiles domain;
  std::string pipeline = "default";
  Layout layout = Layout::lines;
  std::optional<std::size_t> readings;
  bool all = false;
  bool explain = false;
  bool meaning = false;
  bool reference = false;
  bool json = false;
  bool svg = false;
  bool arcs = false;

  void declare(Options& options) {
    options.value("sentence", "TEXT", sentence, "In quotes (default: one sentence a line from standard input)");
    language.declare(options);
    declare_domain(options, domain);
    options.value("--pipeline", "NAME|FILE", pipeline, "As for annotate (default: default)");
    options.choice<Layout>("--from", layout, {{"lines", Layout::lines}, {"tokens", Layout::tokens}},
                           "With tokens, a sentence is already split at spaces");
    options.flag("--all", all, "All readings, up to " + std::to_string(default_reading_limit));
    options.count(
        "--readings", [this](std::size_t count) { readings = count; }, most_readings,
        "At most so many readings (default: 1)");
    options.flag("--explain", explain, "List the defaults that each reading violates");
    options.flag("--meaning", meaning, "List each reading's predications");
    options.flag("--reference", reference, "Use the slow reference parser");
    options.flag("--json", json, "One line of JSON for each sentence");
    options.flag("--svg", svg, "Draw the phrase trees as one SVG picture");
    options.flag("--arcs", arcs, "With --svg: draw the dependency arcs too");
  }

  [[nodiscard]] ExitCode run() const;
};

const bool offers_parse = offer<ParseCall>(20, "parse", "Show the readings of a sentence");

class ParseCommand {
 public:
  explicit ParseCommand(const ParseCall& call)
      : call_(call),
        limit_(call.readings.value_or(call.all ? default_reading_limit : 1)),
        annotator_(read_pipeline(call.pipeline, installation_.root(), Registry::built_in()),
                   analysers_for(call.language, call.domain), installation_) {}

  /// False, after a message that names `place`, if the text is not UTF-8.
  bool parse(std::string_view text, std::string_view place) {
    if (const std::size_t valid = valid_utf8_length(text); valid < text.size()) {
      report(fmt::format("{}: not UTF-8 at byte {}", place, valid + 1));
      return false;
    }
    language_ = annotator_.detect(text, language_);
    for (Sentence& sentence : call_.reference ? by_reference(text) : by_pipeline(text)) {
      keep_shown(sentence.readings);
      show(sentence);
    }
    return true;
  }

  void finish() {
    if (call_.svg) output_.stream() << views::readings_as_svg(to_draw_, call_.arcs) << std::flush;
  }

 private:
  std::vector<Sentence> by_pipeline(std::string_view text) {
    Document document;
    document.name = "-";
    document.text = text;
    // One more than is shown tells whether --all has shown all.
    worker_.annotate(document, call_.layout == Layout::tokens ? input::Format::tokens : input::Format::lines,
                     {.readings = limit_ + (call_.all ? 1 : 0), .seek_strict = true, .reasons = call_.explain},
                     language_);
    return std::move(document.sentences);
  }

  [[nodiscard]] std::vector<Sentence> by_reference(std::string_view text) const {
    const Annotator::Loaded& loaded = annotator_.load(language_);
    std::vector<Sentence> sentences = loaded.language->tokenizer.split(text, call_.layout);
    Analyser::Worker worker(*loaded.analyser);
    for (Sentence& sentence : sentences) worker.analyse_by_reference(sentence);
    return sentences;
  }

  void keep_shown(std::vector<Reading>& readings) const {
    // A cheaper robust reading comes on top of the strict ones that were asked for.
    const bool robust_first = !readings.empty() && !readings.front().strict && readings.back().strict;
    const std::size_t shown = limit_ + (robust_first ? 1 : 0);
    if (readings.size() > shown) {
      readings.resize(shown);
      if (call_.all) report(fmt::format("there are more than {}; --readings N shows more", counted(limit_, "reading")));
    }
  }

  void show(const Sentence& sentence) {
    std::ostream& out = output_.stream();
    if (call_.svg) {
      to_draw_.push_back(sentence);
    } else if (call_.json) {
      out << readings_as_json(sentence) << '\n';
    } else {
      if (!std::exchange(first_, false)) out << '\n';
      out << readings_as_trees(sentence,
                               {.explain = call_.explain, .meaning = call_.meaning, .colour = wants_colour()});
    }
    out.flush();  // A person or a program may be waiting for this answer before it sends the next line.
  }

  const ParseCall& call_;
  std::size_t limit_;
  Installation installation_ = find_installation();
  Annotator annotator_;
  Annotator::Worker worker_{annotator_};
  std::size_t language_ = 0;  ///< A line that shows none has that of the one before.
  OutputFile output_{"-"};
  bool first_ = true;
  std::vector<Sentence> to_draw_;
};

ExitCode ParseCall::run() const {
  if (sentence && sentence->find_first_not_of(" \t\r\n") == std::string::npos)
    throw UsageError("the sentence is empty");
  if (svg && (json || explain || meaning)) throw UsageError("--svg excludes --json, --explain and --meaning");
  if (arcs && !svg) throw UsageError("--arcs needs --svg");
  ParseCommand command(*this);
  if (sentence) {
    if (!command.parse(*sentence, "the sentence")) return ExitCode::bad_input;
    command.finish();
    return ExitCode::success;
  }

  if (isatty(STDIN_FILENO) != 0) report("type one sentence a line; end with Ctrl-D");
  ExitCode result = ExitCode::success;
  for_each_line(std::cin, "standard input", [&](std::string_view line, std::size_t number) {
    if (!command.parse(line, fmt::format("standard input:{}", number))) result = ExitCode::bad_input;
  });
  command.finish();
  return result;
}

}  // namespace
}  // namespace situate
