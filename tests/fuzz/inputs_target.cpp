// Every format of corpus, with its encodings and compression.

#include <zlib.h>

#include "base/source.hpp"
#include "base/unicode.hpp"
#include "document/corefud.hpp"
#include "fuzz/target.hpp"
#include "input/reader.hpp"
#include "patterns/labelled_text.hpp"

namespace situate::fuzz {
namespace {

using input::Format;
using namespace std::string_literals;

void read_input(std::string_view bytes, std::optional<Format> format) {
  input::ReadOptions options;
  options.chunk_bytes = 200;
  options.format = format;
  input::Reader reader = input::Reader::of_bytes(bytes, "fuzz", options, {{}, [](const Error&) {}});
  while (const std::optional<Document> document = reader.next()) {
    require(valid_utf8_length(document->text) == document->text.size(), "a text is UTF-8");
    require(valid_utf8_length(document->name) == document->name.size(), "a name is UTF-8");
  }
}

auto read_as(std::optional<Format> format) {
  return [format](std::string_view bytes) { read_input(bytes, format); };
}

std::string little_endian(std::uint64_t number, std::size_t bytes) {
  std::string text;
  for (; text.size() < bytes; number >>= 8U) text += static_cast<char>(number);
  return text;
}

/// Packs the parts itself, since a mutation of a ZIP file ends at its checksum.
void read_docx_parts(std::string_view bytes) {
  static const std::vector<std::string> names{"word/document.xml", "word/styles.xml", "docProps/core.xml"};
  const std::filesystem::path folder = as_folder(bytes, names);
  std::string files;
  std::string directory;
  for (const std::string& name : names) {
    const std::string part = read_file(folder / name);
    const std::string header =
        little_endian(10, 10) + little_endian(crc32_z(0, reinterpret_cast<const Bytef*>(part.data()), part.size()), 4) +
        little_endian(part.size(), 4) + little_endian(part.size(), 4) + little_endian(name.size(), 4);
    directory.append("PK\1\2\n\0"s).append(header).append(10, '\0').append(little_endian(files.size(), 4)).append(name);
    files.append("PK\3\4").append(header).append(name).append(part);
  }
  const std::string count = little_endian(names.size(), 2);
  read_input(files + directory + "PK\5\6\0\0\0\0"s + count + count + little_endian(directory.size(), 4) +
                 little_endian(files.size(), 6),
             Format::docx);
}

// NOLINTBEGIN(bugprone-suspicious-missing-comma)
const bool has_markup = add_target(
    "markup",
    {{"input"},
     {{read_as(Format::html),
       {"<meta charset=latin1><title>T</title><script>a</script><!-- b --><h1 a='b'>&auml;&#x41;</h1><pre>a\n</pre>"
        "<svg/><ul><li>a<br>b</ul><table><tr><td>c</table><![CDATA[d]]>"}},
      {read_as(Format::xml),
       {"<!DOCTYPE a SYSTEM 'a' [<!ENTITY e 'x'>]><teiCorpus><TEI id='a'><teiHeader><titleStmt><title>T</title>"
        "</titleStmt></teiHeader><head>&e;&auml;</head><p>a<lb break='no'/><note>b</note><w join='left'>c</w></p></TEI>"
        "</teiCorpus>"}},
      {read_docx_parts,
       {"<d><p><pPr><pStyle val='H'/><outlineLvl "
        "val='1'/></pPr><r><t>a</t><br/><softHyphen/></r></p><del><t>b</t></del>"
        "<p><txbxContent><p><t>c</t></p></txbxContent></p></d>\n==> word/styles.xml <==\n<s><style styleId='H'>"
        "<name val='heading 1'/></style></s>\n==> docProps/core.xml <==\n<c><title>T</title></c>\n"}},
      {read_as(Format::nif),
       {"@prefix : <http://persistence.uni-leipzig.org/nlp2rdf/ontologies/nif-core#> .\n"
        "<x:a#b> :isString 'a b' ; <x:p> [ <x:q> 1 ] .\n"
        "<x:a#c> :referenceContext <x:a#b> ; :beginIndex 0 ; :endIndex 1 ; :anchorOf 'a' .\n"}}}});

const bool has_records = add_target(
    "records", {{"input", "base/encoding.cpp", "document/conllu_reader.cpp"},
                {{read_as({}),
                  {"\xFF\xFEK\0\xFC\0"s, "\x84gro\xDF\x93 sch\xF6n", "Ein Satz.\r\n\r\nNoch einer.",
                   project_file("tests/fuzz/seeds/letter.docx"), project_file("tests/fuzz/seeds/text.gz")}},
                 {read_as(Format::json),
                  {R"([{"id": 1, "text": "a\ud83d", "b": {"c": [1.5, NaN, true]}}, {"id": 1, "text": ["x", "y"]}])",
                   "{\"text\": \"a\\n\"}\n{\"text\": null}\n"}},
                 {read_as(Format::csv), {"sep=;\nTitle\nid;text;a\n1;\"a \"\"b\"\"\n\";c\n"}},
                 {read_as(Format::tsv), {"id\ttext\n1\t\"a\n"}},
                 {read_as(Format::conllu), {project_file("tests/fuzz/seeds/sentences.conllu")}},
                 {[](std::string_view bytes) { read_mentions(bytes); },
                  {"# sent_id = 1\n1\ta\tEntity=(e1-person-2(e2[1/2])\n1.1\tb\tEntity=(e3)\n2\tc\tX=1|Entity=e1)\n"}},
                 {[](std::string_view bytes) { patterns::read_labelled(as_source(bytes)); },
                  {"# newdoc\n# text = New York.\n1\tNew\tB-LOC\n2\tYork\tI-LOC\n3\t.\tO\n\nBonn NE I-LOC\n"}}}});
// NOLINTEND(bugprone-suspicious-missing-comma)

}  // namespace
}  // namespace situate::fuzz
