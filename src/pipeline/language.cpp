#include "pipeline/language.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "base/files.hpp"
#include "base/source.hpp"
#include "owl/exported_grammar.hpp"

namespace situate {
namespace {

namespace fs = std::filesystem;

/// Sorted, and none if the folder is absent.
std::vector<fs::path> entries_of(const fs::path& folder) {
  std::error_code absent;
  std::vector<fs::path> entries(fs::directory_iterator(folder, absent), fs::directory_iterator{});
  std::ranges::sort(entries);
  return entries;
}

void add_mappings(const fs::path& folder, std::string_view prefix, std::vector<fs::path>& mappings) {
  for (const fs::path& file : entries_of(folder)) {
    const std::string name = file.filename().string();
    if (name.starts_with(prefix) && !name.starts_with('.') && name.ends_with(".dl")) mappings.push_back(file);
  }
}

fs::path grammar_folder(const Installation& installation, const std::string& grammar) {
  if (installation.has(grammar)) return installation.data / grammar;
  if (fs::is_directory(grammar)) return grammar;
  throw Error(fmt::format("{}: no such grammar or folder; {}", grammar, installation.contents()));
}

}  // namespace

bool Installation::has(const std::string& grammar) const {
  return grammar.find('/') == std::string::npos && path_exists(data / grammar / "grammar.dl");
}

std::vector<std::string> Installation::languages(const std::string& first) const {
  std::vector<std::string> names{first};
  for (const fs::path& folder : entries_of(data)) {
    const std::string name = folder.filename().string();
    if (name != first && has(name) && fs::exists(folder / "words/tokens/clues.tsv")) names.push_back(name);
  }
  return names;
}

std::string Installation::contents() const {
  std::string names;
  for (const fs::path& folder : entries_of(data)) {
    const std::string name = folder.filename().string();
    if (has(name)) names += (names.empty() ? "" : ", ") + name;
  }
  return fmt::format("{} has {}", data.string(), names.empty() ? "none" : names);
}

LanguageFiles find_language(const Installation& installation, const std::string& grammar) {
  if (!installation.has(grammar) && fs::is_regular_file(grammar)) {
    ExportedGrammar exported = read_exported_grammar(grammar);
    if (!installation.has(exported.language) && !fs::is_directory(exported.language)) {
      throw Error(
          fmt::format("{}: it needs the words of '{}'; {}", grammar, exported.language, installation.contents()));
    }
    LanguageFiles files = find_language(installation, exported.language);
    files.name = exported.name;
    files.statements = std::move(exported.statements);
    files.warnings = std::move(exported.warnings);
    return files;
  }
  LanguageFiles files;
  files.folder = grammar_folder(installation, grammar);
  files.name = fs::canonical(files.folder).filename().string();

  std::string& language = files.language = files.name;
  const fs::path language_file = files.folder / "language";
  const bool names_language = fs::exists(language_file);
  if (names_language) {
    const std::string text = read_source(language_file)->text;
    language = text.substr(0, text.find_first_of(" \t\r\n"));
  }
  const fs::path lexicon = installation.lexicons / (language + ".lexicon");
  if (path_exists(lexicon)) {
    files.compiled_lexicon = lexicon;
  } else if (names_language) {
    throw Error(fmt::format("{}: the words of '{}' are not compiled: there is no {}", language_file.string(), language,
                            lexicon.string()));
  }
  if (fs::exists(files.folder / "weights.bin")) files.weights = files.folder / "weights.bin";
  add_mappings((installation.data / "../mappings").lexically_normal(), language + '-', files.mappings);
  add_mappings(files.folder / "mappings", "", files.mappings);
  return files;
}

Language::Language(const LanguageFiles& files)
    : name(files.name),
      grammar(files.statements.empty() ? Grammar(files.folder / "grammar.dl", files.mappings)
                                       : Grammar(files.statements, files.name)),
      tokenizer(files.folder / "words"),
      lexicon(files.folder / "words", files.compiled_lexicon),
      model(files.weights.empty() ? Model() : Model::load(files.weights)) {}

void Language::check_words() const {
  for (const auto& [description, position] : lexicon.descriptions()) {
    try {
      std::ignore = grammar.lexical_description(description);
    } catch (const Error& error) {
      if (position.source) throw Error(fmt::format("{}: {}", position.place(), error.what()));
    }
  }
}

void Language::analyse(Sentence& sentence, const std::function<std::vector<Reading>(const Sentence&)>& parse) const {
  lexicon.look_up(sentence);
  try {
    sentence.readings = parse(sentence);
  } catch (const Error&) {
    check_words();
    throw;
  }
}

}  // namespace situate
