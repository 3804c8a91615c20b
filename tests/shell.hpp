#pragma once

// Running programs from tests, in a folder of their own.

#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <string>

#include "base/source.hpp"

namespace situate::test {

struct Outcome {
  int status = 0;  ///< As a shell reports it: 128 plus the number of a signal that ended the program.
  std::string out;
  std::string err;
};

/// An empty folder that is removed with all in it.
class Sandbox {
 public:
  Sandbox() {
    std::string name = std::filesystem::temp_directory_path() / "situate-test-XXXXXX";
    if (!mkdtemp(name.data())) throw Error("cannot make a temporary folder");
    root_ = name;
    std::filesystem::create_directory(path(""));
  }
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox() {
    std::error_code ignored;
    std::filesystem::remove_all(root_, ignored);
  }

  [[nodiscard]] std::filesystem::path path(const std::string& name) const { return root_ / "work" / name; }
  [[nodiscard]] std::string read(const std::string& name) const { return read_file(path(name)); }
  void write(const std::string& name, const std::string& bytes) const {
    std::filesystem::create_directories(path(name).parent_path());
    std::ofstream(path(name), std::ios::binary) << bytes;
  }

  /// Runs shell commands in the folder. They find `situate` on the path, and the source tree in $SOURCE.
  [[nodiscard]] Outcome run(const std::string& commands) const {
    std::ofstream(root_ / "commands") << "PATH='" SITUATE_BINARY_DIR "':$PATH SOURCE='" SITUATE_SOURCE_DIR "'\n"
                                      << commands << "\nexit $?\n";
    const std::string line = "cd '" + path("").string() + "' && bash ../commands </dev/null >../out 2>../err";
    const int status = std::system(line.c_str());
    return {WEXITSTATUS(status), read_file(root_ / "out"), read_file(root_ / "err")};
  }

 private:
  std::filesystem::path root_;
};

}  // namespace situate::test
