#pragma once

#include <vector>

#include "logic/statement.hpp"
#include "logic/terminology.hpp"

namespace situate {

/// Adds to a terminology the introductions, rules, defaults and `disjoint` statements, whose order does not
/// matter, and finishes it. Returns the other statements in their order.
std::vector<Statement> define_terms(Terminology& terminology, std::vector<Statement> statements);

}  // namespace situate
