#include "app/command_line.hpp"
#include "base/output_file.hpp"
#include "logic/script.hpp"

namespace situate {
namespace {

struct ReasonCall {
  std::vector<std::filesystem::path> files;

  void declare(Options& options) {
    options.paths("file", files, "Read in order, into one knowledge base").required = true;
  }

  [[nodiscard]] ExitCode run() const {
    OutputFile output("-");
    bool as_expected = false;
    try {
      as_expected = run_script(files, output.stream());
    } catch (const Error&) {
      output.commit();  // The answers before the error still count.
      throw;
    }
    output.commit();
    return as_expected ? ExitCode::success : ExitCode::bad_input;
  }
};

const bool offers_reason = offer<ReasonCall>(30, "reason", "Run tells and queries in the logic's own syntax");

}  // namespace
}  // namespace situate
