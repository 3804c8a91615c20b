#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "base/symbol.hpp"

namespace situate {

/// A named role or its inverse.
struct Role {
  Symbol name;
  bool inverse = false;

  [[nodiscard]] Role inverted() const { return {name, !inverse}; }
  auto operator<=>(const Role&) const = default;  // NOLINT(readability-implicit-bool-conversion): a false alarm.
};

/// A chain of roles. Only its last step can be an attribute.
struct Path {
  std::vector<Role> roles;
  Symbol attribute;  ///< Empty if the path leads to objects.

  bool operator==(const Path&) const = default;
};

/// What is known of an attribute: the values that it can have, and whether it can have none.
struct ValueSet {
  bool any_value = true;
  bool may_be_absent = true;
  std::vector<Symbol> values;  ///< Sorted; used unless `any_value`.

  static ValueSet present() { return {true, false, {}}; }
  static ValueSet absent() { return {false, true, {}}; }
  static ValueSet one_of(std::vector<Symbol> values);

  [[nodiscard]] bool is_absent() const { return !any_value && values.empty(); }
  [[nodiscard]] bool is_single() const { return !any_value && !may_be_absent && values.size() == 1; }
  [[nodiscard]] bool includes(const ValueSet& other) const;
  [[nodiscard]] bool overlaps(const ValueSet& other) const;
  [[nodiscard]] ValueSet intersection(const ValueSet& other) const;
  bool operator==(const ValueSet&) const = default;
};

struct Term;

/// A description of objects. It is immutable, cheap to copy, and compared by structure.
class Concept {
 public:
  Concept();  ///< Anything.

  static Concept nothing();
  static Concept named(Symbol name);
  static Concept conjunction(const std::vector<Concept>& parts);
  static Concept all(Role role, Concept filler, bool known = false);
  static Concept some(Role role, Concept filler = {}, bool known = false);
  /// Exactly one filler, which meets the description.
  static Concept the(Role role, Concept filler, bool known = false);
  static Concept at_least(unsigned count, Role role, bool known = false);
  static Concept at_most(unsigned count, Role role, bool known = false);
  static Concept filled_by(Role role, Symbol object);
  static Concept values(Symbol attribute, ValueSet values);
  static Concept value(Symbol attribute, Symbol value);
  /// The role-value map: both paths have the same fillers.
  static Concept same(Path left, Path right);
  /// Each object that all of `from` reach and that meets `filter` is reached by `to`. Role definitions become these.
  static Concept inclusion(std::vector<Path> from, Concept filter, Path to);
  static Concept some(const Path& path);
  static Concept no(const Path& path);

  const Term& operator*() const { return *term_; }
  const Term* operator->() const { return term_.get(); }
  bool operator==(const Concept& other) const;
  Concept operator&(const Concept& other) const { return conjunction({*this, other}); }

 private:
  explicit Concept(Term term);
  std::shared_ptr<const Term> term_;
};

struct Term {
  enum class Kind : std::uint8_t {
    conjunction,  ///< Of `parts`; anything if there are none.
    nothing,
    name,
    all,  ///< This and the next two restrict `role` to `parts[0]`.
    some,
    the,
    at_least,
    at_most,
    filled_by,  ///< `role` has the object `name`.
    values,     ///< The attribute `name` is within `values`.
    same,       ///< Of `paths[0]` and `paths[1]`. `parts` holds `no` of each, then `some` of each.
    inclusion,  ///< Into the last of `paths`, with the filter `parts[0]`.
  };

  Kind kind = Kind::conjunction;
  bool known = false;  ///< The role is under `k`: only its named fillers count.
  Symbol name;
  Role role;
  unsigned count = 0;
  ValueSet values;
  std::vector<Concept> parts;
  std::vector<Path> paths;

  // Derived from the above.
  std::size_t hash = 0;
  unsigned depth = 0;     ///< How many roles away a change can still matter to this description.
  bool looks_up = false;  ///< Whether it follows an inverse role.

  [[nodiscard]] bool is_anything() const { return kind == Kind::conjunction && parts.empty(); }
  bool operator==(const Term& other) const;
};

/// In the text syntax.
std::string to_string(const Term& term);
inline std::string to_string(const Concept& description) { return to_string(*description); }
std::string to_string(Role role);
/// A name as the text syntax needs it, in quotes if it is not a plain one.
std::string quoted_text(std::string_view name);
inline std::string quoted(Symbol name) { return quoted_text(name.text()); }

}  // namespace situate

template <>
struct std::hash<situate::Concept> {
  std::size_t operator()(const situate::Concept& description) const noexcept { return description->hash; }
};
