#pragma once

#include <memory>
#include <optional>
#include <string>

#include "store/builder.hpp"
#include "store/http.hpp"
#include "store/parcel.hpp"

namespace situate::store {

/// Whether the text names a Redland store: redland:sqlite:FILE, redland:bdb:PATH or
/// redland:postgresql:HOST[:PORT]/DATABASE/MODEL.
bool is_redland_address(std::string_view address);

/// A store of the Redland library, with a context for each graph. It belongs to one thread.
class RedlandStore : public ExternalStore {
 public:
  enum class Access : std::uint8_t { read, write };

  /// A store that is opened for writing is made if it does not exist.
  RedlandStore(const std::string& address, Access access, const std::optional<Credentials>& credentials);
  ~RedlandStore() override;

  void send(const Dataset& data, const Parcel& parcel) override;
  void read_into(Builder& builder);

 private:
  struct Handles;
  std::unique_ptr<Handles> handles_;
};

}  // namespace situate::store
