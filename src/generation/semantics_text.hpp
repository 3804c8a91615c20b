#pragma once

#include <functional>
#include <memory>
#include <string>

#include "base/error.hpp"
#include "generation/semantics.hpp"
#include "meaning/cues.hpp"

namespace situate::generation {

/// Predications and scope constraints as `parse --meaning` lists them, each with its part of speech and properties.
std::string to_text(const Semantics& semantics);

/// Reads the meanings of such a text, which empty lines separate. Lines that look like neither a predication nor a
/// constraint are passed over. A faulty meaning goes to `on_error`, and reading goes on with the next. The cues say
/// which predicates are operators.
void read_meanings(const std::shared_ptr<const Source>& source, const Cues& cues,
                   const std::function<void(const Semantics&, const Position&)>& on_meaning,
                   const std::function<void(const Error&)>& on_error);

}  // namespace situate::generation
