find_package(nlohmann_json REQUIRED)

situate_library(views situate_document nlohmann_json::nlohmann_json)
