#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "lexicon/form_reader.hpp"

namespace situate {

/// The readings of recent forms, in a table of fixed size that all threads share. Each thread also keeps the forms
/// that it used last, so the frequent words take no lock.
class FormCache {
 public:
  explicit FormCache(const FormReader& reader);

  /// Valid until this thread's next call.
  const FormReadings& get(const std::string& form, Casing casing);

 private:
  struct Entry {
    std::uint64_t cache;
    std::string form;
    Casing casing;
    FormReadings readings;
  };

  struct Slot {
    std::uint64_t hash = 0;
    std::shared_ptr<const Entry> entry;
  };

  /// The most recently used first.
  using Bucket = std::array<Slot, 6>;

  [[nodiscard]] bool holds(const Slot& slot, std::uint64_t hash, const std::string& form, Casing casing) const;
  Slot shared(std::uint64_t hash, const std::string& form, Casing casing);

  const FormReader& reader_;
  std::uint64_t id_;  ///< Tells its entries from those of other lexicons in a thread's own table.
  std::vector<Bucket> buckets_;
  std::array<std::mutex, 256> locks_;
};

}  // namespace situate
