#pragma once

#include <filesystem>

namespace situate {

/// Compiles a language's open classes, from the dictionaries in its sources.tsv and its own word lists, into one file.
void compile_lexicon(const std::filesystem::path& words_folder, const std::filesystem::path& compiled_file);

}  // namespace situate
