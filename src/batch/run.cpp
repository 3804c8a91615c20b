#include "batch/run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "batch/output_folder.hpp"
#include "batch/progress.hpp"

namespace situate::batch {
namespace {

/// A file with its writer.
class OpenOutput {
 public:
  OpenOutput(const std::filesystem::path& path, const Output& output)
      : file_(path, output.compression), writer_(output.make_writer(file_.stream())) {}

  AnnotationWriter& writer() { return *writer_; }
  void commit() {
    writer_->finish();
    file_.commit();
  }

 private:
  PackedFile file_;
  std::unique_ptr<AnnotationWriter> writer_;
};

/// What both kinds of output do alike: count, report, and show the progress.
class CountingDestination : public Destination {
 public:
  explicit CountingDestination(const Run& run) : run_(run), bar_(run.shows_progress) {}

  /// Does the portions, and leaves their sum in `total`.
  CpuTimes annotate_all(const Annotator& annotator, std::vector<Portion> portions) {
    portions_ = std::move(portions);
    std::vector<Assignment> assignments;
    assignments.reserve(portions_.size());
    for (const Portion& portion : portions_) {
      assignments.push_back({portion.input, share_of(portion, run_.options.read)});
      all_bytes_ += portion.to - portion.from;
    }
    CpuTimes times = annotate(annotator, assignments, run_.options, *this);
    bar_.clear();
    return times;
  }

  void note(const std::string& message) final {
    bar_.clear();
    run_.report(message);
  }

  void advance(std::size_t assignment, const Summary& more, std::uint64_t file_bytes) final {
    current_.summary += more;
    words_ += more.words;
    const Portion& portion = portions_[assignment];
    const std::uint64_t done = done_bytes_ + std::clamp(file_bytes, portion.from, portion.to) - portion.from;
    bar_.show(
        all_bytes_ == 0 ? std::nullopt : std::optional(static_cast<double>(done) / static_cast<double>(all_bytes_)),
        words_);
  }

  void close(std::size_t assignment) final {
    close_input(assignment);
    total += std::exchange(current_, {});
    done_bytes_ += portions_[assignment].to - portions_[assignment].from;
  }

  Record total;

 protected:
  virtual void close_input(std::size_t assignment) = 0;

  void count(Fault kind) {
    ++(kind == Fault::record ? current_.skipped_records : kind == Fault::input ? current_.skipped : current_.failed);
  }

  const Run& run_;
  std::vector<Portion> portions_;
  Record current_;  ///< Of the input that is being written.

 private:
  ProgressBar bar_;
  std::uint64_t all_bytes_ = 0;
  std::uint64_t done_bytes_ = 0;
  std::size_t words_ = 0;
};

class FileDestination final : public CountingDestination {
 public:
  explicit FileDestination(const Run& run) : CountingDestination(run), output_(run.output.path, run.output) {}

  AnnotationWriter& writer(std::size_t /*assignment*/) override {
    has_text_ = input_has_text_ = true;
    return output_.writer();
  }

  void fault(std::size_t /*assignment*/, Fault kind, const Error& error) override {
    if (kind == Fault::module) throw error;
    count(kind);
    const bool is_cut = kind == Fault::input && input_has_text_;
    note(fmt::format("{}{}", error.what(), is_cut ? "\nOnly the start of this file is annotated." : ""));
  }

  /// With nothing read, an earlier output is worth more than an empty one.
  void commit() {
    if (has_text_ || !total.has_faults()) output_.commit();
  }

 private:
  void close_input(std::size_t /*assignment*/) override { input_has_text_ = false; }

  OpenOutput output_;
  bool has_text_ = false;
  bool input_has_text_ = false;
};

class FolderDestination final : public CountingDestination {
 public:
  explicit FolderDestination(const Run& run)
      : CountingDestination(run), folder_(run.output.path, run.output.suffix(), run.shard) {
    folder_.draft();
  }

  /// Leaves the portions that are missing or have changed.
  void drop_done(const Annotator& annotator, std::vector<Portion>& portions) {
    Fingerprint setup = run_.settings;
    setup.add_setup(annotator);
    std::vector<Portion> missing;
    for (Portion& portion : portions) {
      // Taken before the text is read, so that a change during the run counts as one.
      Fingerprint own = setup;
      own.add_file(portion.input.path);
      if (const std::optional<Record> done = folder_.find_done(portion, own.text())) {
        total += *done;
        ++total.up_to_date;
        if (done->skipped_records == 0) continue;
        note(fmt::format("{}: up to date, but without its bad records ({})", portion.input.path.string(),
                         done->skipped_records));
      } else {
        fingerprints_.push_back(own.text());
        missing.push_back(std::move(portion));
      }
    }
    portions = std::move(missing);
  }

  AnnotationWriter& writer(std::size_t /*assignment*/) override { return open().writer(); }

  void fault(std::size_t /*assignment*/, Fault kind, const Error& error) override {
    // A module that fails on one text after another is broken, and may take a time-out to do so each time.
    constexpr std::size_t most_in_a_row = 3;
    if (kind == Fault::module && ++failures_in_a_row_ == most_in_a_row) {
      throw Error(fmt::format("{}\nThe run ends here, after {} such failures in a row.", error.what(), most_in_a_row));
    }
    count(kind);
    note(error.what());
  }

 private:
  OpenOutput& open() { return output_ ? *output_ : output_.emplace(folder_.draft(), run_.output); }

  void close_input(std::size_t assignment) override {
    if (current_.skipped + current_.failed > 0) {
      current_.summary = {};
    } else {
      open().commit();
      current_.fingerprint = fingerprints_[assignment];
      folder_.publish(portions_[assignment], current_);
      failures_in_a_row_ = 0;
    }
    output_.reset();
  }

  OutputFolder folder_;
  std::vector<std::string> fingerprints_;  ///< By assignment.
  std::optional<OpenOutput> output_;
  std::size_t failures_in_a_row_ = 0;
};

}  // namespace

Outcome annotate_corpus(const Annotator& annotator, std::span<const Input> inputs, const Run& run) {
  // A file of one section cannot be divided.
  const std::uint64_t whole_bytes = std::min(annotator.pipeline().section_bytes, run.options.read.chunk_bytes);
  std::vector<Portion> portions = portions_of(inputs, run.shard, whole_bytes);
  if (run.output.is_folder) {
    FolderDestination folder(run);
    folder.drop_done(annotator, portions);
    CpuTimes times = folder.annotate_all(annotator, std::move(portions));
    return {folder.total, std::move(times)};
  }
  FileDestination file(run);
  CpuTimes times = file.annotate_all(annotator, std::move(portions));
  file.commit();
  return {file.total, std::move(times)};
}

}  // namespace situate::batch
