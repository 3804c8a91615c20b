#include "base/source.hpp"
#include "languages.hpp"
#include "patterns/finder.hpp"
#include "patterns/labelled_text.hpp"
#include "target.hpp"

namespace situate::fuzz {
namespace {

/// Loads the files, and runs them over a sentence.
void run_pattern_files(patterns::PatternFiles files) {
  const Language& german = test::language("de");
  files.patterns.insert(files.patterns.begin(), {SITUATE_SOURCE_DIR "/data/names/types.patterns",
                                                 SITUATE_SOURCE_DIR "/data/de/patterns/base.patterns"});
  const patterns::PatternSet set(files, german.grammar);
  Sentence sentence = test::words_of(german, "Am 3. Mai zahlte die alte Frau Keller zum Glück 2,5 Mio. Euro.");
  patterns::ShortForms names;
  patterns::Finder(set).find(sentence, names);
}

const bool adds_patterns = add_target(
    "patterns",
    {[](std::string_view bytes) { run_pattern_files({{as_file(bytes, "own.patterns")}}); },
     {"np :> [determiner & cng:A] [attributive_adjective & cng:A]* Head=[common_noun & cng:A]{1,2}\n"
      "  -> group & cng:A & head:lemma(Head) as [common_noun & cng:A].\nstage.\n"
      "p :> ^? !'x' Match=(<group> | 'zu dem')+ $? -> nothing.\n",
      "day :> D=[between(1, 31) & like('*.')] -> date & value:either(date(_, 5, part(D, 1)), time(D), product(D, 2)).\n"
      "ship :< anything. label(ship, 'SHIP'). item(ship, proper_noun, last). short_form(ship, initials, 1).\n"}});

const bool adds_gazetteer =
    add_target("gazetteer", {[](std::string_view bytes) {
                               run_pattern_files({{}, {as_file(bytes, "own.tsv")}});
                             },
                             {"Frau Keller|Keller\tperson & age:7\thttp://example.org/k\n*ück\tluck\n"}});

const bool adds_labelled_text = add_target(
    "labelled_text", {[](std::string_view bytes) { patterns::read_labelled(read_source(as_file(bytes, "labels"))); },
                      {"# newdoc\n# text = New York.\n1\tNew\tB-LOC\n2\tYork\tI-LOC\n3\t.\tO\n\nBonn NE I-LOC\n"}});

}  // namespace
}  // namespace situate::fuzz
