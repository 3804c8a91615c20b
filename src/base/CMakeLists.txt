situate_library(base fmt::fmt ICU::uc Threads::Threads)
