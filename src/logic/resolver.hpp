#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "logic/concept.hpp"
#include "logic/statement.hpp"
#include "logic/terminology.hpp"

namespace situate {

/// Turns expressions into concepts and roles, and reports each unknown or misused name at its place.
class Resolver {
 public:
  /// `k` speaks of what is known, so it can be asked and never told.
  enum class Use : std::uint8_t { tell, query };

  explicit Resolver(const Terminology& terminology, Use use = Use::tell) : terminology_(&terminology), use_(use) {}

  [[nodiscard]] Concept concept_of(const Expression& expression) const;
  /// `origin` names the text in an error.
  [[nodiscard]] Concept concept_of(std::string_view text, std::string origin = "description") const;
  [[nodiscard]] Path path_of(const Expression& expression) const;
  /// A role name or its inverse.
  [[nodiscard]] Role role_of(const Expression& expression) const;
  [[nodiscard]] Symbol attribute_of(const Expression& expression) const;
  [[nodiscard]] const Declaration& declaration_of(const Expression& expression, std::string_view wanted) const;

 private:
  [[nodiscard]] Concept named(const Expression& expression) const;
  [[nodiscard]] Concept call(const Expression& expression) const;
  [[nodiscard]] Concept quantified(const Expression& expression) const;
  [[nodiscard]] Concept counted(const Expression& expression) const;
  [[nodiscard]] Concept filler(const Expression& expression) const;
  [[nodiscard]] Concept equation(const Expression& expression) const;
  [[nodiscard]] ValueSet values_of(const Expression& expression, Symbol attribute) const;
  [[nodiscard]] bool is_known(const Expression& expression) const;

  const Terminology* terminology_;
  Use use_;
};

}  // namespace situate
