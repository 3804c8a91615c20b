#include <iostream>
#include <situate/situate.hpp>

int main() {
  situate::api::Annotator annotator;
  const auto corpus = situate::api::Corpus::of_rdf(annotator.annotate("Den alten Hund sieht die Bäuerin."));
  for (const auto& row : corpus.query("SELECT ?object { [] ud:obj/sit:lemma ?object }").rows)
    std::cout << row[0]->text << '\n';
}
