// Every format of corpus, CoNLL-U among them, with its encodings and compression.

#include <cstdlib>

#include "base/unicode.hpp"
#include "input/reader.hpp"
#include "target.hpp"

namespace situate::fuzz {
namespace {

using namespace std::string_literals;

/// The first byte chooses the format, from "a" on, and any other byte leaves it to be detected.
void parse_input(std::string_view bytes) {
  if (bytes.empty()) return;
  input::ReadOptions options;
  options.chunk_bytes = 200;
  if (const auto choice = static_cast<std::size_t>(bytes[0] - 'a'); choice < input::format_names.size()) {
    options.format = input::format_names.at(choice).format;
  }
  input::Reader reader = input::Reader::of_bytes(bytes.substr(1), "fuzz", options, {{}, [](const Error&) {}});
  while (const std::optional<Document> document = reader.next()) {
    if (valid_utf8_length(document->text) < document->text.size()) std::abort();
    if (valid_utf8_length(document->name) < document->name.size()) std::abort();
  }
}

// NOLINTBEGIN(bugprone-suspicious-missing-comma)
const bool has_inputs = add_target(
    "inputs",
    {parse_input,
     {"a\xFF\xFEK\0\xFC\0"s, "a\x84gro\xDF\x93 schön",
      "d# text = "
      "im\n1-2\tim\t_\t_\t_\t_\t_\t_\t_\t_\n1\tin\tin\tADP\t_\t_\t0\troot\t_\t_\n2\tdem\t_\t_\t_\tA=b\t1\tdet\t_\t_"
      "\n\n",
      "e<meta charset=latin1><title>T</title><script>a</script><!-- b --><h1 "
      "a='b'>&auml;&#x41;</h1><pre>a\n</pre><svg/>",
      "f<!DOCTYPE a SYSTEM 'a' [<!ENTITY e 'x'>]><teiCorpus><TEI "
      "id='a'><teiHeader><titleStmt><title>T</title></titleStmt>"
      "</teiHeader><head>&e;&auml;</head><p>a<lb break='no'/><note>b</note><w join='left'>c</w></p></TEI></teiCorpus>",
      R"(i[{"id": 1, "text": "a\ud83d", "b": {"c": [1.5, NaN, true]}}, {"id": 1, "text": ["x", "y"]}])",
      "ksep=;\nTitle\nid;text;a\n1;\"a \"\"b\"\"\n\";c\n", "lid\ttext\n1\t\"a\n",
      "m<x:a#b> <http://persistence.uni-leipzig.org/nlp2rdf/ontologies/nif-core#isString> 'a' ; <x:p> [ <x:q> 1 ] .",
      "-" + project_file("tests/fuzz/seed.docx"), "-" + project_file("tests/fuzz/seed.txt.gz")}});
// NOLINTEND(bugprone-suspicious-missing-comma)

}  // namespace
}  // namespace situate::fuzz
