#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "app/command_line.hpp"
#include "pipeline/analyser.hpp"

namespace situate {

/// `--lang` or `--grammar`. With neither, the text's own language, or the default one.
struct LanguageChoice {
  std::string code;
  std::string grammar;
  std::string weights;

  void declare(Options& options);
};

/// `-j`, which starts as the number of cores.
void declare_threads(Options& options, std::size_t& threads);

constexpr std::size_t most_readings = 100'000;

/// The data folder that the program was built with, or SITUATE_DATA.
Installation find_installation();

LanguageFiles find_language(const LanguageChoice& choice);

/// `--ontology` and `--mapping`.
void declare_domain(Options& options, DomainFiles& files);

/// Without a choice of language, each text's own is detected. With `any_language`, a language that has no grammar
/// can be chosen too.
Analysers analysers_for(const LanguageChoice& choice, const DomainFiles& domain, bool any_language = false);

/// The cores that this process may use, which on a cluster are fewer than the machine has.
std::size_t available_cores();

/// Whether standard output is a terminal whose user has not turned colour off.
bool wants_colour();

/// Writes "situate: MESSAGE" to standard error.
void report(std::string_view message);

/// "1 word", "12,345 words".
std::string counted(std::size_t count, std::string_view noun);

}  // namespace situate
