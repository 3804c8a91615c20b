#include "logic/concept.hpp"

#include <algorithm>
#include <iterator>

#include "base/hash.hpp"

namespace situate {
namespace {

using Kind = Term::Kind;

Term restriction(Kind kind, Role role, bool known) {
  Term term;
  term.kind = kind;
  term.role = role;
  term.known = known;
  return term;
}

Term qualified(Kind kind, Role role, Concept filler, bool known) {
  Term term = restriction(kind, role, known);
  term.parts.push_back(std::move(filler));
  return term;
}

Term counted(Kind kind, unsigned count, Role role, bool known) {
  Term term = restriction(kind, role, known);
  term.count = count;
  return term;
}

std::uint64_t mix_role(std::uint64_t hash, Role role) {
  return mix(hash, role.name.id() * 2ULL + (role.inverse ? 1 : 0));
}

std::uint64_t hash_of(const Term& term) {
  std::uint64_t hash = mix(mix(static_cast<std::uint64_t>(term.kind), term.name.id()), term.count);
  hash = mix_role(hash, term.role);
  for (const Symbol value : term.values.values) hash = mix(hash, value.id());
  for (const Concept& part : term.parts) hash = mix(hash, part->hash);
  return hash;
}

}  // namespace

ValueSet ValueSet::one_of(std::vector<Symbol> values) {
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return {false, false, std::move(values)};
}

bool ValueSet::includes(const ValueSet& other) const {
  if (other.may_be_absent && !may_be_absent) return false;
  if (any_value || other.any_value) return any_value;
  return other.values.size() <= values.size() && std::ranges::includes(values, other.values);
}

bool ValueSet::overlaps(const ValueSet& other) const {
  if (may_be_absent && other.may_be_absent) return true;
  if (any_value || other.any_value) return !is_absent() && !other.is_absent();
  auto ours = values.begin();
  auto theirs = other.values.begin();
  while (ours != values.end() && theirs != other.values.end()) {
    if (*ours == *theirs) return true;
    ++(*ours < *theirs ? ours : theirs);
  }
  return false;
}

ValueSet ValueSet::intersection(const ValueSet& other) const {
  ValueSet result{any_value && other.any_value, may_be_absent && other.may_be_absent, {}};
  if (any_value || other.any_value) {
    result.values = any_value ? other.values : values;
  } else {
    std::ranges::set_intersection(values, other.values, std::back_inserter(result.values));
  }
  return result;
}

Concept::Concept() {
  static const auto anything = std::make_shared<const Term>();
  term_ = anything;
}

Concept::Concept(Term term) {
  term.hash = hash_of(term);
  term.looks_up = term.role.inverse;
  for (const Concept& part : term.parts) {
    term.depth = std::max(term.depth, part->depth);
    term.looks_up |= part->looks_up;
  }
  if (!term.role.name.empty()) ++term.depth;
  if (term.kind == Kind::inclusion) {
    std::size_t longest = 0;
    for (const Path& path : term.paths) {
      longest = std::max(longest, path.roles.size());
      term.looks_up |= std::ranges::any_of(path.roles, &Role::inverse);
    }
    term.depth += static_cast<unsigned>(longest);
  }
  term_ = std::make_shared<const Term>(std::move(term));
}

Concept Concept::nothing() { return Concept(restriction(Kind::nothing, {}, false)); }

Concept Concept::named(Symbol name) {
  Term term;
  term.kind = Kind::name;
  term.name = name;
  return Concept(std::move(term));
}

Concept Concept::conjunction(const std::vector<Concept>& parts) {
  Term term;
  term.parts.reserve(parts.size());
  for (const Concept& part : parts) {
    if (part->kind == Kind::conjunction) {
      term.parts.insert(term.parts.end(), part->parts.begin(), part->parts.end());
    } else {
      term.parts.push_back(part);
    }
  }
  if (term.parts.empty()) return {};
  return term.parts.size() == 1 ? term.parts.front() : Concept(std::move(term));
}

Concept Concept::all(Role role, Concept filler, bool known) {
  return Concept(qualified(Kind::all, role, std::move(filler), known));
}

Concept Concept::some(Role role, Concept filler, bool known) {
  return Concept(qualified(Kind::some, role, std::move(filler), known));
}

Concept Concept::the(Role role, Concept filler, bool known) {
  return Concept(qualified(Kind::the, role, std::move(filler), known));
}

Concept Concept::at_least(unsigned count, Role role, bool known) {
  if (count == 0) return {};
  Term term = counted(Kind::at_least, count, role, known);
  term.parts.push_back(some(role, {}, known));  // The witness that a tell creates.
  return count == 1 ? term.parts.front() : Concept(std::move(term));
}

Concept Concept::at_most(unsigned count, Role role, bool known) {
  return Concept(counted(Kind::at_most, count, role, known));
}

Concept Concept::filled_by(Role role, Symbol object) {
  Term term = restriction(Kind::filled_by, role, false);
  term.name = object;
  return Concept(std::move(term));
}

Concept Concept::values(Symbol attribute, ValueSet values) {
  Term term;
  term.kind = Kind::values;
  term.name = attribute;
  term.values = std::move(values);
  return Concept(std::move(term));
}

Concept Concept::value(Symbol attribute, Symbol value) { return values(attribute, ValueSet::one_of({value})); }

Concept Concept::same(Path left, Path right) {
  Term term;
  term.kind = Kind::same;
  term.parts = {no(left), no(right), some(left), some(right)};
  term.paths = {std::move(left), std::move(right)};
  return Concept(std::move(term));
}

Concept Concept::inclusion(std::vector<Path> from, Concept filter, Path to) {
  Term term = qualified(Kind::inclusion, {}, std::move(filter), false);
  term.paths = std::move(from);
  term.paths.push_back(std::move(to));
  return Concept(std::move(term));
}

Concept Concept::some(const Path& path) {
  Concept result = path.attribute.empty() ? Concept() : values(path.attribute, ValueSet::present());
  for (std::size_t step = path.roles.size(); step-- > 0;) result = some(path.roles[step], result);
  return result;
}

Concept Concept::no(const Path& path) {
  std::size_t step = path.roles.size();
  Concept result = path.attribute.empty() ? at_most(0, path.roles[--step]) : values(path.attribute, ValueSet::absent());
  while (step-- > 0) result = all(path.roles[step], result);
  return result;
}

bool Concept::operator==(const Concept& other) const { return *term_ == *other.term_; }

bool Term::operator==(const Term& other) const {
  if (this == &other) return true;
  return hash == other.hash && kind == other.kind && known == other.known && name == other.name && role == other.role &&
         count == other.count && values == other.values && paths == other.paths &&
         (kind == Kind::same || parts == other.parts);
}

}  // namespace situate
