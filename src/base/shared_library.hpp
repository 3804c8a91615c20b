#pragma once

#include <atomic>
#include <string_view>

namespace situate {

/// The address of a function in the first of the libraries that can be loaded. `files` has their names, with spaces
/// between them. Throws an Error if none can. A library stays loaded.
void* find_in_library(std::string_view files, const char* function);

/// A C function whose library is loaded at its first call. Raptor, Redland and libcurl bring forty other libraries,
/// and linking to them would triple the time that every command takes to start.
template <class Function>
class LazyFunction {
 public:
  constexpr LazyFunction(std::string_view files, const char* name) : files_(files), name_(name) {}

  /// This also lets it be called.
  operator Function*() const {
    if (!address_) address_ = find_in_library(files_, name_);
    return reinterpret_cast<Function*>(address_.load());
  }

 private:
  std::string_view files_;
  const char* name_;
  mutable std::atomic<void*> address_ = nullptr;
};

}  // namespace situate

/// In a namespace, hides a function that a C header declares behind a lazy one of the same name and type.
// NOLINTBEGIN(bugprone-macro-parentheses)
#define SITUATE_LAZY(files, name) \
  constinit const LazyFunction<decltype(::name)> name { files, #name }
// NOLINTEND(bugprone-macro-parentheses)
