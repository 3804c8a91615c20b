#pragma once

#include <compare>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace situate {

/// An interned name, cheap to copy and compare. Symbols live as long as the process, so intern a grammar's names
/// and never a corpus's words. Their order is that of first use: sort by `text()` before writing anything.
class Symbol {
 public:
  Symbol() = default;
  explicit Symbol(std::string_view text);

  [[nodiscard]] const std::string& text() const;
  [[nodiscard]] std::uint32_t id() const { return id_; }
  [[nodiscard]] bool empty() const { return id_ == 0; }

  auto operator<=>(const Symbol&) const = default;

 private:
  std::uint32_t id_ = 0;
};

inline bool alphabetical(Symbol left, Symbol right) { return left.text() < right.text(); }

}  // namespace situate

template <>
struct std::hash<situate::Symbol> {
  std::size_t operator()(situate::Symbol symbol) const noexcept { return symbol.id(); }
};
