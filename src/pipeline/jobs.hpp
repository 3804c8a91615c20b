#pragma once

#include <atomic>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "input/reader.hpp"
#include "pipeline/annotate.hpp"
#include "pipeline/sections.hpp"

namespace situate {

/// A stretch on its way to the writer, with all that the destination must hear in its turn.
struct Job {
  std::size_t number = 0;
  std::size_t assignment = 0;
  /// Of the assignment: the number of the first job on which a module has failed. Later ones need no work.
  std::shared_ptr<std::atomic<std::size_t>> failed_at;

  std::shared_ptr<const Document> chunk;
  const Annotator::Loaded* loaded = nullptr;
  bool begins_chunk = false;
  std::optional<SentencesBefore> before;
  std::optional<Stretch> stretch;
  std::shared_ptr<std::vector<Shelf>> memories;  ///< The section's, by stage.
  std::uint64_t file_bytes = 0;

  std::vector<std::string> notes;
  std::vector<std::pair<Destination::Fault, Error>> faults;
  bool closes = false;
};

/// Reads the assignments, and cuts their shares into jobs.
class JobSource {
 public:
  JobSource(const Annotator& annotator, std::span<const Assignment> assignments, const AnnotateOptions& options,
            CpuTimes& times)
      : annotator_(annotator), assignments_(assignments), options_(options), times_(times) {}

  /// Nothing after the last. Throws an Error if a language or module cannot be loaded.
  std::optional<Job> next();

 private:
  /// The file that is being read.
  struct File {
    std::optional<input::Reader> reader;
    std::shared_ptr<std::atomic<std::size_t>> failed_at;
    std::uint64_t read = 0;  ///< As a Share counts.
    std::size_t language = 0;
    std::size_t sentences = 0;    ///< Of the document so far.
    bool follows_others = false;  ///< Other shards write the start of the document.
  };

  /// The chunk that is being cut.
  struct Chunk {
    std::shared_ptr<Document> document;
    std::uint64_t start = 0;
    const Annotator::Loaded* loaded = nullptr;
    std::optional<StretchCutter> cutter;
    SentencesBefore before;
    bool begun = false;
    std::shared_ptr<std::vector<Shelf>> memories;
  };

  // Each says whether `job_` is ready.
  bool cut();
  bool read();

  std::optional<Document> read_chunk();
  /// Ties the job to the chunk. `place` is where it ends, as a Share counts.
  void place_job(std::uint64_t place);
  [[nodiscard]] const Share& share() const { return assignments_[index_].share; }

  const Annotator& annotator_;
  std::span<const Assignment> assignments_;
  const AnnotateOptions& options_;
  CpuTimes& times_;
  std::size_t index_ = 0;
  std::size_t jobs_ = 0;
  Job job_;
  File file_;
  std::optional<Chunk> chunk_;
};

}  // namespace situate
