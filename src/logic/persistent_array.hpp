#pragma once

#include <array>
#include <cstdint>
#include <memory>

namespace situate {

/// The object behind a pointer, for writing: made if there is none, and copied first if it is shared.
template <typename T>
T& unshared(std::shared_ptr<T>& pointer) {
  if (!pointer) {
    pointer = std::make_shared<T>();
  } else if (pointer.use_count() > 1) {
    pointer = std::make_shared<T>(*pointer);
  }
  return *pointer;
}

/// A sparse array whose copies take constant time and share all that neither has changed.
template <typename T>
class PersistentArray {
 public:
  /// A default value where nothing was written.
  const T& operator[](std::uint32_t index) const {
    static const T blank{};
    if (std::uint64_t{index} >> (bits * (height_ + 1)) != 0) return blank;
    const void* page = root_.get();
    for (unsigned level = height_; level > 0 && page != nullptr; --level) {
      page = (*static_cast<const Branch*>(page))[slot(index, level)].get();
    }
    return page == nullptr ? blank : (*static_cast<const Leaf*>(page))[slot(index, 0)];
  }

  /// The reference holds until this array is next copied.
  T& write(std::uint32_t index) {
    while (std::uint64_t{index} >> (bits * (height_ + 1)) != 0) {
      if (root_) root_ = std::make_shared<Branch>(Branch{std::move(root_)});
      ++height_;
    }
    std::shared_ptr<void>* page = &root_;
    for (unsigned level = height_; level > 0; --level) page = &own<Branch>(*page)[slot(index, level)];
    if (index >= size_) size_ = index + 1;
    return own<Leaf>(*page)[slot(index, 0)];
  }

  T& append() { return write(size_); }
  /// One more than the highest index written.
  [[nodiscard]] std::uint32_t size() const { return size_; }

 private:
  static constexpr unsigned bits = 5;
  using Leaf = std::array<T, 1U << bits>;
  using Branch = std::array<std::shared_ptr<void>, 1U << bits>;

  static std::uint32_t slot(std::uint32_t index, unsigned level) { return (index >> (bits * level)) % (1U << bits); }

  template <typename Page>
  static Page& own(std::shared_ptr<void>& page) {
    if (!page) {
      page = std::make_shared<Page>();
    } else if (page.use_count() > 1) {
      page = std::make_shared<Page>(*static_cast<Page*>(page.get()));
    }
    return *static_cast<Page*>(page.get());
  }

  std::shared_ptr<void> root_;  ///< A leaf at height 0, else a branch.
  unsigned height_ = 0;
  std::uint32_t size_ = 0;
};

}  // namespace situate
