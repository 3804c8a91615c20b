#pragma once

#include <string>
#include <string_view>

#include "document/document.hpp"

namespace situate {

/// "ARG1", "RSTR".
std::string_view role_name(Predication::Role role);
/// "h2: fressen(ARG0 e3, ARG1 x2, ARG2 x5) Pres".
std::string to_string(const Predication& predication);
/// An individual's IRI, or an entity's variable.
std::string name_of(const Referent& referent);
/// The words between two positions, or of a mention, as the text has them.
std::string text_of(const Sentence& sentence, std::size_t start, std::size_t end);
std::string text_of(const Sentence& sentence, const Mention& mention);

}  // namespace situate
