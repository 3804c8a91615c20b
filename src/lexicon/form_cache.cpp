#include "lexicon/form_cache.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

#include "base/hash.hpp"

namespace situate {
namespace {

constexpr std::size_t shared_buckets = 8192;
constexpr std::size_t own_slots = 8192;
/// In bytes. A longer form will hardly come again, and would make the cache's size depend on the text.
constexpr std::size_t longest_shared_form = 64;

std::atomic<std::uint64_t> caches_made;

}  // namespace

FormCache::FormCache(const FormReader& reader) : reader_(reader), id_(++caches_made), buckets_(shared_buckets) {}

const FormReadings& FormCache::get(const std::string& form, Casing casing) {
  thread_local std::vector<Slot> own(own_slots + 1);
  const std::uint64_t hash = mix(hash_text(form), static_cast<std::uint64_t>(casing));
  Slot& slot = form.size() > longest_shared_form ? own.back() : own[(hash >> 32U) % own_slots];
  if (!holds(slot, hash, form, casing)) slot = shared(hash, form, casing);
  return slot.entry->readings;
}

bool FormCache::holds(const Slot& slot, std::uint64_t hash, const std::string& form, Casing casing) const {
  return slot.hash == hash && slot.entry && slot.entry->cache == id_ && slot.entry->casing == casing &&
         slot.entry->form == form;
}

FormCache::Slot FormCache::shared(std::uint64_t hash, const std::string& form, Casing casing) {
  const std::size_t index = hash % shared_buckets;
  Bucket& bucket = buckets_[index];
  std::unique_lock lock(locks_[index % locks_.size()]);
  const auto found = std::ranges::find_if(bucket, [&](const Slot& slot) { return holds(slot, hash, form, casing); });
  if (found != bucket.end()) {
    std::rotate(bucket.begin(), found, found + 1);
    return bucket.front();
  }
  lock.unlock();
  Slot made{hash, std::make_shared<const Entry>(Entry{id_, form, casing, reader_.read(form, casing)})};
  if (form.size() > longest_shared_form) return made;
  lock.lock();
  std::shift_right(bucket.begin(), bucket.end(), 1);
  return bucket.front() = std::move(made);
}

}  // namespace situate
