#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <span>
#include <string>

#include "store/dictionary.hpp"
#include "store/mapped_file.hpp"

namespace situate::store {

/// An index holds each quad three times, sorted by subject, predicate and object in these orders and then by graph.
enum class Order : std::uint8_t { spo, pso, ops };
inline constexpr std::array orders{Order::spo, Order::pso, Order::ops};

/// A quad in one order, less its first term, which its place in the file tells.
struct Entry {
  Id second = 0;
  Id third = 0;
  Id graph = 0;
};

/// The end of an index file. docs/stores.md has the layout.
struct Trailer {
  std::uint64_t key_bytes = 0;
  std::uint64_t terms = 0;
  std::uint64_t quads = 0;
  std::uint64_t graphs = 0;
  std::uint64_t sources = 0;  ///< The files that went in, each with blank nodes of its own.
  std::uint64_t check = 0;
};

/// Quads that do not change, mapped into memory. Terms are numbered in the order of their keys. Copies are cheap, and
/// any number of threads may read one.
class Index {
 public:
  /// Throws an Error with the name if the bytes are foreign, cut short, or of another version.
  Index(Mapping mapping, std::string name);
  explicit Index(const std::filesystem::path& path) : Index(map_file(path), path.string()) {}

  /// Whether the path is a regular file that starts as an index of any version does.
  static bool is_index(const std::filesystem::path& path);
  static bool starts_index(std::string_view bytes);

  [[nodiscard]] Id term_count() const { return static_cast<Id>(trailer_.terms); }
  [[nodiscard]] std::uint64_t quad_count() const { return trailer_.quads; }
  [[nodiscard]] std::uint64_t source_count() const { return trailer_.sources; }
  /// The named graphs, sorted.
  [[nodiscard]] std::span<const Id> graphs() const { return graphs_; }

  [[nodiscard]] std::string_view key(Id id) const;
  /// 0 if there is no such term.
  [[nodiscard]] Id find(std::string_view key) const;

  /// The entries that start with the given terms; `second` and `third` may be 0 for any. An unknown id has none.
  [[nodiscard]] std::span<const Entry> entries(Order order, Id first, Id second = 0, Id third = 0) const;

  [[noreturn]] void damaged() const;

 private:
  Mapping mapping_;
  std::string name_;
  Trailer trailer_;
  const char* keys_ = nullptr;
  const std::uint64_t* key_ends_ = nullptr;
  std::array<const Entry*, 3> entries_{};
  std::array<const std::uint64_t*, 3> entry_ends_{};
  std::span<const Id> graphs_;
};

using ByteSink = std::function<void(std::string_view)>;

/// Writes an index from front to back: the keys in order, then the entries of each order, sorted and distinct.
class IndexWriter {
 public:
  IndexWriter(ByteSink sink, std::size_t most_terms, const std::filesystem::path& scratch_folder);

  Id add_key(std::string_view key);
  void end_keys();
  void add_entry(Id first, const Entry& entry);
  void end_order();
  Trailer finish(std::uint64_t sources);

 private:
  void write(std::string_view bytes);
  void end_section();

  ByteSink sink_;
  std::string pending_;
  std::uint64_t written_ = 0;
  Trailer trailer_;
  std::uint64_t entries_ = 0;
  ScratchArray<std::uint64_t> ends_;  ///< By id: where its key, or its entries, end.
  ScratchArray<bool> is_graph_;
};

}  // namespace situate::store
