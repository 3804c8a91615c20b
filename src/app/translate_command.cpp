#include <fmt/core.h>

#include "app/sentence_input.hpp"
#include "base/output_file.hpp"
#include "generation/translator.hpp"

namespace situate {
namespace {

struct TranslateCall {
  std::optional<std::string> sentence;
  std::string from;
  std::string to;
  DomainFiles domain;
  std::filesystem::path output = "-";
  bool all = false;

  void declare(Options& options) {
    options.value("sentence", "TEXT", sentence, "In quotes (default: one sentence a line from standard input)");
    options.value("--from,--lang", "CODE", from, "The sentence's language (default: that of the text)");
    options.value("--to", "CODE", to, "The translation's language (default: the other one)");
    declare_domain(options, domain);
    options.flag("--all", all, "All translations, with an empty line after those of each sentence");
    options.value("-o,--output", "FILE", output, "Where to write (default: standard output)");
  }

  [[nodiscard]] ExitCode run() const;
};

const bool offers_translate = offer<TranslateCall>(34, "translate", "Translate the sentences of a domain");

/// The user's transfer files are taken out of `domain`, and come before the installed one.
generation::TransferRules transfer_rules(const TranslateCall& call, DomainFiles& domain) {
  std::vector<std::filesystem::path> files;
  std::error_code absent;
  const std::filesystem::path folder = find_installation().root() / "mappings";
  for (const auto& entry : std::filesystem::directory_iterator(folder, absent)) {
    const std::string name = entry.path().filename().string();
    const auto has = [&](const std::string& code) {
      return code.empty() || name.find('-' + code + '-') != std::string::npos || name.ends_with('-' + code + ".dl");
    };
    if (name.starts_with("transfer-") && name.ends_with(".dl") && has(call.from) && has(call.to))
      files.push_back(entry);
  }
  if (files.size() != 1) {
    throw UsageError(
        fmt::format("{} has {} transfer-*.dl for {}", folder.string(), files.empty() ? "no" : "more than one",
                    call.from.empty() && call.to.empty() ? "a call without --from and --to" : "these languages"));
  }
  generation::TransferRules rules;
  for (const Statement& statement : read_statements(files)) rules.add(statement);
  const std::ptrdiff_t installed = std::ssize(rules.pairings);
  std::erase_if(domain.mappings, [&](const std::filesystem::path& file) {
    if (file.extension() != ".dl") return false;
    const std::vector<Statement> statements = read_statements({&file, 1});
    if (!generation::is_transfer_file(statements)) return false;
    for (const Statement& statement : statements) rules.add(statement);
    return true;
  });
  std::rotate(rules.pairings.begin(), rules.pairings.begin() + installed, rules.pairings.end());
  return rules;
}

Analysers analysers_of(const generation::TransferRules& rules, const DomainFiles& domain) {
  std::vector<LanguageFiles> languages;
  languages.reserve(rules.languages.size());
  for (const std::string& code : rules.languages) languages.push_back(find_language(find_installation(), code));
  return {std::move(languages), {}, domain, [](const std::string& warning) { report("warning: " + warning); }};
}

ExitCode TranslateCall::run() const {
  if (!from.empty() && from == to) throw UsageError("--from and --to name the same language");
  DomainFiles files = domain;
  const generation::TransferRules rules = transfer_rules(*this, files);
  generation::Generators generators(analysers_of(rules, files));
  const generation::Terms terms(files);
  std::map<std::size_t, generation::Translator> translators;  // By the source's side.
  OutputFile out(output);
  bool complete = true;

  const auto side_of = [&](const std::string& text) -> std::size_t {
    if (from.empty() && to.empty()) return generators.detect(text);
    return from == rules.languages[0] || to == rules.languages[1] ? 0 : 1;
  };
  const auto end_line = [&] {
    if (!sentence) out.stream() << '\n';
    out.stream().flush();  // A person or a program may be waiting for this answer before it sends the next line.
  };
  const auto translate_from = [&](std::size_t side, const std::string& text) {
    if (!translators.contains(side)) {
      translators.try_emplace(side, generators.at(side), generators.at(1 - side), terms, rules,
                              generation::dictionary_of(generators.languages().front()));
    }
    return translators.at(side).translate(text, all);
  };
  const auto translate = [&](const std::string& text, const std::string& place) {
    const std::size_t side = side_of(text);
    generation::Translation translation = translate_from(side, text);
    // A short sentence with names in it can be taken for the wrong language.
    if (translation.sentences.empty() && from.empty() && to.empty()) {
      generation::Translation other = translate_from(1 - side, text);
      if (!other.sentences.empty()) translation = std::move(other);
    }
    for (const std::string& note : translation.notes) report(fmt::format("{}: note: {}", place, note));
    for (const std::string& problem : translation.problems)
      report(fmt::format("{}: not translated: {}", place, problem));
    complete = complete && !translation.sentences.empty();
    for (const std::string& result : translation.sentences) {
      out.stream() << result << std::endl;
      if (!all) return;
    }
    end_line();
  };
  for_each_sentence(sentence, translate, end_line);
  out.commit();
  return complete ? ExitCode::success : ExitCode::bad_input;
}

}  // namespace
}  // namespace situate
