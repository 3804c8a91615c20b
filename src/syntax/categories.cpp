#include "syntax/categories.hpp"

#include <algorithm>

namespace situate {

std::uint64_t Legend::add(const std::string& text) { return texts_.try_emplace(hash_text(text), text).first->first; }

std::string Legend::text(std::uint64_t hash) const {
  const auto found = texts_.find(hash);
  if (found != texts_.end()) return found->second;
  const auto number = static_cast<std::int64_t>(hash);
  return number > -1000 && number < 1000 ? std::to_string(number) : "(several)";
}

std::uint64_t Legend::add(Symbol attribute, const ValueSet& values) {
  const std::string text = to_string(Concept::values(attribute, values));
  return add(text.substr(text.find(':') + 1));
}

std::uint64_t value_bits(const Declaration& attribute, const ValueSet& set) {
  const std::vector<Symbol>& range = attribute.range.values;
  std::uint64_t bits = 0;
  for (const Symbol value : set.values) {
    const auto place = range.empty() ? hash_text(value.text()) : std::ranges::find(range, value) - range.begin();
    bits |= std::uint64_t{1} << (place % 64);
  }
  return bits;
}

}  // namespace situate
