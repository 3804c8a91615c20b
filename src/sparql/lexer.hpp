#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "base/error.hpp"

namespace situate::sparql {

struct Token {
  enum class Kind : std::uint8_t {
    end,
    symbol,  ///< Punctuation, or a keyword in upper case. The keyword "a" stays as it is.
    iri,
    prefixed_name,
    blank,
    variable,
    string,
    language,
    integer,
    decimal,
    double_number,
  };

  Kind kind = Kind::end;
  std::string text;  ///< Without quotes, brackets and sigils, and with its escapes resolved.
  std::size_t offset = 0;
};

/// The last token is the end. Throws an Error with a caret.
std::vector<Token> tokenize(const std::shared_ptr<const Source>& source);

}  // namespace situate::sparql
