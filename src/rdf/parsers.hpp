#pragma once

// What the reader's two parsers share. Other folders use reader.hpp.

#include <array>
#include <exception>

#include "rdf/reader.hpp"

namespace situate::rdf {

/// Takes the terms that a C parser found, makes them valid, and passes them on.
class QuadSink {
 public:
  enum Place : std::uint8_t { subject, predicate, object, graph, datatype };

  QuadSink(std::string name, const std::function<void(const QuadView&)>& on_quad, const ReadOptions& options)
      : name_(std::move(name)), on_quad_(on_quad), options_(options) {}

  /// Each place has one buffer, so a term is valid until the next one for its place.
  TermView iri(Place place, std::string_view start, std::string_view rest = {});
  TermView valid_iri(Place place, std::string_view start, std::string_view rest) {
    return {Term::Kind::iri, buffers_.at(place).assign(start).append(rest), {}, {}};
  }
  TermView blank(Place place, std::string_view label);
  TermView literal(std::string_view text, std::string_view datatype_iri, std::string_view language);

  void pass(const QuadView& quad) const { on_quad_(quad); }
  void declare(std::string_view prefix, std::string_view iri) const;
  [[noreturn]] void fail(std::string_view cause) const;

  /// An exception must not pass through C, so callbacks run in here and the first exception is kept for later.
  template <class Action>
  bool guard(Action action) noexcept {
    if (failure_) return false;
    try {
      action();
    } catch (...) {
      failure_ = std::current_exception();
    }
    return !failure_;
  }
  void rethrow() const {
    if (failure_) std::rethrow_exception(failure_);
  }

  std::size_t line = 0;  ///< 0 where it is not known.

 private:
  std::string name_;
  const std::function<void(const QuadView&)>& on_quad_;
  const ReadOptions& options_;
  std::array<std::string, 5> buffers_;
  std::string language_;
  std::exception_ptr failure_;
};

void parse_turtle(InputFile& file, Format format, const std::string& base, bool lines, QuadSink& sink);
void parse_rdf_xml(InputFile& file, const std::string& base, QuadSink& sink);

}  // namespace situate::rdf
