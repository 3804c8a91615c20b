#pragma once

// Which variables a pattern binds and reads.

#include <set>

#include "sparql/query.hpp"

namespace situate::sparql {

using Variables = std::set<Variable>;

Variables& operator+=(Variables& left, const Variables& right);
Variables operator+(Variables left, const Variables& right);
Variables operator-(const Variables& left, const Variables& right);
Variables operator&(const Variables& left, const Variables& right);

/// Those that some solution may bind: the ones "in scope".
Variables possible_variables(const Pattern& pattern);
/// Those that every solution binds.
Variables certain_variables(const Pattern& pattern);
/// Those that occur in it, but for a subquery's own.
Variables mentioned_variables(const Pattern& pattern);
Variables mentioned_variables(const Expression& expression);

}  // namespace situate::sparql
