#include "app/commands.hpp"
#include "base/output_file.hpp"
#include "logic/script.hpp"

namespace situate {

ExitCode run(const ReasonCall& call) {
  OutputFile output("-");
  bool as_expected = false;
  try {
    as_expected = run_script(call.files, output.stream());
  } catch (const Error&) {
    output.commit();  // The answers before the error still count.
    throw;
  }
  output.commit();
  return as_expected ? ExitCode::success : ExitCode::bad_input;
}

}  // namespace situate
