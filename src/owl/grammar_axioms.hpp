#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "logic/statement.hpp"
#include "logic/terminology.hpp"
#include "owl/axiom.hpp"
#include "owl/grammar_vocabulary.hpp"
#include "rdf/term.hpp"

namespace situate {

/// The annotation properties of an export, and the version of its layout.
inline constexpr rdf::Namespace export_terms{"export", "https://w3id.org/situate/export#"};
inline constexpr std::string_view export_version = "1";

/// What OWL can say of one part of a statement.
struct GrammarAxiom {
  OwlAxiom axiom;
  std::size_t statement = 0;
  std::optional<std::size_t> conjunct;  ///< Of the statement's right side. None for the whole statement.
};

/// Each axiom follows from its statement. The terminology must hold the statements' names.
std::vector<GrammarAxiom> grammar_axioms(std::span<const Statement> statements, const Terminology& terminology,
                                         GrammarVocabulary& vocabulary);

/// The same text for axioms that differ only in an order that has no meaning, which an editor is free to change.
std::string canonical_text(const OwlAxiom& axiom);

/// In the text syntax, without the full stop.
std::string to_string(const Statement& statement);

}  // namespace situate
