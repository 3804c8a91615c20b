#include "rdf/reader.hpp"

#include <catch2/catch.hpp>

#include "rdf/iri.hpp"
#include "shell.hpp"

namespace situate::rdf {
namespace {

using Catch::Contains;
using namespace std::string_literals;

std::vector<Quad> quads_in(InputFile&& file) {
  std::vector<Quad> quads;
  read_quads(file, [&](const Quad& quad) { quads.push_back(quad); }, {"http://x/base/doc", "f_", true, {}});
  return quads;
}

std::vector<Quad> quads_of(const std::string& text) { return quads_in(InputFile("data", text)); }

std::string rdf_xml(const std::string& prolog, const std::string& body) {
  return prolog + R"(<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://x/">)" + body +
         "</rdf:RDF>";
}

TEST_CASE("quads come with their graphs and lines") {
  const auto quads =
      quads_of("\xEF\xBB\xBF@prefix : <http://x/> .\r\n:a :p <../b> ;\r\n  :q 1\n.\n:g { _:x.1 :p \"a\\u0000b\"@DE }");
  REQUIRE(quads.size() == 3);
  CHECK(quads[0].object == Term::iri("http://x/b"));
  CHECK(quads[0].line == 2);
  CHECK(quads[1].object == Term::integer(1));
  CHECK(quads[1].line == 3);
  CHECK(!quads[1].graph);
  CHECK(quads[2].graph == Term::iri("http://x/g"));
  CHECK(quads[2].subject == Term::blank("f_x_2E1"));
  CHECK(quads[2].object == Term::tagged("a\0b"s, "de"));
  CHECK(quads_of("<x:a> <x:p> \"a . b\" .\n<x:a> <x:p> \"c\"@en <x:g> .\n").at(1).graph == Term::iri("x:g"));
  CHECK(quads_of("").empty());
}

TEST_CASE("slightly illegal IRIs and tags are repaired") {
  CHECK(quads_of("<x:a b> <x:p#q#r> <x:100%> .").at(0).subject == Term::iri("x:a%20b"));
  const Quad quad =
      quads_of(rdf_xml("", R"(<rdf:Description rdf:about="x:a|b"><p xml:lang="en_US">c</p></rdf:Description>)")).at(0);
  CHECK(quad.subject == Term::iri("x:a%7Cb"));
  CHECK(quad.object == Term::tagged("c", "en-us"));
}

TEST_CASE("a fault is reported with its line") {
  CHECK_THROWS_WITH(quads_of("<x:a> <x:p> 1 .\n<x:a> <x:p> y:b ."), "data:2: the prefix of 'y:b' is not declared");
  CHECK_THROWS_WITH(quads_of("<x:a> <x:p> 1 .\n\n<x:a> <x:p> [ <x:q> 2 ."), Contains("data:3: "));
  CHECK_THROWS_WITH(quads_of("<x:a b> <x:p> <x:c"), Contains("data:1: "));
  CHECK_THROWS_WITH(quads_of(rdf_xml("", "\n<A>\n</B>")), Contains("data:3: bad XML"));
}

TEST_CASE("any encoding is read, whatever the declaration says") {
  const auto labelled = [](const std::string& encoding, const std::string& label) {
    return rdf_xml("<?xml version='1.0' encoding='" + encoding + "'?>",
                   "<rdf:Description><p>" + label + "</p></rdf:Description>");
  };
  std::string wide = "\xFF\xFE";
  for (const char byte : labelled("UTF-16", "K\xFChe")) wide.append({byte, '\0'});
  for (const std::string& file :
       {"<x:a> <x:p> \"K\xFChe\" ."s, wide, labelled("macintosh", "K\x9Fhe"), labelled("ISO-8859-1", "Kühe")}) {
    CHECK(quads_of(file).at(0).object == Term::string("Kühe"));
  }
}

TEST_CASE("brackets that are closed do not count as nesting") {
  std::string text;
  for (int count = 0; count < 2100; ++count) text += "[ <x:p> (1 ([ <x:p> () ] []) 2) ] <x:p> [] . ((1)) <x:p> 1 .\n";
  CHECK(quads_of(text).size() == 2100 * 18);
}

TEST_CASE("internal entities are read, and external ones refused") {
  const test::Sandbox box;
  box.write("other.dtd", "<!ENTITY e 'x:other'>");
  const std::string outside = "SYSTEM '" + file_iri(box.path("other.dtd")) + "'";
  const auto with = [](const std::string& doctype) {
    return quads_of(rdf_xml("<!DOCTYPE rdf:RDF " + doctype + ">", "<A rdf:about='&e;'/>"));
  };
  CHECK(with("[<!ENTITY e 'x:a'>]").at(0).subject == Term::iri("x:a"));
  CHECK_THROWS_WITH(with("[<!ENTITY e " + outside + ">]"), Contains("external entity 'e' is refused"));
  CHECK_THROWS_WITH(with("[<!ENTITY % p " + outside + "> %p;]"), Contains("external entity 'p' is refused"));
  CHECK_THROWS_WITH(with(outside), Contains("external DTD"));
}

TEST_CASE("compressed files are read whole, or not at all") {
  const test::Sandbox box;
  const std::string packer = GENERATE("gzip", "zstd");
  REQUIRE(
      box.run("seq -f '<x:a> <x:p> %g .' 20000 | " + packer + " >one; cat one one >two; head -c -9 two >cut").status ==
      0);
  CHECK(quads_in(InputFile(box.path("two"))).size() == 40000);
  CHECK_THROWS_WITH(quads_in(InputFile(box.path("cut"))),
                    Contains("cut: cannot read: the compressed data is cut short"));
}

TEST_CASE("other syntaxes are refused by name") {
  const auto [text, name] = GENERATE(table<std::string, std::string>({
      {R"(<?xml version="1.0"?><!-- <a> --><Ontology xmlns="http://www.w3.org/2002/07/owl#"/>)", "OWL/XML"},
      {"# A comment\nPrefix: : <x:>", "Manchester"},
      {"Prefix(:=<x:>)", "functional"},
      {"format-version: 1.2\n", "OBO"},
      {"[ {\"@id\": \"x:a\"} ]", "JSON-LD"},
      {"<!DOCTYPE html>\n<html>", "HTML"},
      {"%PDF-1.7", "PDF"},
  }));
  CHECK_THROWS_WITH(quads_of(text), Contains(name));
}

TEST_CASE("references resolve as RFC 3986 says") {
  const auto [reference, result] = GENERATE(table<std::string, std::string>({{"g", "http://a/b/c/g"},
                                                                             {"./g/.", "http://a/b/c/g/"},
                                                                             {"/g", "http://a/g"},
                                                                             {"//g", "http://g"},
                                                                             {"?y", "http://a/b/c/d;p?y"},
                                                                             {"#s", "http://a/b/c/d;p?q#s"},
                                                                             {"..", "http://a/b/"},
                                                                             {"../../../g", "http://a/g"},
                                                                             {"g?y/../x", "http://a/b/c/g?y/../x"}}));
  CHECK(resolve_iri(reference, "http://a/b/c/d;p?q") == result);
}

}  // namespace
}  // namespace situate::rdf
