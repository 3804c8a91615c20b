#include <array>
#include <catch2/catch.hpp>
#include <thread>

#include "server/access.hpp"
#include "server/limits.hpp"

namespace situate::server {
namespace {

using namespace std::chrono_literals;

Status access_to(const Access& access, Fields headers, const std::string& path = "/sparql") {
  try {
    access.check({"GET", path, std::move(headers), {}, {}});
  } catch (const Refusal& refusal) {
    return refusal.status;
  }
  return Status::ok;
}

TEST_CASE("Accept chooses by quality, then by exactness, then by our order") {
  constexpr std::array<std::string_view, 3> offers{"application/json", "text/csv", "text/turtle"};
  CHECK(negotiate("", offers) == 0);
  CHECK(negotiate("*/*", offers) == 0);
  CHECK(negotiate("text/*", offers) == 1);
  CHECK(negotiate("*/*, TEXT/Turtle", offers) == 2);
  CHECK(negotiate("text/csv;q=0.2, text/turtle; charset=utf-8; q=0.5", offers) == 2);
  CHECK(negotiate("application/json;q=0, */*", offers) == 1);
  CHECK_THROWS_AS(negotiate("image/png, text/csv;q=0", offers), Refusal);
}

TEST_CASE("A form's fields are decoded") {
  CHECK(read_form("a=1+%2B+%C3%A4&&b&a=x=y&c=%4") == Fields{{"a", "1 + ä"}, {"b", ""}, {"a", "x=y"}, {"c", "%4"}});
  CHECK_THROWS_AS(read_form(std::string(1000, '&')), Error);
}

TEST_CASE("Only our own names and pages have access") {
  const Access access{{"Corpus.example"}, {"https://friend.example"}};
  for (const char* host : {"localhost", "LOCALHOST:80", "127.0.0.1:8000", "[::1]:8000", "corpus.example:1"})
    CHECK(access_to(access, {{"host", host}}) == Status::ok);
  for (const char* host : {"other.example", "127.0.0.1.other.example", "localhost.other.example:80", "localhost:8>"})
    CHECK(access_to(access, {{"host", host}}) == Status::forbidden);
  CHECK(access_to(access, {}) == Status::bad_request);

  const auto from = [&](const char* name, const char* value, const std::string& path = "/sparql") {
    return access_to(access, {{"host", "localhost:8000"}, {name, value}}, path);
  };
  CHECK(from("origin", "http://localhost:8000") == Status::ok);
  CHECK(from("origin", "https://friend.example") == Status::ok);
  CHECK(from("origin", "http://localhost:9000") == Status::forbidden);
  CHECK(from("origin", "null") == Status::forbidden);
  CHECK(from("sec-fetch-site", "cross-site") == Status::forbidden);
  CHECK(from("sec-fetch-site", "cross-site", "/") == Status::ok);
}

TEST_CASE("A gate refuses once its seats are taken, and hands a seat on") {
  Gate impatient(2, 1ms);
  const Gate::Seat first(impatient);
  {
    const Gate::Seat second(impatient);
    CHECK(first.number() != second.number());
    CHECK_THROWS_AS(Gate::Seat(impatient), Refusal);
  }
  CHECK_NOTHROW(Gate::Seat(impatient));

  Gate patient(1, 60s);
  int turns = 0;
  std::vector<std::jthread> threads(8);
  for (std::jthread& thread : threads) {
    thread = std::jthread([&] {
      for (int round = 0; round < 100; ++round) {
        const Gate::Seat seat(patient);
        const int before = turns;
        std::this_thread::yield();
        turns = before + 1;
      }
    });
  }
  threads.clear();
  CHECK(turns == 800);
}

}  // namespace
}  // namespace situate::server
