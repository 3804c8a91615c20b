#include <exception>
#include <iostream>

#include "patterns/name_sources.hpp"

int main(int argc, char** argv) {
  if (argc != 3) {
    std::cerr << "usage: compile_names SOURCES.tsv OUTPUT\n";
    return 2;
  }
  try {
    situate::patterns::Gazetteer(situate::patterns::read_name_sources(argv[1])).save(argv[2]);
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
  return 0;
}
