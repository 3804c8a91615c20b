#include "pipeline/jobs.hpp"

#include <fmt/core.h>

#include <utility>

#include "pipeline/language.hpp"

namespace situate {

std::optional<Job> JobSource::next() {
  if (index_ == assignments_.size()) return std::nullopt;
  if (!file_.failed_at) file_.failed_at = std::make_shared<std::atomic<std::size_t>>(SIZE_MAX);
  job_.number = jobs_++;
  job_.assignment = index_;
  job_.failed_at = file_.failed_at;
  job_.closes = *file_.failed_at != SIZE_MAX;
  for (bool ready = job_.closes; !ready;) ready = chunk_ ? cut() : read();
  if (job_.closes) {
    chunk_.reset();
    file_ = {};
    ++index_;
  }
  return std::exchange(job_, {});
}

std::optional<Document> JobSource::read_chunk() {
  const CpuTimer timer(times_["(reading)"]);
  const Input& input = assignments_[index_].input;
  try {
    if (!file_.reader) {
      // A bad record is for the shard to report in whose share it lies.
      const auto skip = [this](const Error& error) {
        if (file_.read >= share().from) job_.faults.emplace_back(Destination::Fault::record, error);
      };
      const auto note = [this](const std::string& message) { job_.notes.push_back(message); };
      file_.reader.emplace(input.path, input.name, options_.read, input::Listener{note, skip});
      if (annotator_.pipeline().given_analysis == GivenAnalysis::keep &&
          file_.reader->format() != input::Format::conllu) {
        throw Error(
            fmt::format("{}: --keep needs CoNLL-U; if this is CoNLL-U, add --from conllu", input.path.string()));
      }
    }
    return file_.reader->next();
  } catch (const Error& error) {
    job_.faults.emplace_back(Destination::Fault::input, error);
    return std::nullopt;
  }
}

bool JobSource::read() {
  std::optional<Document> document = file_.read < share().to ? read_chunk() : std::nullopt;
  if (!document) return job_.closes = true;
  const std::uint64_t start = std::exchange(file_.read, file_.read + Share::length_of(*document));
  if (document->chunk == 0) {
    // Only the same file can suggest a language, or shards and repeated runs would differ from a single run.
    file_.language = annotator_.detect(document->text, file_.language);
    file_.sentences = 0;
    file_.follows_others = false;
  }
  if (file_.read <= share().from) {
    file_.follows_others = true;
    const bool must_count = options_.numbers_sentences || !document->sentences.empty();
    if (document->last_chunk || !must_count) return false;
  }

  Chunk& chunk = chunk_.emplace(Chunk{.document = std::make_shared<Document>(std::move(*document)),
                                      .start = start,
                                      .cutter = {},
                                      .before = {},
                                      .memories = {}});
  {
    const CpuTimer timer(times_["(loading)"]);
    chunk.loaded = &annotator_.load(file_.language);
  }
  const CpuTimer timer(times_[layer::tokens]);
  const Language* language = chunk.loaded->language;
  chunk.cutter.emplace(*chunk.document, file_.reader->format(), language != nullptr ? &language->tokenizer : nullptr,
                       annotator_.pipeline());
  chunk.before.in_document = file_.sentences;
  return false;
}

void JobSource::place_job(std::uint64_t place) {
  const double share_of_read = static_cast<double>(place) / static_cast<double>(file_.read);
  job_.file_bytes = static_cast<std::uint64_t>(share_of_read * static_cast<double>(file_.reader->bytes_read()));
  job_.chunk = chunk_->document;
  job_.loaded = chunk_->loaded;
  job_.begins_chunk = !std::exchange(chunk_->begun, true);
  if (job_.begins_chunk && std::exchange(file_.follows_others, false)) job_.before = chunk_->before;
}

bool JobSource::cut() {
  const CpuTimer timer(times_[layer::tokens]);
  Chunk& chunk = *chunk_;
  std::optional<Stretch> stretch = chunk.cutter->next();
  if (!stretch) {
    const bool is_own_and_empty = !chunk.begun && chunk.before.in_chunk == 0 && chunk.start >= share().from;
    if (is_own_and_empty) place_job(file_.read);
    chunk_.reset();
    return is_own_and_empty;
  }
  const std::uint64_t middle = chunk.start + chunk.cutter->section_middle();
  if (middle >= share().to) return job_.closes = true;
  file_.sentences += stretch->sentences.size();
  if (middle < share().from) {
    const Sentence& last = stretch->sentences.back();
    chunk.before = {stretch->first_sentence + stretch->sentences.size(), file_.sentences, last.begin, last.end};
    file_.follows_others = true;
    return false;
  }
  place_job(chunk.start + chunk.cutter->position());
  if (stretch->opens_section)
    chunk.memories = std::make_shared<std::vector<Shelf>>(annotator_.pipeline().stages.size());
  stretch->options = options_.readings;
  job_.stretch = std::move(stretch);
  job_.memories = chunk.memories;
  return true;
}

}  // namespace situate
