#include "input/reader.hpp"

#include <catch2/catch.hpp>
#include <sstream>

#include "base/lines.hpp"
#include "base/unicode.hpp"
#include "document/provenance.hpp"
#include "shell.hpp"

namespace situate::input {
namespace {

using Catch::Contains;
using namespace std::string_literals;

struct Read {
  Read(const std::string& name, const std::string& bytes, const ReadOptions& options = {}) {
    Reader reader = Reader::of_bytes(bytes, name, options,
                                     {[&](const std::string& note) { notes += note + '\n'; },
                                      [&](const Error& error) { skipped += error.what() + "\n"s; }});
    format = reader.format();
    while (auto document = reader.next()) documents.push_back(std::move(*document));
  }

  [[nodiscard]] std::string text() const {
    std::string all;
    for (const Document& document : documents) all += document.text;
    return all;
  }

  /// "name: text [field=value]" for each document, with its headings in braces.
  [[nodiscard]] std::string summary() const {
    std::string all;
    for (const Document& document : documents) {
      all += (all.empty() ? "" : " | ") + document.name + ": " + document.text;
      if (!document.provenance) continue;
      for (const auto& field : document.provenance->metadata) all += " [" + field.name + '=' + field.value + ']';
      for (const auto& [begin, end] : document.provenance->headings) {
        all += " {" + std::string(last_code_points(first_code_points(document.text, end), end - begin)) + '}';
      }
    }
    return all;
  }

  Format format = Format::text;
  std::vector<Document> documents;
  std::string notes;
  std::string skipped;
};

ReadOptions with_fields(const std::string& text, const std::string& id = {}) { return {{}, {}, text, id}; }
ReadOptions in_encoding(const std::string& name) { return {{}, name, {}, {}}; }

std::string utf16(std::u16string_view text, bool big_endian = false) {
  std::string bytes;
  for (const char16_t unit : text) {
    const auto low = static_cast<char>(unit & 0xFFU);
    const auto high = static_cast<char>(unit >> 8U);
    bytes.append({big_endian ? high : low, big_endian ? low : high});
  }
  return bytes;
}

TEST_CASE("Every encoding gives the same text, and only a guess is reported") {
  const auto [bytes, note] = GENERATE(table<std::string, std::string>({
      {"Sie ist „groß“.\r\nÖl", ""},
      {"\uFEFFSie ist „groß“.\r\nÖl", ""},
      {utf16(u"\uFEFFSie ist „groß“.\r\nÖl"), ""},
      {utf16(u"\uFEFFSie ist „groß“.\r\nÖl", true), ""},
      {utf16(u"Sie ist „groß“.\r\nÖl"), "a.txt: read as UTF-16LE"},
      {"Sie ist \x84gro\xDF\x93.\r\n\xD6l", "a.txt:1: byte 0x84 is not UTF-8, so the file is read as Windows-1252"},
      {"Sie ist „groß“.\r\n\xD6l", "a.txt:2: byte 0xD6 is not UTF-8, so such bytes are"},
  }));
  const Read read("a.txt", bytes);
  CHECK(read.text() == "Sie ist „groß“.\r\nÖl");
  CHECK(read.notes.empty() == note.empty());
  CHECK_THAT(read.notes, Contains(note));

  std::istringstream in(bytes);
  std::string lines;
  for_each_line(in, "in",
                [&](std::string_view line, std::size_t number) { (lines += std::to_string(number)) += line; });
  CHECK(lines == "1Sie ist „groß“.2Öl");
}

TEST_CASE("An encoding that is named is not second-guessed") {
  CHECK(Read("a", "sch\x94n", in_encoding("cp850")).text() == "schön");
  CHECK(Read("a", "sch\xF6n", in_encoding("latin1")).notes.empty());
  CHECK(Read("a", utf16(u"schön"), in_encoding("utf-16")).text() == "schön");
  CHECK_THROWS_WITH(Read("a", "gut\nsch\xF6n", in_encoding("utf-8")), Contains("a:2: the text is not valid utf-8"));
}

TEST_CASE("A character may straddle two blocks, and the first stray byte may come late") {
  const std::size_t padding = GENERATE(262141, 262142, 262143);
  const std::string start = std::string(padding, '\n') + "😀";
  CHECK(Read("a", start).text() == start);
  CHECK(Read("a", start + "\xE4").text() == start + "ä");
  CHECK(Read("a", utf16(u"\uFEFF" + std::u16string(131070, u'\n') + u"😀")).text().ends_with("\n😀"));
}

TEST_CASE("A binary file is refused with its kind and a hint") {
  const auto [bytes, message] = GENERATE(table<std::string, std::string>({
      {"%PDF-1.7\n", "a.txt: this is a PDF file; extract its text, as with `pdftotext`"},
      {"\x89PNG\r\n", "an image"},
      {"{\\rtf1 Text}", "RTF"},
      {"\xD0\xCF\x11\xE0", "old or encrypted Office file"},
      {"\x01\x02\0\xFE\x03\x90\0\0\0"s, "binary data"},
      {"PK\x03\x04 cut", "damaged or cut short"},
  }));
  CHECK_THROWS_WITH(Read("a.txt", bytes), Contains(message));
  CHECK(Read("a.txt", "Ein \0 und \x1B im Text."s).text() == "Ein \0 und \x1B im Text."s);
  CHECK_THROWS_WITH(Reader("no/such/file", "file"), Contains("no/such/file: cannot read"));
}

TEST_CASE("Chunks end at breaks and add up to the source") {
  const std::string piece = GENERATE("Ein schöner Absatz.\n\n", "Zeile für Zeile\r\n", "Öl ", "ö");
  std::string source;
  while (source.size() < 1000) source += piece;
  std::string joined;
  const Read read("a", source, {{}, {}, {}, {}, 101});
  for (const Document& chunk : read.documents) {
    CHECK(chunk.text.size() <= 101);
    CHECK(chunk.text.ends_with(piece));
    CHECK(chunk.source_offset == count_code_points(joined));
    CHECK(chunk.last_chunk == (chunk.chunk + 1 == read.documents.size()));
    joined += chunk.text;
  }
  CHECK(joined == source);
  CHECK(Read("a", "").summary() == "a: ");
  CHECK(Read("a.html", "<p>Größere Wörter<h1>Ein Titel</h1>", {{}, {}, {}, {}, 20}).summary() ==
        "a.html: Größere Wörter\n\n | a.html: Ein Titel {Ein Titel}");
}

TEST_CASE("CoNLL-U is cut between sentences, and a fault has its line") {
  const std::string sentence = "1\tJa\tja\tINTJ\t_\t_\t0\troot\t_\t_\r\n\r\n";
  const Read read("a", sentence + sentence, {{}, {}, {}, {}, 8});
  REQUIRE(read.documents.size() == 2);
  CHECK(read.documents[1].sentences.size() == 1);
  CHECK(read.documents[1].source_offset == 3);
  CHECK_THROWS_WITH(Read("a.conllu", sentence + "1\tx\n", {{}, {}, {}, {}, 8}), Contains("a.conllu:3:1: expected 10"));
}

TEST_CASE("The format goes by option, extension and content") {
  CHECK(Read("a.HTM", "x").format == Format::html);
  CHECK(Read("a.txt", "<html>").format == Format::text);
  CHECK(Read("a.html", "<html>", {Format::lines, {}, {}, {}}).text() == "<html>");
  CHECK(Read("a.xml", "<?xml version='1.0'?><html/>").format == Format::html);
  CHECK(Read("a", "<Das> ist Text").format == Format::text);
  CHECK_THAT(Read("a", R"({"text": "x"})").notes, Contains("a: read as jsonl"));
  CHECK(Read("a.txt", utf16(u"\uFEFFnr\tSatz\r\n1\tJa"), with_fields("Satz")).summary() == "a.txt/1: Ja [nr=1]");
}

TEST_CASE("HTML gives its text, paragraphs and headings") {
  const Read read(
      "a.html",
      "<!DOCTYPE html><html lang=de><meta charset='iso-8859-15'><title>K&uuml;he</title>"
      "<style>p > a {}</style><script>if (a<b) w('</p>')</SCRIPT><!-- <p>nein --><h1>Der\n <i>Hof</i></h1>"
      "<p title='a > b'>F<b>ett</b> &amp; 3 < 4 \xA4&#x1F600;&#150;R&D &auml<br>Zeile<svg><text>nein</text></svg>"
      "<ul><li>eins<li>zwei</ul><table><svg><title><![CDATA[x]]></svg><td>a<td>b");
  CHECK(
      read.summary() ==
      "a.html: Der Hof\n\nFett & 3 < 4 €😀–R&D ä\nZeile\n\neins\n\nzwei\n\na\n\nb [language=de] [title=Kühe] {Der Hof}");
  CHECK(read.notes.empty());

  Document page = Read("a.html", "<h2>Wer kommt?</h2><td>Kein Titel<td>Ende").documents.at(0);
  const Tokenizer tokenizer(SITUATE_SOURCE_DIR "/data/de/words");
  const std::vector<Sentence> sentences = take_sentences(page, Format::html, &tokenizer);
  CHECK(sentences.at(0).is_heading);
  CHECK_FALSE(sentences.at(1).is_heading);
}

TEST_CASE("TEI gives its reading text, with notes after their paragraph") {
  CHECK(Read("a.xml", R"(<!DOCTYPE TEI SYSTEM "tei.dtd"><TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc>
    <titleStmt><title>Sagen</title><author><forename>Ada</forename><surname>Berg</surname></author></titleStmt>
    <sourceDesc><p>Quelle</p></sourceDesc></fileDesc></teiHeader><text><body><div><head>Eins</head>
    <p>Der K&ouml;<lb break="no"/>
    nig<note>Anmerkung.</note> <choice><sic>schlif</sic> <corr>schlief</corr></choice><pb/><fw>12</fw> <hi>t</hi>ief.</p>
    <lg><l>Vers,</l><l>Reim.</l></lg><p><s><w>Ja</w><w>gut</w><pc>.</pc></s></p></div></body></text></TEI>)")
            .summary() ==
        "a.xml: Eins\n\nDer König schlief tief.\n\nAnmerkung.\n\nVers,\nReim.\n\nJa gut. [title=Sagen] [author=Ada "
        "Berg] {Eins}");
  CHECK(Read("a.xml",
             "<teiCorpus><teiHeader>x</teiHeader><TEI "
             "xml:id='b'><text>A</text></TEI><TEI><text>B</text></TEI></teiCorpus>")
            .summary() == "a.xml/b: A | a.xml/2: B");
  CHECK(Read("a.xml", "<d><title>T</title><x><b>Ein</b> <i>gu</i>ter Satz</x><x>Zwei</x></d>").summary() ==
        "a.xml: T\n\nEin guter Satz\n\nZwei {T}");
  CHECK_THROWS_WITH(Read("a.xml", "<d>\n<p></d>"), Contains("a.xml:2: bad XML: mismatched tag"));
  CHECK_THROWS_WITH(Read("a.xml", "<!DOCTYPE d [<!ENTITY e SYSTEM 'b.txt'>]><d>&e;</d>"), Contains("'e' is refused"));
}

TEST_CASE("A Word file gives its body and notes, with its changes accepted") {
  const test::Sandbox box;
  box.write("word/styles.xml",
            "<w:styles><w:style w:styleId='berschrift1'><w:name w:val='heading 1'/></w:style></w:styles>");
  box.write("word/document.xml", R"(<w:document><w:body>
    <w:p><w:pPr><w:pStyle w:val="berschrift1"/></w:pPr><w:r><w:t>Der Hof</w:t></w:r></w:p>
    <w:p><w:r><w:t>Die K</w:t></w:r><w:r><w:t xml:space="preserve">ühe </w:t><w:instrText>PAGE</w:instrText></w:r>
    <w:del><w:r><w:delText>schlafen</w:delText></w:r></w:del><w:ins><w:r><w:t>fressen</w:t><w:tab/><w:t>Gras.</w:t></w:r></w:ins></w:p>
    </w:body></w:document>)");
  box.write("word/footnotes.xml", "<w:footnotes><w:p><w:r><w:t>Oft.</w:t></w:r></w:p></w:footnotes>");
  box.write("docProps/core.xml", "<cp:coreProperties><dc:creator>Ada</dc:creator></cp:coreProperties>");
  box.write("xl/workbook.xml", "<workbook/>");
  REQUIRE(box.run("zip -qr a.docx word docProps && zip -qr a.xlsx xl").status == 0);
  CHECK(Read("a", box.read("a.docx")).summary() ==
        "a: Der Hof\n\nDie Kühe fressen Gras.\n\nOft. [author=Ada] {Der Hof}");
  CHECK_THROWS_WITH(Read("a.xlsx", box.read("a.xlsx")), Contains("an Excel workbook; save the sheet as CSV"));
}

TEST_CASE("A table gives a document a row, however it was saved") {
  const std::string table = GENERATE(
      "id,text,Jahr\na,\"Er sagt \"\"ja\"\", gut\",1990\nb,Nein,\n",
      "\uFEFFUmfrage, zweite Welle;;\r\n;;\r\nID;Text;Jahr;\r\na;\"Er sagt \"\"ja\"\", gut\";1990;\r\n;;\r\nb;Nein\r\n",
      "sep=|\rid|text|Jahr\ra|Er sagt \"ja\", gut| 1990 \rid|text|Jahr\rb|Nein|",
      "Text\n\nid\ttext\tJahr\na\tEr sagt \"ja\", gut\t1990\nb\tNein\t\n");
  const Read read("t.csv", table);
  CHECK(read.summary() == "t.csv/a: Er sagt \"ja\", gut [Jahr=1990] | t.csv/b: Nein");
  CHECK(read.skipped.empty());
}

TEST_CASE("Columns can be chosen, and a bad row is skipped") {
  CHECK(Read("t.csv", "Nr,Satz\n7,\"a\r\nb\"", with_fields("satz", "Nr")).summary() == "t.csv/7: a\r\nb");
  CHECK(Read("t.tsv", "7\t\"Ja\", sagt er\tx\n8\t\"Nein\tx\n9\tgut\"\ty", with_fields("2", "1")).summary() ==
        "t.tsv/7: \"Ja\", sagt er [3=x] | t.tsv/8: \"Nein [3=x] | t.tsv/9: gut\" [3=y]");
  CHECK(Read("t.csv", "text\nJa, gut\n").summary() == "t.csv/1: Ja, gut");
  const Read read("t.csv", "id,text\na,Ja, gut\nb,Nein");
  CHECK(read.summary() == "t.csv/b: Nein");
  CHECK_THAT(read.skipped, Contains("t.csv:2: the row has 3 cells"));
  CHECK_THROWS_WITH(Read("t.csv", "Nr;Satz\n1;a,b,c,d"), Contains("--text-field") && Contains("'Nr', 'Satz'"));
  CHECK_THROWS_WITH(Read("t.csv", "text,a\n1,2", with_fields("", "nr")), Contains("no column is called 'nr'"));
  CHECK(Read("t.csv", "").documents.empty());
}

TEST_CASE("JSON gives a document an object") {
  const std::string first = R"({"id": 1, "text": "a\n\"}", "user": {"name": "N"}, "tags": ["x", true], "n": null})";
  const std::string second = R"({"text": "b\ud83d", "p": NaN})";
  const std::vector<std::string> files{first + "\r\n\n" + second, "[\n  " + first + ",\n  " + second + "\n]"};
  for (const std::string& json : files) {
    CHECK(Read("j.json", json).summary() == "j.json/1: a\n\"} [user.name=N] [tags=x] [tags=true] | j.json/2: b\uFFFD");
  }
  CHECK(Read("j.json", "{\n \"a\": {\n  \"b\": [\"x\", \"y\"]\n }\n}", with_fields("a.b")).text() == "x\n\ny");
  const Read read("j.jsonl", "{\"text\": \"cut\n{\"text\": \"a\",\n\n{\"body\": \"b\"}\nnonsense\n{\"text\": \"c\"}");
  CHECK(read.summary() == "j.jsonl/5: c");
  CHECK_THAT(read.skipped, Contains("j.jsonl:1: bad JSON") && Contains("j.jsonl:2: bad JSON") &&
                               Contains("j.jsonl:4: the record has no 'text'") && Contains("j.jsonl:5: expected"));
}

TEST_CASE("No two records have the same name") {
  const Read read("t.csv", "id,text\n,a\n1,b\nx,c\nx,d\n../x,e");
  CHECK(read.summary() == "t.csv/1: a | t.csv/1~2: b | t.csv/x: c | t.csv/x~4: d | t.csv/~../x: e");
  CHECK_THAT(read.notes, Contains("t.csv:3: this id was used before"));
}

TEST_CASE("Each triple of NIF stays with its context") {
  const Read read("n.ttl", R"(@prefix nif: <http://persistence.uni-leipzig.org/nlp2rdf/ontologies/nif-core#> .
    <x:b#char=0,3> nif:referenceContext <x:b#char=0,4> ; <x:unit> [ <x:score> 1 ] .
    <x:a#char=0,2> nif:isString "Ja" . <x:b#char=0,4> nif:isString "Ulm." . <x:tool> <x:version> 2 .)");
  REQUIRE(read.summary() == "n.ttl/1: Ja | n.ttl/2: Ulm.");
  CHECK(read.documents[0].provenance->kept.size() == 2);
  CHECK(read.documents[1].provenance->kept.size() == 4);
  CHECK(read.documents[1].provenance->context == "x:b#char=0,4");
  CHECK_THROWS_WITH(Read("n.ttl", "<x:a> <x:b> 1 ."), Contains("it has no text"));
}

TEST_CASE("An overlong token is cut with a note") {
  CHECK_THAT(Read("a", "ja " + std::string(2001, 'x')).notes, Contains("limit of 2000 bytes"));
  CHECK(Read("a", "ja " + std::string(2000, 'x')).notes.empty());
}

}  // namespace
}  // namespace situate::input
