#include <fmt/core.h>

#include <iostream>

#include "app/sentence_input.hpp"
#include "base/output_file.hpp"
#include "base/source.hpp"

#include "generation/semantics_text.hpp"
#include "generation/verbaliser.hpp"

namespace situate {
namespace {

struct GenerateCall {
  std::optional<std::string> sentence;
  std::optional<std::filesystem::path> meanings;
  std::vector<std::filesystem::path> facts;
  LanguageChoice language;
  DomainFiles domain;
  std::filesystem::path output = "-";
  bool all = false;
  bool best = false;
  bool scores = false;
  bool meaning = false;

  void declare(Options& options) {
    options.value("sentence", "TEXT", sentence,
                  "Generate from this sentence's meaning (default: one sentence a line from standard input)");
    options.value("--predications", "FILE|-", meanings, "Generate from predications, as --meaning prints them");
    options.paths("--facts", facts, "Say the facts of an RDF file, one a line (repeat for more)");
    language.declare(options);
    declare_domain(options, domain);
    options.flag("--all", all, "All sentences for each fact, and not only the cheapest");
    options.flag("--best", best, "One sentence for each meaning: the cheapest of the least marked");
    options.flag("--scores", scores,
                 "Before each sentence for a meaning: its score, the parser's part, its markedness");
    options.flag("--meaning", meaning, "Print the meaning with its properties, in place of sentences");
    options.value("-o,--output", "FILE", output, "Where to write (default: standard output)");
  }

  [[nodiscard]] ExitCode run() const;
};

const bool offers_generate = offer<GenerateCall>(32, "generate", "Turn predications or RDF facts into sentences");

class GenerateCommand {
 public:
  GenerateCommand(const GenerateCall& call, const DomainFiles& domain)
      : call_(call), domain_(domain), generators_(analysers_for(call.language, domain)), output_(call.output) {}

  void from_sentences() {
    const auto paraphrase = [&](const std::string& text, const std::string& place) {
      generation::Generator& generator = generators_.at(generators_.detect(text));
      const Sentence sentence = generator.read(text);
      if (sentence.readings.empty()) return end_block(place, {"the sentence has no reading"});
      if (!generator.is_well_formed(sentence.readings.front())) report(place + ": warning: the reading is not strict");
      from_meaning(generator, generator.semantics_of(sentence, sentence.readings.front()), place);
    };
    for_each_sentence(call_.sentence, paraphrase, [&] { end_block({}, {}); });
  }

  void from_predications(const std::filesystem::path& file) {
    const std::shared_ptr<const Source> source = file == "-" ? standard_input() : read_source(file);
    generation::Generator& generator = generators_.at(language_of_predicates(source));
    std::size_t count = 0;
    generation::read_meanings(
        source, generator.cues(),
        [&](const generation::Semantics& semantics, const Position& position) {
          ++count;
          from_meaning(generator, semantics, fmt::format("{}:{}", source->name, position.line()));
        },
        [&](const Error& error) {
          ++count;
          end_block({}, {error.what()});
        });
    if (count == 0) throw Error(source->name + ": no predications; a line is like h1: sleep(ARG0 e1, ARG1 x2)");
  }

  void from_facts() {
    const generation::Terms terms(domain_);
    const generation::FactBase base = generation::read_facts(call_.facts, domain_, terms);
    if (base.facts.empty()) throw Error("no facts: the files say nothing about individuals in the ontology's terms");
    generation::Verbaliser verbaliser(generators_.at(0), terms, base);
    // One fault of a label would be reported for thousands of facts.
    std::map<std::string, std::pair<std::string, std::size_t>> messages;
    const auto note = [&](const std::string& message, const std::string& place) {
      ++messages.try_emplace(message, place, 0).first->second.second;
    };
    std::size_t spoken = 0;
    for (const generation::FactBase::Entry& fact : base.facts) {
      const generation::Verbalisation said = verbaliser.say(fact, call_.all);
      if (!said.problem.empty()) {
        note(said.problem, fact.place);
        result_ = ExitCode::bad_input;
      }
      if (said.one_way) note(fmt::format("warning: annotate does not read <{}> back", fact.property), fact.place);
      if (said.sentences.empty()) continue;
      ++spoken;
      for (const std::string& text : std::span(said.sentences).first(call_.all ? said.sentences.size() : 1)) {
        output_.stream() << text << '\n';
      }
      if (call_.all) output_.stream() << '\n';
    }
    output_.stream().flush();
    if (spoken == 0 && messages.empty()) report("nothing to say: the facts give only classes of things without a name");
    for (const auto& [message, first] : messages) {
      report(fmt::format("{}: {} ({})", first.first, message, counted(first.second, "fact")));
    }
  }

  ExitCode finish() {
    output_.commit();
    return result_;
  }

 private:
  static std::shared_ptr<const Source> standard_input() {
    std::string text;
    for_each_line(std::cin, "standard input", [&](std::string_view line, std::size_t) { text.append(line) += '\n'; });
    return std::make_shared<const Source>(Source{"standard input", std::move(text)});
  }

  /// The one whose lexicon lists most of the first predicates.
  std::size_t language_of_predicates(const std::shared_ptr<const Source>& source) {
    constexpr std::size_t sample = 20;
    std::vector<std::size_t> known(generators_.languages().size());
    for (std::size_t place = 0; known.size() > 1 && place < known.size(); ++place) {
      generation::Generator& generator = generators_.at(place);
      std::size_t seen = 0;
      const auto count = [&](const generation::Semantics& semantics, const Position&) {
        if (++seen <= sample) known[place] += generator.listed_predicates(semantics);
      };
      generation::read_meanings(source, generator.cues(), count, [](const Error&) {});
    }
    return std::ranges::max_element(known) - known.begin();
  }

  void from_meaning(generation::Generator& generator, generation::Semantics semantics, const std::string& place) {
    // The order of the predications is that of the words, which is no part of the meaning.
    if (semantics.nodes.size() <= generation::Semantics::max_nodes) generation::normalise(semantics);
    std::ostream& out = output_.stream();
    if (call_.meaning) {
      out << generation::to_text(semantics) << std::endl;
      return;
    }
    const generation::Outcome outcome = generator.generate(semantics, {.all = !call_.best});
    if (outcome.ambiguous) report(place + ": warning: the parser prefers another reading of each sentence");
    for (const generation::Realisation& result : outcome.results) {
      if (call_.scores) {
        out << fmt::format("{}\t{}\t{}\t", format_cost(result.score()), format_cost(result.parser_score),
                           format_cost(result.markedness));
      }
      out << result.text << '\n';
      if (call_.best) break;
    }
    if (call_.best && !outcome.results.empty()) {
      out.flush();
    } else {
      end_block(place, outcome.problems);
    }
  }

  /// An empty line ends the sentences for one meaning, or with --best stands for one that has none.
  void end_block(const std::string& place, const std::vector<std::string>& problems) {
    for (const std::string& problem : problems) report(place.empty() ? problem : fmt::format("{}: {}", place, problem));
    if (!problems.empty()) result_ = ExitCode::bad_input;
    if (!call_.sentence) output_.stream() << '\n';
    output_.stream().flush();  // A person or a program may be waiting for this answer before it sends the next line.
  }

  const GenerateCall& call_;
  DomainFiles domain_;
  generation::Generators generators_;
  OutputFile output_;
  ExitCode result_ = ExitCode::success;
};

ExitCode GenerateCall::run() const {
  if ((sentence && meanings) || (!facts.empty() && (sentence || meanings))) {
    throw UsageError("a sentence, --predications and --facts exclude each other");
  }
  if (all && best) throw UsageError("--all excludes --best");
  if (!facts.empty() && (meaning || scores)) throw UsageError("--facts excludes --meaning and --scores");
  if (std::error_code ignored; sentence && std::filesystem::is_regular_file(*sentence, ignored)) {
    throw UsageError(fmt::format("'{}' is a file; give it with --facts or --predications", *sentence));
  }
  DomainFiles files = domain;
  if (files.ontologies.empty()) files.ontologies = facts;
  GenerateCommand command(*this, files);
  if (meanings) {
    command.from_predications(*meanings);
  } else if (!facts.empty()) {
    command.from_facts();
  } else {
    command.from_sentences();
  }
  return command.finish();
}

}  // namespace
}  // namespace situate
