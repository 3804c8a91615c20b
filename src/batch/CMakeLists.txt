find_package(PkgConfig REQUIRED)
pkg_check_modules(packing REQUIRED IMPORTED_TARGET GLOBAL zlib libzstd)

situate_library(batch situate_pipeline PkgConfig::packing)
