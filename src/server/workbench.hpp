#pragma once

#include <filesystem>
#include <mutex>
#include <optional>

#include "dialogue/dialogue.hpp"
#include "server/access.hpp"
#include "server/corpus_views.hpp"
#include "server/text_views.hpp"

namespace situate::server {

/// All routes of `situate serve`. Every file is read at the start: nothing in a request is ever taken for a path.
class Workbench {
 public:
  /// The annotator must outlive it.
  Workbench(const Annotator& annotator, Endpoint::Data data, const std::filesystem::path& cookbook, Access access,
            const Limits& limits);

  /// Threads can call it at once. A failure becomes a status, with its message as the body.
  Response answer(Request& request);

 private:
  Response route(Request& request);
  Response ask(const Request& request);

  const Annotator& annotator_;
  Access access_;
  Limits limits_;
  Endpoint endpoint_;
  CorpusViews corpus_;
  TextViews texts_;
  Gate browsing_;
  Gate asking_;
  std::mutex first_question_;
  std::optional<dialogue::Knowledge> knowledge_;
};

}  // namespace situate::server
