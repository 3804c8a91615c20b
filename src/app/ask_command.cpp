#include <fmt/core.h>
#include <unistd.h>

#include <iostream>
#include <sstream>

#include "app/data_options.hpp"
#include "app/environment.hpp"
#include "base/output_file.hpp"
#include "base/source.hpp"
#include "dialogue/dialogue.hpp"
#include "sparql/engine.hpp"

namespace situate {
namespace {

using dialogue::Answer;

enum class AnswerFormat : std::uint8_t { text, brief, json };

struct AskCall {
  store::Sources sources;
  std::vector<std::filesystem::path> mappings;
  LanguageChoice language;
  std::vector<std::string> questions;
  std::filesystem::path file;
  AnswerFormat format = AnswerFormat::text;
  bool as_json = false;
  bool shows_sparql = false;
  bool explains = false;
  dialogue::Limits limits;
  std::optional<std::chrono::milliseconds> timeout;

  void declare(Options& options) {
    declare_data(options, sources);
    options.paths("--ontology", sources.ontologies, "An ontology whose labels the questions use (repeat for more)");
    options.paths("--mapping", mappings, "OntoLex entries and frames (repeat for more)");
    language.declare(options);
    options.list.push_back({"-e,--question", Option::Takes::several, "TEXT",
                            "A question (repeat for more; default: one a line from standard input)",
                            [this](const std::string& given) { questions.push_back(given); }});
    options.value("-f,--file", "FILE", file, "A file with one question a line");
    options.choice<AnswerFormat>(
        "--format", format,
        {{"text", AnswerFormat::text}, {"brief", AnswerFormat::brief}, {"json", AnswerFormat::json}},
        "With brief and json, one line for each question");
    options.flag("--json", as_json, "The same as --format json");
    options.flag("--sparql", shows_sparql, "Show each question's query");
    options.flag("--explain", explains, "Show how each question was understood, and its thematic relation");
    options.count(
        "--limit", [this](std::size_t count) { limits.items = count; }, 10'000,
        "At most so many items in an answer (default: 100)");
    options.count(
        "--support", [this](std::size_t count) { limits.support = count; }, 1'000,
        "Supporting sentences for each item (default: 3)");
    declare_timeout(options, timeout, "Give up on a question after so long");
  }

  [[nodiscard]] std::vector<LanguageFiles> languages() const {
    std::vector<LanguageFiles> found{find_language(language)};
    if (!language.code.empty() || !language.grammar.empty() || !language.weights.empty()) return found;
    const Installation installation = find_installation();
    for (const std::string& name : installation.languages(found.front().name)) {
      if (name != found.front().name) found.push_back(find_language(installation, name));
    }
    return found;
  }

  [[nodiscard]] ExitCode run() const;
};

const bool offers_ask = offer<AskCall>(65, "ask", "Answer questions in plain language on RDF files or an index");

class AskCommand {
 public:
  AskCommand(const AskCall& call, const dialogue::Knowledge& knowledge)
      : call_(call), format_(call.as_json ? AnswerFormat::json : call.format), dialogue_(knowledge) {}

  ExitCode result = ExitCode::success;

  /// With `echo`, the question is written before its answer.
  void take(const std::string& line, bool echo) {
    std::ostream& out = output_.stream();
    if (line == ":sparql" || line == ":explain") {
      if (!last_) return report("there is no answer yet");
      out << (line == ":sparql" ? last_->sparql : explanation(*last_)) << std::flush;
      return;
    }
    dialogue::Limits limits = call_.limits;
    if (call_.timeout) limits.deadline = std::chrono::steady_clock::now() + *call_.timeout;
    Answer answer;
    try {
      answer = dialogue_.ask(line, limits);
    } catch (const sparql::Stopped& stopped) {
      answer.fault = {line, 0, 0, stopped.what()};
      answer.text = fmt::format("not answered: {}", stopped.what());
    }
    if (answer.kind == Answer::Kind::fault) result = ExitCode::bad_input;
    if (format_ == AnswerFormat::text) {
      if (echo && !line.empty()) out << "> " << line << '\n';
      out << as_text(answer);
    } else {
      out << (format_ == AnswerFormat::json ? as_json(answer) : answer.text) << '\n';
    }
    out.flush();  // A person or a program may be waiting for this answer before it sends the next line.
    if (!answer.sparql.empty()) last_ = std::move(answer);
  }

  void take_lines(std::istream& in, bool is_interactive) {
    const auto prompt = [&] { std::cerr << (is_interactive ? "> " : "") << std::flush; };
    prompt();
    for (std::string line; std::getline(in, line); prompt()) {
      if (line.starts_with("\xEF\xBB\xBF")) line.erase(0, 3);
      line.erase(line.find_last_not_of(" \t\r") + 1);
      take(line, !is_interactive);
    }
  }

 private:
  static std::string explanation(const Answer& answer) {
    std::string text =
        fmt::format("understood as: {}\nthematic relation: {}\n", answer.understood, name_of(answer.theme));
    for (const std::string& rule : answer.rules) text += fmt::format("rule of {}\n", rule);
    return text;
  }

  [[nodiscard]] std::string as_text(const Answer& answer) const {
    if (answer.kind == Answer::Kind::finished) return {};
    if (answer.kind == Answer::Kind::fault) return answer.text + "\n\n";
    const bool is_list = answer.kind == Answer::Kind::list && !answer.items.empty();
    std::string text = is_list ? "" : answer.text + '\n';
    const std::string indent = is_list ? "" : "  ";
    for (const dialogue::Item& item : answer.items) {
      text += indent + item.text + '\n';
      for (const dialogue::Support& support : item.support)
        text += fmt::format("{}  {}{}\n", indent, support.text,
                            support.document.empty() ? "" : "  [" + support.document + "]");
    }
    if (answer.items.size() == call_.limits.items && answer.total > answer.items.size())
      text += fmt::format("note: there are {} in all; --limit shows more\n", answer.total);
    for (const std::string& note : answer.notes) text += fmt::format("note: {}\n", note);
    if (call_.explains) text += explanation(answer);
    if (!call_.explains && answer.uses_context) text += fmt::format("understood as: {}\n", answer.understood);
    return text + (call_.shows_sparql ? answer.sparql : "") + '\n';
  }

  const AskCall& call_;
  AnswerFormat format_;
  dialogue::Dialogue dialogue_;
  std::optional<Answer> last_;
  OutputFile output_{"-"};
};

ExitCode AskCall::run() const {
  if (sources.data.empty() && sources.ontologies.empty()) throw UsageError("name the data to ask, or an --ontology");
  if (!questions.empty() && !file.empty()) throw UsageError("--question excludes --file");
  const bool reads_input = questions.empty() && (file.empty() || file == "-");
  if (reads_input && std::ranges::count(sources.data, "-") > 0)
    throw UsageError("standard input cannot be both the questions and the data");
  std::istringstream lines(reads_input || file.empty() ? "" : read_source(file)->text);
  store::Sources all = sources;
  // Rules have made their facts when the text was annotated.
  std::ranges::copy_if(mappings, std::back_inserter(all.ontologies),
                       [](const auto& path) { return path.extension() != ".dl"; });
  std::vector<LanguageFiles> files = languages();
  const store::Dataset data = store::open_dataset(all);
  AskCommand command(*this, dialogue::Knowledge(data, std::move(files)));
  for (const std::string& question : questions) command.take(question, questions.size() > 1);
  const bool is_interactive = reads_input && isatty(STDIN_FILENO) != 0;
  if (is_interactive)
    report(
        "ask one question a line; :sparql and :explain show the last one, an empty line starts anew, and Ctrl-D ends");
  command.take_lines(reads_input ? std::cin : lines, is_interactive);
  return is_interactive ? ExitCode::success : command.result;
}

}  // namespace
}  // namespace situate
