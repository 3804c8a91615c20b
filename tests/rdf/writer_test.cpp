#include "rdf/writer.hpp"

#include <catch2/catch.hpp>
#include <functional>

#include "rapper.hpp"

namespace situate::rdf {
namespace {

using Catch::Contains;
using namespace std::string_literals;

constexpr Namespace example{"ex", "http://example.org/"};

std::string written(Syntax syntax, const std::function<void(Writer&)>& write) {
  std::ostringstream out;
  Writer writer(out, syntax);
  writer.declare(example);
  write(writer);
  writer.finish();
  return out.str();
}

std::pair<Syntax, std::string> each_syntax() {
  return GENERATE(std::pair(Syntax::turtle, "turtle"s), std::pair(Syntax::ntriples, "ntriples"s),
                  std::pair(Syntax::trig, "trig"s), std::pair(Syntax::nquads, "nquads"s));
}

TEST_CASE("an object reads back as it was written") {
  const auto [syntax, name] = each_syntax();
  const auto typed = [](const std::string& text, const std::string& type) {
    return std::pair(Term::typed(text, xsd(type)), '"' + text + "\"^^<" + xsd(type).text() + '>');
  };
  const std::vector<std::pair<Term, std::string>> objects{
      {Term::string(""), R"("")"},
      {Term::string(R"(say """\n" \)"), R"("say \"\"\"\\n\" \\")"},
      {Term::string("a\r\nb\t\x01\x7F"), R"("a\r\nb\t\u0001\u007F")"},
      {Term::string("Kühe 🐄"), R"("K\u00FChe \U0001F404")"},
      {Term::tagged("Kuh", "de"), R"("Kuh"@de)"},
      typed("1", "boolean"),
      typed("true", "boolean"),
      typed("-7", "integer"),
      typed("not a number", "integer"),
      typed("5", "decimal"),
      typed("5.", "decimal"),
      typed("-0.25", "decimal"),
      {example("plain_name-1"), "<http://example.org/plain_name-1>"},
      {example("1st"), "<http://example.org/1st>"},
      {example("-dash"), "<http://example.org/-dash>"},
      {example("dot."), "<http://example.org/dot.>"},
      {example(percent_encode("a b#ü%")), "<http://example.org/a%20b%23%C3%BC%25>"},
      {example(""), "<http://example.org/>"},
      {rdf("nil"), "<http://www.w3.org/1999/02/22-rdf-syntax-ns#nil>"}};

  const std::string text = written(syntax, [&](Writer& writer) {
    writer.enter_graph(example("g"));
    for (const auto& object : objects) writer.write(example("s"), example("p"), object.first);
  });
  const auto quads = test::read_with_rapper(text, name);
  REQUIRE(quads.size() == objects.size());
  for (std::size_t at = 0; at < quads.size(); ++at) CHECK(quads[at].object == objects[at].second);
}

TEST_CASE("a literal goes on after NUL") {
  const std::string text = written(
      each_syntax().first, [](Writer& writer) { writer.write(example("s"), example("p"), Term::string("a\0b"s)); });
  CHECK_THAT(text, Contains(R"("a\u0000b")"));
}

TEST_CASE("a prefix can change, and graphs can alternate") {
  const auto [syntax, name] = each_syntax();
  const std::string text = written(syntax, [](Writer& writer) {
    for (const std::string_view iri : {"http://one.example/#", "http://two.example/#", "http://one.example/#"}) {
      const Namespace names{"doc", iri};
      writer.declare(names);
      writer.enter_graph(names("g"));
      writer.write(names("s"), rdf("type"), example("C"));
    }
    writer.write(Term::iri("http://two.example/#s"), rdf("type"), example("C"));
  });
  const auto quads = test::read_with_rapper(text, name);
  REQUIRE(quads.size() == 4);
  CHECK(quads[1].subject == "<http://two.example/#s>");
  CHECK(quads[2].subject == "<http://one.example/#s>");
  CHECK(quads[3].subject == "<http://two.example/#s>");
  if (syntax == Syntax::nquads) CHECK(quads[1].graph == "<http://two.example/#g>");
  if (syntax == Syntax::trig) CHECK_THAT(text, Contains("doc:g {"));
}

TEST_CASE("what no syntax can write is refused") {
  for (const char* iri : {"", "relative/path", ":x", "http://a b", "http://a/<", "http://a/\\", "http://a/%2",
                          "http://a/%zz", "http://a#b#c", "http://a/\n", "http://a/\xFF"}) {
    CHECK_THROWS_WITH(Term::iri(iri), Contains("is not an absolute IRI"));
  }
  CHECK_THROWS_WITH(Term::string("K\xFC"), Contains("not UTF-8: K%FC"));
  CHECK_THROWS_AS(Term::blank("a b"), Error);
  CHECK_THROWS_AS(Term::tagged("a", "de_AT"), Error);
  CHECK_THROWS_AS(Term::typed("a", Term::string("b")), Error);

  std::ostringstream out;
  Writer writer(out, Syntax::trig);
  CHECK_THROWS_AS(writer.write(Term::string("s"), example("p"), example("o")), Error);
  CHECK_THROWS_AS(writer.write(example("s"), Term::blank("p"), example("o")), Error);
  CHECK_THROWS_AS(writer.enter_graph(Term::integer(1)), Error);
  CHECK_THROWS_AS(writer.declare({"1st", example.iri}), Error);
  CHECK_THROWS_AS(writer.declare({"xsd", example.iri}), Error);
}

TEST_CASE("a failed write is noticed") {
  std::ostream nowhere(nullptr);
  Writer writer(nowhere, Syntax::turtle);
  writer.write(example("s"), example("p"), example("o"));
  CHECK_THROWS_WITH(writer.finish(), Contains("cannot write"));
}

}  // namespace
}  // namespace situate::rdf
