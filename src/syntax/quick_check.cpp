#include "syntax/quick_check.hpp"

#include <algorithm>

namespace situate {

QuickCheck::QuickCheck(const Terminology& terminology, const std::vector<Symbol>& attributes) {
  std::array<std::size_t, std::tuple_size_v<Mask>> used{};
  for (const Symbol name : attributes) {
    const Declaration& attribute = terminology[name];
    const std::size_t width = attribute.range.values.size() + 1;
    const std::size_t word =
        std::ranges::find_if(used, [&](std::size_t bits) { return bits + width < 64; }) - used.begin();
    if (attribute.range.any_value || word == used.size()) continue;
    layout_.push_back({&attribute, word, used[word]});
    fields_[word] |= ((std::uint64_t{1} << width) - 1) << used[word];
    spare_[word] |= std::uint64_t{1} << (used[word] + width);
    used[word] += width + 1;
  }
}

QuickCheck::Mask QuickCheck::mask_of(const Graph& graph, NodeId node) const {
  if (node == no_id) return fields_;
  return mask_of([&](const Declaration& attribute) {
    const ValueSet& set = graph.values(node, attribute.name);
    const std::vector<Symbol>& range = attribute.range.values;
    std::uint64_t bits = set.may_be_absent ? std::uint64_t{1} << range.size() : 0;
    for (const Symbol value : set.values)
      bits |= std::uint64_t{1} << (std::ranges::lower_bound(range, value) - range.begin());
    return bits;
  });
}

}  // namespace situate
