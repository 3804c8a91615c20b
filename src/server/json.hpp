#pragma once

#include <nlohmann/json.hpp>

#include "server/request.hpp"

namespace situate::server {

using Json = nlohmann::ordered_json;

inline Response json_response(const Json& value) {
  return {Status::ok, "application/json", value.dump(-1, ' ', false, Json::error_handler_t::replace)};
}

}  // namespace situate::server
