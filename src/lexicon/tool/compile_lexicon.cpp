#include <exception>
#include <iostream>

#include "lexicon/compiler.hpp"

int main(int argc, char** argv) {
  if (argc != 3) {
    std::cerr << "usage: compile_lexicon WORDS-FOLDER OUTPUT\n";
    return 2;
  }
  try {
    situate::compile_lexicon(argv[1], argv[2]);
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
  return 0;
}
