#pragma once

#include <span>
#include <string_view>

#include "sparql/value.hpp"

namespace situate::sparql {

class Context;

/// A call's arguments, none of them an error, and the query that is running.
struct Call {
  std::span<const Value> arguments;
  Context& context;

  const Value& operator[](std::size_t at) const { return arguments[at]; }
  [[nodiscard]] std::size_t size() const { return arguments.size(); }
};

/// An operator, a built-in function or a cast.
struct Function {
  std::string_view name;
  std::size_t fewest = 0;  ///< Arguments.
  std::size_t most = 0;
  Value (*apply)(const Call&) = nullptr;
  bool varies = false;  ///< Whether two calls with the same arguments can differ.
};

/// By its symbol, its name in upper case, or its IRI. Null if there is none.
const Function* find_function(std::string_view name);

/// The part of the library that string_functions.cpp has.
std::span<const Function> string_functions();

}  // namespace situate::sparql
