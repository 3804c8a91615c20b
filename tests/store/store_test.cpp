#include <catch2/catch.hpp>
#include <random>
#include <set>

#include "shell.hpp"
#include "store/inference.hpp"
#include "store/parcel.hpp"
#include "store/sources.hpp"

namespace situate::store {
namespace {

using Catch::Contains;
using Statement = std::array<std::string, 3>;

const std::string prefixes = "PREFIX : <x:> PREFIX sit: <https://w3id.org/situate/ns#> ";

Builder builder_of(const std::string& trig, std::size_t memory = Builder::default_memory) {
  Builder builder(std::filesystem::temp_directory_path(), memory);
  const std::string text = prefixes + trig;
  rdf::InputFile file("data", text);
  builder.add_rdf(file);
  return builder;
}

std::string bytes_of(Builder builder) {
  std::string bytes;
  std::move(builder).write([&](std::string_view part) { bytes += part; });
  return bytes;
}

struct RandomGraph {
  std::set<Statement> statements;
  std::string trig;

  RandomGraph(unsigned seed, int size, const std::vector<std::string>& predicates) {
    std::mt19937 random(seed);
    const auto node = [&] { return "x:" + std::to_string(random() % 7); };
    for (int count = 0; count < size; ++count) {
      const Statement one{node(), random() % 2 == 0 ? node() : predicates[random() % predicates.size()], node()};
      statements.insert(one);
      trig += std::string(random() % 2 == 0 ? ":g" : "") + " { <" + one[0] + "> <" + one[1] + "> <" + one[2] + "> } ";
    }
  }
};

/// Every pattern with the terms of some statement must give just the statements that match it, each once.
template <class Matcher>
void check_patterns(const Dataset& data, const Matcher& matcher, const std::set<Statement>& statements) {
  for (const Statement& sample : statements) {
    for (unsigned given = 0; given < 8; ++given) {
      const auto is_given = [&](unsigned place) { return (given >> place & 1U) != 0; };
      const auto id = [&](unsigned place) { return is_given(place) ? data.find(rdf::Term::iri(sample[place])) : 0; };
      std::multiset<Statement> expected;
      for (const Statement& one : statements) {
        const auto agrees = [&](unsigned place) { return !is_given(place) || one[place] == sample[place]; };
        if (agrees(0) && agrees(1) && agrees(2)) expected.insert(one);
      }
      std::multiset<Statement> found;
      const auto text = [&](Id term) { return std::string(data.term(term).text); };
      matcher.match({id(0), id(1), id(2)}, {}, [&](const Triple& triple, Id) {
        found.insert({text(triple.subject), text(triple.predicate), text(triple.object)});
        return true;
      });
      REQUIRE(found == expected);
    }
  }
}

TEST_CASE("an index that is merged from many runs has the same bytes") {
  const RandomGraph graph(GENERATE(1U, 2U, 3U), 300, {"x:p"});
  CHECK(bytes_of(builder_of(graph.trig, 1500)) == bytes_of(builder_of(graph.trig)));
}

TEST_CASE("a dataset matches like the union of its indexes and graphs") {
  const unsigned seed = GENERATE(1U, 2U, 3U);
  RandomGraph main(seed, 40, {"x:p"});
  RandomGraph overlay(seed + 10, 30, {"x:p", "x:new"});
  const Dataset data(builder_of(main.trig).build(), builder_of(overlay.trig).build());
  main.statements.merge(overlay.statements);
  check_patterns(data, data, main.statements);
}

TEST_CASE("inference matches like the graph with all that follows written out") {
  const std::string type = rdf::rdf("type").text();
  const std::string sub_class = rdf::rdfs("subClassOf").text();
  const std::string sub_property = rdf::rdfs("subPropertyOf").text();
  const RandomGraph graph(GENERATE(1U, 2U, 3U, 4U), 22, {type, sub_class, sub_property});
  std::set<Statement> all = graph.statements;
  for (std::size_t before = 0; std::exchange(before, all.size()) < all.size();) {
    for (const auto& [lower, relation, upper] : graph.statements) {
      for (const auto& [s, p, o] : all) {
        if (relation == sub_property && p == lower) all.insert({s, upper, o});
        if (o == lower && relation == sub_class && (p == type || p == sub_class)) all.insert({s, p, upper});
        if (o == lower && relation == sub_property && p == sub_property) all.insert({s, p, upper});
      }
    }
  }
  REQUIRE(all.size() > graph.statements.size());
  const Dataset data(builder_of(graph.trig).build());
  check_patterns(data, Inference(data), all);
}

TEST_CASE("a file that is cut short, foreign or of another version is refused by name") {
  const test::Sandbox box;
  std::string bytes =
      bytes_of(builder_of(":a :p :b"
                          " ."));
  for (std::size_t size = 12; size < bytes.size(); size += 5) {
    box.write("cut", bytes.substr(0, size));
    CHECK_THROWS_WITH(Index(box.path("cut")), Contains("cut: the index is cut short or damaged"));
  }
  box.write("foreign", "SQLite format 3");
  CHECK_THROWS_WITH(Index(box.path("foreign")), Contains("foreign: this is not a Situate index"));
  bytes[12] = 9;
  box.write("future", bytes);
  CHECK_THROWS_WITH(Index(box.path("future")), Contains("future: the index has format version 9"));
}

TEST_CASE("adding replaces the graphs of documents, extends the others, and keeps blank nodes apart") {
  const test::Sandbox box;
  box.write("old", prefixes + ":d { :d a sit:Document ; :p :old } :e { :e a sit:Document } :shared { _:b :p :old }");
  box.write("new", prefixes + ":d { :d a sit:Document ; :p :new } :shared { _:b :p :new }");
  for (const char* name : {"old", "new"})
    write_index({{box.path(name)}, {}, {}, false, {}}, box.path("store"), {.add = true});
  const Dataset data{Index(box.path("store"))};
  CHECK(data.count({}) == 5);
  const auto subjects = [&](const char* object) {
    std::set<std::string_view> found;
    data.match({0, 0, data.find(rdf::Term::iri(object))}, {},
               [&](const Triple& triple, Id) { return found.insert(data.term(triple.subject).text).second; });
    return found;
  };
  CHECK(subjects("x:old") == std::set<std::string_view>{"f1_b"});
  CHECK(subjects("x:new") == std::set<std::string_view>{"f2_b", "x:d"});
}

TEST_CASE("triples without a graph go to their documents") {
  const Dataset data(
      builder_of("<x:d> a sit:Document ; sit:grammar :g . <x:d#w> :p [ :q 1 ] . :Berta :eats <x:d?chunk=1#m> ."
                 ":noun :p :word .")
          .build());
  const std::vector<Parcel> parcels = make_parcels(data, {});
  REQUIRE(parcels.size() == 2);
  CHECK(std::tuple(parcels[0].graph, parcels[0].is_document, parcels[0].triples.size()) ==
        std::tuple("x:g", false, 1U));
  CHECK(std::tuple(parcels[1].graph, parcels[1].is_document, parcels[1].triples.size()) == std::tuple("x:d", true, 5U));
  CHECK_THROWS_WITH(make_parcels(Dataset(builder_of(":a :p :b .").build()), {}), Contains("--graph"));
}

TEST_CASE("the blank nodes of a shared graph get names that depend only on their own triples") {
  const auto names = [](const std::string& trig) {
    std::set<std::string> found;
    const std::vector<Parcel> parcels = make_parcels(Dataset(builder_of(trig).build()), rdf::Term::iri("x:g"));
    for (const auto& entry : parcels.at(0).skolem_iris) found.insert(entry.second);
    return found;
  };
  const std::set<std::string> few = names(":a :p (1 1 1 2) .");
  const std::set<std::string> more = names(":b :p (1 1 1 2), [], [] . :a :p (1 1 1 2) .");
  CHECK(few.size() == 4);
  CHECK(more.size() == 10);
  CHECK(std::ranges::includes(more, few));
}

}  // namespace
}  // namespace situate::store
