#include "base/symbol.hpp"

#include <array>
#include <bit>
#include <mutex>
#include <unordered_map>
#include <vector>

namespace situate {
namespace {

/// Texts stand in blocks that double in size and never move, so reading one takes no lock.
class SymbolTable {
 public:
  SymbolTable() { intern(""); }

  std::uint32_t intern(std::string_view text) {
    const std::scoped_lock lock(mutex_);
    if (const auto found = ids_.find(text); found != ids_.end()) return found->second;
    const auto id = static_cast<std::uint32_t>(ids_.size());
    const unsigned block = block_of(id);
    if (blocks_[block].empty()) blocks_[block].resize(std::size_t{1} << block);
    ids_.emplace(at(id) = text, id);
    return id;
  }

  std::string& at(std::uint32_t id) { return blocks_[block_of(id)][id + 1 - std::bit_floor(id + 1)]; }

 private:
  static unsigned block_of(std::uint32_t id) { return std::bit_width(id + 1) - 1; }

  std::mutex mutex_;
  std::array<std::vector<std::string>, 32> blocks_;
  std::unordered_map<std::string_view, std::uint32_t> ids_;
};

SymbolTable& table() {
  static SymbolTable symbols;
  return symbols;
}

}  // namespace

Symbol::Symbol(std::string_view text) : id_(table().intern(text)) {}

const std::string& Symbol::text() const { return table().at(id_); }

}  // namespace situate
